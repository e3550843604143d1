package frost.agent.legacy;

import frost.agent.internal.tick.Stages;
import frost.core.BadInputException;
import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Directive;
import frost.core.algorithm.Engine;
import frost.core.algorithm.Finding;
import frost.core.algorithm.Observation;
import frost.core.algorithm.Place;
import frost.core.algorithm.Tuning;
import frost.core.internal.stage.PilotedPayload;
import frost.core.internal.stage.StagedMethod;
import frost.core.legacy.stage.Order;
import frost.core.legacy.stage.Reading;
import frost.core.objective.Objective;
import frost.proto.Protocol;
import frost.proto.v1.Report;
import frost.proto.v1.SolverOrder;
import frost.proto.v1.SolverReport;
import frost.proto.v1.StageOrder;
import frost.proto.v1.Vector;
import java.util.List;

/** The piloted solver's engine, its orders from the wire, and its evidence onto it. */
public final class PilotedStages extends Stages {
  /** Only the first agent sends matrices. */
  private boolean first;

  @Override
  public StagedMethod engine(
      Algorithm algorithm, Place place, Objective objective, double[] start, Tuning tuning) {
    first = place.id() == 0;
    return new Engine(algorithm, place, objective, start, tuning);
  }

  @Override
  public Directive directive(StageOrder order) {
    return new Directive(
        super.directive(order).action(),
        order.getAudit(),
        order.getFreezeY(),
        order.getReseed(),
        order.getCurvature(),
        order.getCaution(),
        order(order.getSolver()));
  }

  private static PilotedPayload order(SolverOrder sent) {
    if (sent.getTask() == SolverOrder.Task.UNRECOGNIZED)
      throw new BadInputException(
          "The coordinator ordered a stage that this agent does not know. Install the same Frost on"
              + " both.");
    return new Order(
        Order.Task.valueOf(sent.getTask().name()),
        new Order.Style(
            sent.getWindow(),
            sent.getLearning(),
            sent.getWholeHessian(),
            sent.getTracked(),
            sent.getSandwich()),
        sent.getAmount(),
        sent.getAccuracy(),
        sent.getDirectionsList().stream()
            .map(direction -> Protocol.toArray(direction.getValuesList()))
            .toList());
  }

  @Override
  public Report.Builder report(Observation seen) {
    Finding finding = seen.finding();
    Report.Builder report =
        super.report(seen)
            .setNewtonStep(finding.step())
            .setDecrement(finding.decrement())
            .setBound(finding.bound())
            .setPivot(finding.pivot())
            .addAllDependent(finding.dependent())
            .addAllVariances(finding.variances());
    SolverReport.Builder out = report.getSolverBuilder();
    PilotedPayload reading = finding.evidence().reading();
    if (reading instanceof Reading.Opening opening) out.setOpening(opening(opening));
    if (reading instanceof Reading.Trial trial) out.setTrial(trial(trial));
    if (reading instanceof Reading.Verification checked)
      out.setVerification(verification(first ? checked : checked.withoutMatrices()));
    if (reading instanceof Reading.Heading heading) {
      out.getHeadingBuilder()
          .addAllDirection(Protocol.toList(heading.direction()))
          .addAllCentres(Protocol.toList(heading.centres()));
    }
    if (reading instanceof Reading.Probes probes) {
      out.getProbesBuilder()
          .addAllResistance(Protocol.toList(probes.resistance()))
          .addAllRelativeResistance(Protocol.toList(probes.relativeResistance()))
          .addAllGain(Protocol.toList(probes.gain()));
    }
    if (reading instanceof Reading.Rank rank) {
      out.getRankBuilder().setInflation(rank.inflation()).addAllDependent(rank.dependent());
      for (double[] flat : first ? rank.flats() : List.<double[]>of())
        out.getRankBuilder().addFlats(Vector.newBuilder().addAllValues(Protocol.toList(flat)));
    }
    return report;
  }

  private static SolverReport.Opening.Builder opening(Reading.Opening opening) {
    return SolverReport.Opening.newBuilder()
        .setKind(SolverReport.Opening.Kind.valueOf(opening.kind().name()))
        .setWidth(opening.width())
        .setIntercept(opening.intercept())
        .setHeard(opening.heard())
        .setOwnWeights(opening.ownWeights())
        .setGradientEffort(opening.gradientEffort())
        .setHessianEffort(opening.hessianEffort())
        .setRestraint(SolverReport.Opening.Restraint.valueOf(opening.restraint().name()));
  }

  private static SolverReport.Trial.Builder trial(Reading.Trial trial) {
    Reading.Closeness closeness = trial.closeness();
    Reading.Curving curving = trial.curving();
    return SolverReport.Trial.newBuilder()
        .setGain(trial.gain())
        .setExcess(trial.excess())
        .setSecant(trial.secant())
        .setDecrement(closeness.decrement())
        .setGap(closeness.gap())
        .setPull(closeness.pull())
        .setDrift(closeness.drift())
        .setFreshDrift(closeness.freshDrift())
        .setStride(closeness.stride())
        .setMisfit(closeness.misfit())
        .setRows(closeness.rows())
        .setShape(SolverReport.Trial.Shape.valueOf(curving.shape().name()))
        .setInflation(curving.inflation())
        .setColumnInflation(curving.columnInflation())
        .addAllVariances(Protocol.toList(curving.variances()));
  }

  private static SolverReport.Verification.Builder verification(Reading.Verification checked) {
    return SolverReport.Verification.newBuilder()
        .setDoubt(checked.doubt())
        .setStaleness(checked.staleness())
        .setSensitivity(checked.sensitivity())
        .addAllUnits(Protocol.toList(checked.units()))
        .addAllCovariance(Protocol.toList(checked.covariance()))
        .addAllSandwich(Protocol.toList(checked.sandwich()))
        .addAllSandwichVariances(Protocol.toList(checked.sandwichVariances()));
  }
}
