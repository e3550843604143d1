package frost.agent.internal.task;

import frost.agent.internal.cores.SpareCores;
import frost.core.internal.solver.Goal;
import frost.core.internal.solver.Solver;
import frost.core.internal.solver.Standing;
import frost.core.internal.solver.Verdict;
import frost.core.internal.sum.PiecewiseSum;
import frost.core.internal.sum.Sum;
import frost.data.LabelKind;
import frost.model.family.ModelSpec;
import frost.model.gate.Gate;
import frost.model.inference.GoodnessSurvey;
import frost.model.inference.ProportionalHazards;
import frost.model.study.OwnRows;
import frost.proto.Protocol;
import frost.proto.v1.Configure;
import frost.proto.v1.FitStatistics;
import frost.proto.v1.HazardTests;
import frost.proto.v1.PooledVerdict;
import frost.proto.v1.SolveGoal;
import frost.proto.v1.SolveProgress;
import frost.proto.v1.Solved;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;

/** A fit: it solves, and then describes the optimum. */
final class Fitting implements Task {
  @Override
  public boolean isAskedFor(Assignment job) {
    return true;
  }

  @Override
  public Solved run(Assignment job, double[] start, Sum sum, Host host) {
    return answered(job, solve(job, start, sum, at -> host.progress(progress(at))), host);
  }

  /** Hands the host the estimate, if it is worth having. */
  static Solved answered(Assignment job, Solved solved, Host host) {
    Verdict.Ending ending = Verdict.Ending.fromWire(solved.getVerdict().getEnding());
    if (ending.hasAnswer() && !job.goal().getAudit())
      host.answer(Answer.of(job, ending.outcome, solved.getVerdict().getStanding()));
    return solved;
  }

  static Solved solve(Assignment job, double[] start, Sum sum, Consumer<Standing> onIteration) {
    SolveGoal sent = job.goal();
    Goal goal = goal(job, start);
    long before = (long) start[0];
    Solver solver =
        new Solver(
            job.objective(),
            goal,
            sent.getPiecewise() ? new PiecewiseSum(sum) : sum,
            new SpareCores(),
            at -> onIteration.accept(at.after(before)));
    Verdict verdict = solver.solve();
    Standing last = solver.standing().after(before);
    Solved.Builder solved =
        report(verdict, last)
            .setUndefined(solver.isUndefinedHere())
            .setMismatch(solver.isMismatchedHere());
    PooledVerdict.Builder pooled =
        solved
            .getVerdictBuilder()
            .addAllUnits(Protocol.toList(sent.getAudit() ? verdict.units() : new double[0]))
            .addAllCovariance(Protocol.toList(verdict.covariance()))
            .addAllSandwich(Protocol.toList(verdict.sandwich()));
    if (verdict.ending().hasAnswer() && !sent.hasFollow())
      pooled
          .getStandingBuilder()
          .addAllIdle(IdleParameters.at(last.estimate(), job.objective(), goal.constraints(), sum));
    if (!sent.hasFollow() && !sent.getAudit())
      solved.setKink(Jumps.at(last.estimate(), verdict, job.objective(), goal.constraints()));
    if (sent.getStatistics() && verdict.ending().isConvergence())
      statistics(job, last.estimate(), sum).ifPresent(pooled::setStatistics);
    if (!sent.getAudit() && verdict.ending().hasAnswer())
      job.site().score(job.epoch().getSchema(), last.estimate()).ifPresent(solved::setScores);
    return solved.build();
  }

  static Goal goal(Assignment job, double[] start) {
    SolveGoal sent = job.goal();
    return new Goal(
        sent.getTolerance(),
        Goal.CurvatureChoice.valueOf(sent.getCurvature().name()),
        Goal.Figures.valueOf(sent.getFigures().name()),
        Arrays.copyOfRange(start, 1, start.length),
        JobConstraints.of(sent.getConstraints(), job.objective()));
  }

  static Solved.Builder report(Verdict verdict, Standing last) {
    return Solved.newBuilder()
        .setVerdict(
            PooledVerdict.newBuilder()
                .setStanding(progress(last).setDistance(verdict.distance()))
                .setEnding(verdict.ending().wireName)
                .addAllParameters(verdict.parameters()))
        .setDigest(Arrays.hashCode(last.estimate()) + verdict.ending().wireName.hashCode());
  }

  static SolveProgress.Builder progress(Standing standing) {
    SolveProgress.Builder progress =
        SolveProgress.newBuilder()
            .setIterations(standing.iterations())
            .setLoss(standing.loss())
            .setDistance(standing.distance())
            .setWholeHessian(standing.wholeHessian());
    for (double entry : standing.estimate()) progress.addEstimate(entry);
    return progress;
  }

  private static Optional<FitStatistics> statistics(Assignment job, double[] x, Sum sum) {
    Configure epoch = job.epoch();
    ModelSpec spec =
        ModelSpec.of(epoch.getSchema(), epoch.getL2(), epoch.getHuberDelta(), epoch.getCost());
    Optional<FitStatistics> totals;
    try {
      totals = GoodnessSurvey.run(spec, request -> job.site().statistics(epoch, x, request), sum);
    } catch (Sum.OutOfRounds e) {
      return Optional.empty();
    }
    boolean testsHazards =
        spec.family().label() == LabelKind.SURVIVAL
            && epoch.getSchema().getEvidence()
            && epoch.getL2() == 0
            && job.goal().getConstraints().getL1() == 0
            && job.goal().getConstraints().getBoundsCount() == 0;
    return totals.map(
        found ->
            testsHazards
                ? found.toBuilder().setHazardTests(hazardTests(job, spec, x, sum)).build()
                : found);
  }

  private static HazardTests hazardTests(Assignment job, ModelSpec spec, double[] x, Sum sum) {
    Optional<OwnRows> rows = job.site().rows();
    try {
      // A program's own site may give statistics, and yet have no table.
      if (sum.counts(rows.isEmpty() ? 1 : 0)[0] > 0) return HazardTests.getDefaultInstance();
      OwnRows own = rows.orElseThrow();
      return ProportionalHazards.run(
          spec, own.table(), new Gate(spec.schema(), own.minRows(), sum), x, sum);
    } catch (Sum.OutOfRounds e) {
      return ProportionalHazards.withheld(HazardTests.Obstacle.OUT_OF_ROUNDS);
    }
  }
}
