package frost.coordinator;

import static java.util.Objects.requireNonNull;

import frost.coordinator.internal.Solution;
import frost.coordinator.internal.StageMessages;
import frost.coordinator.internal.books.Member;
import frost.coordinator.internal.books.Periods;
import frost.coordinator.internal.books.RunHistory;
import frost.coordinator.legacy.PilotedJob;
import frost.coordinator.report.Fit;
import frost.core.BadInputException;
import frost.core.Vectors;
import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Directive;
import frost.core.algorithm.Observation;
import frost.core.algorithm.Steps;
import frost.core.convergence.Decision;
import frost.core.convergence.Pilot;
import frost.core.convergence.Summary;
import frost.core.internal.solver.Verdict;
import frost.core.internal.stage.Remarks;
import frost.core.internal.stage.StepPilot;
import frost.proto.v1.Report;
import frost.proto.v1.Tick;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Cuts the pilot's stages into ticks, and books what the agents report. */
final class Ticker {

  /** No cost that a method can follow leads it this far out. */
  private static final double BLOWN_UP = 1e30;

  private final SettledJob settled;
  private final List<Member> members;
  private final RunHistory history;
  private final Pilot pilot;
  private final long iterationsBefore;
  private Directive directive = Directive.of(Directive.Action.WARM_UP);
  private boolean stageBegun = true;
  private long stageEnd;
  private long tickEnd;
  private long done;
  private Decision.@Nullable Converged converged;
  private @Nullable Summary own;

  Ticker(SettledJob settled, List<Member> members, int diameter, RunHistory history) {
    this.settled = settled;
    this.members = members;
    this.history = history;
    pilot =
        settled.exact()
            ? new StepPilot(settled.algorithm(), settled.plan(members, diameter))
            : Pilot.of(settled.algorithm(), settled.plan(members, diameter));
    settled.piloted().follow(pilot.remarks());
    iterationsBefore = history.iterations;
  }

  /**
   * Takes every agent's report on the last tick, and returns the ending if this is one, or the
   * stage if it is an audit that the agents make by themselves.
   */
  Optional<Decision> onReports(List<Report> reports, long now) {
    history.rounds += tickEnd - done;
    if (directive.audit()) history.auditRounds += tickEnd - done;
    done = tickEnd;
    return book(done == stageEnd ? endStage(reports, now) : null, now);
  }

  /** The same once the agents have found the optimum, by this round of the epoch. */
  Optional<Decision> onAudited(double[] optimum, Verdict found, long round, long now) {
    done = stageEnd = tickEnd = round;
    return book(pilot.audited(optimum, found.distance(), found.units(), roundsLeft()), now);
  }

  private long roundsLeft() {
    return settled.job().maxRounds(settled.algorithm()) - history.rounds;
  }

  private Optional<Decision> book(@Nullable Decision decision, long now) {
    if (history.periods == null) history.iterations = iterationsBefore + pilot.iterations();
    converged = decision instanceof Decision.Converged end ? end : null;
    settled.piloted().takeMixingNote().ifPresent(note -> history.note("mixing", note, now));
    Summary shown = requireNonNull(own);
    boolean ends = decision != null && !(decision instanceof Decision.Stage);
    history.record(
        shown.loss(),
        ends ? verdict(requireNonNull(decision)).distance() : pilot.distance(),
        shown.disagreement(),
        now);
    if (!(decision instanceof Decision.Stage stage)
        || (settled.exact() && stage.directive().audit())) return Optional.ofNullable(decision);
    directive = stage.directive();
    stageBegun = false;
    stageEnd = done + stage.rounds();
    if (directive.action() == Directive.Action.ITERATE && !directive.audit()) {
      // Only a point that the pilot iterates from is fit to start another epoch.
      for (int id = 0; id < members.size(); id++)
        members.get(id).estimate = shown.agents().get(id).estimate();
    }
    return Optional.empty();
  }

  private Decision endStage(List<Report> reports, long now) {
    Summary observed = new Summary(reports.stream().map(StageMessages::observation).toList());
    if (!directive.audit()) {
      own = observed;
      for (int id = 0; id < members.size(); id++) {
        Report report = reports.get(id);
        members.get(id).step = settled.algorithm().takesStep() ? report.getStep() : Double.NaN;

        members.get(id).ownY =
            settled.algorithm().is(Algorithm.Trait.LEARNS_PERRON) && done > 0
                ? report.getOwnY()
                : Double.NaN;
      }
      if (members.stream().allMatch(member -> member.step == 0)
          && reports.stream().noneMatch(report -> report.getSolver().getUndefined()))
        throw noStep();
      if (settled.algorithm().is(Algorithm.Trait.COMMON_STEP)
          && members.stream().anyMatch(member -> member.step != members.get(0).step)) {
        throw new BadInputException(
            settled.algorithm().name()
                + " misses the optimum unless all agents take the same step. Give the job one"
                + " --step, or use frost.");
      }
    }
    if (settled.canWiden()
        && settled.algorithm().is(Algorithm.Trait.SELF_TUNING)
        && pilot.iterations() > PilotedJob.LBFGS_ITERATIONS
        && settled.job().tolerance > 0) return new Decision.Stalled();
    Periods periods = history.periods;
    if (periods == null) return pilot.next(observed, roundsLeft());
    Decision next =
        directive.action() == Directive.Action.ITERATE
            ? endPeriod(periods, observed, now)
            : pilot.next(observed, roundsLeft());
    return next instanceof Decision.Stage stage
            && stage.directive().action() == Directive.Action.ITERATE
        ? new Decision.Stage(stage.directive(), periods.plan().getPasses())
        : next;
  }

  /**
   * The pilot only warms up a run that follows a cost, as it would take each change for a fault.
   */
  private Decision endPeriod(Periods periods, Summary observed, long now) {
    for (int id = 0; id < members.size(); id++) {
      if (!(Vectors.norm(observed.agents().get(id).estimate()) < BLOWN_UP))
        return new Decision.Diverged(id, false);
    }
    history.iterations += periods.plan().getPasses();
    return periods.end(history.seconds(now))
        ? new Decision.Stage(directive, 0)
        : new Decision.OutOfRounds();
  }

  Tick nextTick(long now) {
    long longest = settled.job().tickRounds;
    tickEnd = longest > 0 && stageEnd - done > longest ? done + longest : stageEnd;
    Tick.Builder tick =
        Tick.newBuilder().setThroughRound(tickEnd).setEndsStage(tickEnd == stageEnd);
    if (!stageBegun) tick.setBegin(StageMessages.stage(directive));
    if (history.periods != null && directive.action() == Directive.Action.ITERATE)
      tick.setPeriod(history.periods.begin(history.seconds(now)));
    stageBegun = true;
    return tick.build();
  }

  /** The epoch's rounds that all have completed. */
  long done() {
    return done;
  }

  String activity() {
    return pilot.activity();
  }

  Remarks remarks() {
    return pilot.remarks();
  }

  /** The agents whose gradient contradicts their value. */
  List<String> mismatched() {
    return remarks().mismatched.stream().map(id -> members.get(id).name).toList();
  }

  /** A last decision in the solver's terms. */
  Verdict verdict(Decision last) {
    Remarks remarks = remarks();
    if (last instanceof Decision.Collinear flat)
      return Verdict.naming(
          remarks.cause == Verdict.Ending.FLAT ? Verdict.Ending.FLAT : Verdict.Ending.COLLINEAR,
          flat.parameters());
    if (last instanceof Decision.Separable separable)
      return Verdict.naming(Verdict.Ending.SEPARABLE, separable.parameters());
    Verdict.Ending ending;
    if (remarks.cause != Verdict.Ending.STALLED && !(last instanceof Decision.OutOfRounds))
      ending = remarks.cause;
    else if (last instanceof Decision.Converged)
      ending =
          remarks.certified
              ? Verdict.Ending.CERTIFIED
              : remarks.local ? Verdict.Ending.LOCAL_MINIMUM : Verdict.Ending.ESTIMATED;
    else
      ending =
          last instanceof Decision.OutOfRounds
              ? Verdict.Ending.OUT_OF_ROUNDS
              : Verdict.Ending.STALLED;
    double[] none = {};
    return new Verdict(
        ending,
        ending.isConvergence() || remarks.distanceHolds ? pilot.distance() : Double.NaN,
        remarks.parameters,
        none,
        none,
        none);
  }

  /** The latest estimates of the method itself, if there are any. */
  @Nullable Fit fit() {
    if (own == null) return null;
    Remarks remarks = remarks();
    double[] none = {};
    return new Fit(
        settled.schema(),
        members.stream().map(member -> member.name).toList(),
        own.mean(),
        own.agents().stream().map(Observation::estimate).toList(),
        own.loss(),
        pilot.distance(),
        own.disagreement(),
        converged == null ? List.of() : converged.variances(),
        Map.of(),
        new Solution(
            converged != null && remarks.certified,
            settled.job().solver.constrained(),
            remarks.fixed == null && remarks.passRounds > 0 ? "learned" : "fixed",
            remarks.passRounds,
            remarks.passRounds == 0 ? "" : remarks.wholeHessian ? "full" : "lbfgs",
            converged == null ? none : remarks.covariance,
            converged == null ? none : remarks.sandwich,
            remarks.optimalLoss,
            settled.topology().label()),
        null);
  }

  private BadInputException noStep() {
    if (!settled.derivesSteps(members)) return Steps.allZero();
    return new BadInputException(
        "No step can be derived, because no agent's cost has any curvature at the start. Give"
            + " --step, or use --algorithm frost-auto.");
  }
}
