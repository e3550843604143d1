package frost.agent.internal.sum;

import frost.agent.internal.cores.SpareCores;
import frost.core.internal.solver.Goal;
import frost.core.internal.solver.Solver;
import frost.core.internal.solver.Standing;
import frost.core.internal.solver.Verdict;
import frost.core.internal.sum.Sum;
import frost.model.family.ModelSpec;
import frost.model.inference.GoodnessSurvey;
import frost.model.study.ColumnComparison;
import frost.model.study.OwnRows;
import frost.proto.Protocol;
import frost.proto.v1.Configure;
import frost.proto.v1.FitStatistics;
import frost.proto.v1.PooledVerdict;
import frost.proto.v1.Schema;
import frost.proto.v1.SolveGoal;
import frost.proto.v1.SolveProgress;
import frost.proto.v1.Solved;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;

/** What each agent does with the sum in a fit: it solves, and then describes the optimum. */
final class Fitting {
  private Fitting() {}

  /** The start is as the {@link Ledger} gives it. */
  static Solved solve(Seat seat, double[] start, Sum sum, Consumer<Standing> onIteration) {
    Optional<OwnRows> rows = seat.site().rows();
    Schema schema = seat.epoch().getSchema();

    ColumnComparison comparing = new ColumnComparison(rows, schema, sum);
    Solved solved =
        rows.isPresent() && rows.get().areForStudy()
            ? Studying.run(rows.get(), schema, comparing)
            : fit(seat, start, comparing, onIteration);
    return solved.toBuilder().addAllWarnings(comparing.warnings()).build();
  }

  private static Solved fit(Seat seat, double[] start, Sum sum, Consumer<Standing> onIteration) {
    SolveGoal sent = seat.order().getGoal();
    Goal goal =
        new Goal(
            sent.getTolerance(),
            Goal.CurvatureChoice.valueOf(sent.getCurvature().name()),
            Goal.Figures.valueOf(sent.getFigures().name()),
            Arrays.copyOfRange(start, 1, start.length),
            JobConstraints.of(sent.getConstraints(), seat.objective()));
    long before = (long) start[0];
    Solver solver =
        new Solver(
            seat.objective(),
            goal,
            sum,
            new SpareCores(),
            at -> onIteration.accept(at.after(before)));
    Verdict verdict = solver.solve();
    Standing last = solver.standing().after(before);
    PooledVerdict.Builder pooled =
        PooledVerdict.newBuilder()
            .setStanding(progress(last).setDistance(verdict.distance()))
            .setEnding(verdict.ending().name())
            .addAllParameters(verdict.parameters())
            .addAllUnits(Protocol.toList(sent.getAudit() ? verdict.units() : new double[0]))
            .addAllCovariance(Protocol.toList(verdict.covariance()))
            .addAllSandwich(Protocol.toList(verdict.sandwich()));
    if (verdict.ending().hasAnswer() && !sent.hasFollow())
      pooled
          .getStandingBuilder()
          .addAllIdle(
              IdleParameters.at(last.estimate(), seat.objective(), goal.constraints(), sum));
    if (sent.getStatistics() && verdict.ending().isConvergence())
      statistics(seat, last.estimate(), sum).ifPresent(pooled::setStatistics);

    Solved.Builder solved =
        Solved.newBuilder()
            .setVerdict(pooled)
            .setDigest(Arrays.hashCode(last.estimate()) + verdict.ending().name().hashCode())
            .setUndefined(solver.isUndefinedHere())
            .setMismatch(solver.isMismatchedHere());
    if (!sent.getAudit() && verdict.ending().hasAnswer())
      seat.site().score(seat.epoch().getSchema(), last.estimate()).ifPresent(solved::setScores);
    return solved.build();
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

  private static Optional<FitStatistics> statistics(Seat seat, double[] x, Sum sum) {
    Configure epoch = seat.epoch();
    ModelSpec spec =
        ModelSpec.of(epoch.getSchema(), epoch.getL2(), epoch.getHuberDelta(), epoch.getCost());
    try {
      return GoodnessSurvey.run(spec, request -> seat.site().statistics(epoch, x, request), sum);
    } catch (Sum.OutOfRounds e) {
      return Optional.empty();
    }
  }
}
