package frost.agent.internal.task;

import frost.core.internal.sharing.Market;
import frost.core.internal.sharing.PricedPlan;
import frost.core.internal.solver.Verdict;
import frost.core.internal.sum.Sum;
import frost.proto.Protocol;
import frost.proto.v1.SolveProgress;
import frost.proto.v1.Solved;
import java.util.Arrays;
import java.util.Optional;

/** Plans under shared limits: once, or in each period of a followed job. */
final class Planning implements Task {
  @Override
  public boolean isAskedFor(Assignment job) {
    return job.cost() instanceof PricedPlan;
  }

  @Override
  public Solved run(Assignment job, double[] start, Sum sum, Host host) {
    Market market = market(job, start, sum);
    Verdict verdict = market.solve(Long.MAX_VALUE, () -> host.progress(progress(market, start)));
    return Fitting.answered(job, report(market, verdict, start), host);
  }

  /** Each period goes on from the last one's plans and prices. */
  static PeriodSolver periods(Assignment job, double[] start, Sum sum) {
    Market market = market(job, start, sum);
    return () -> {
      Verdict verdict = market.solve(job.goal().getFollow().getPasses(), () -> {});
      return new PeriodSolver.Result(
          report(market, verdict, start), job.epoch().getAgents(), Optional.empty());
    };
  }

  private static Market market(Assignment job, double[] start, Sum sum) {
    return new Market(
        (PricedPlan) job.objective(),
        job.epoch().getAgents(),
        job.goal().getTolerance(),
        Arrays.copyOfRange(start, 1, start.length),
        sum);
  }

  private static SolveProgress.Builder progress(Market market, double[] start) {
    return Fitting.progress(market.standing().after((long) start[0]))
        .addAllUsage(Protocol.toList(market.usage()));
  }

  private static Solved report(Market market, Verdict verdict, double[] start) {
    Solved.Builder solved = Fitting.report(verdict, market.standing());
    solved.getVerdictBuilder().setStanding(progress(market, start));
    if (market.isFixedHere())
      solved.addWarnings(
          "its 'respond' gave the same usage whatever it was asked. That is right only for a fixed"
              + " load.");
    return solved.build();
  }
}
