package frost.coordinator;

import static java.util.Objects.requireNonNull;

import frost.coordinator.internal.Solution;
import frost.coordinator.internal.books.Ending;
import frost.coordinator.internal.books.Member;
import frost.coordinator.internal.books.RunHistory;
import frost.coordinator.internal.line.Barrier;
import frost.coordinator.report.Fit;
import frost.coordinator.report.Outcome;
import frost.core.algorithm.Algorithm;
import frost.core.convergence.Decision;
import frost.core.graph.DirectedGraph;
import frost.core.internal.solver.Verdict;
import frost.core.internal.sum.PassPlan;
import frost.proto.v1.FromAgent;
import frost.proto.v1.FromAgent.BodyCase;
import frost.proto.v1.Report;
import frost.proto.v1.Score;
import frost.proto.v1.SolveProgress;
import frost.proto.v1.Solved;
import frost.proto.v1.Start;
import frost.proto.v1.Survey;
import frost.proto.v1.Tick;
import frost.proto.v1.ToAgent;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An epoch once its graph is known. The agents solve by themselves, or they run a method in ticks
 * and solve only to audit it.
 */
final class EpochRun {
  /** How a run ends. */
  interface Listener {
    /** A smaller step may mend this, unless the cost is undefined where the run began. */
    void onDiverged(Ending ending, boolean stepped, long now);

    /** The piloted solver's L-BFGS gets nowhere, and the whole Hessian fits. */
    void onWiden(long now);

    void onEnded(Ending ending, @Nullable Fit fit, long now);
  }

  private final SettledJob settled;
  private final List<Member> members;
  private final Barrier barrier;
  private final RunHistory history;
  private final Listener listener;
  private final int passRounds;
  private final @Nullable Ticker ticker;

  /** Of the agents' solve, while that is under way and afterwards. */
  private @Nullable SolverWatch watch;

  private boolean solving;
  private @Nullable Closing closing;
  private long nextTickAt;
  private boolean tickWaits;
  private boolean betweenPeriods;

  /** Sends each agent its start, with its {@code directions} if the graph moves. */
  EpochRun(
      SettledJob settled,
      List<Member> members,
      DirectedGraph graph,
      List<Survey> directions,
      Barrier barrier,
      RunHistory history,
      Listener listener) {
    this.settled = settled;
    this.members = members;
    this.barrier = barrier;
    this.history = history;
    this.listener = listener;
    int diameter = graph.diameter();
    PassPlan pass = settled.exact() ? PassPlan.of(graph) : null;
    passRounds = pass == null ? 0 : pass.rounds();
    boolean ticked = pass == null || !settled.algorithm().is(Algorithm.Trait.SELF_TUNING);
    ticker = ticked ? new Ticker(settled, members, diameter, history) : null;
    List<Start> starts = StartOrders.of(settled, members, graph, diameter, pass, history);
    barrier.ask(
        BodyCase.REPORT,
        id -> {
          Start.Builder start = starts.get(id).toBuilder();
          return ToAgent.newBuilder()
              .setStart(directions.isEmpty() ? start : start.setMoving(directions.get(id)));
        });
  }

  void onProgress(SolveProgress progress, long now) {
    if (solving) requireNonNull(watch).onProgress(progress, now);
  }

  void onReports(long now) {
    List<Report> reports = barrier.answers(FromAgent::getReport);
    if (!solving) {
      if (ticker == null) solve(settled.terms().start(), 0, now);
      else follow(ticker, ticker.onReports(reports, now), now);
    } else if (requireNonNull(watch).onReports(reports, now)) {
      solving = false;
      onSolved(watch, now);
    } else {
      tickWaits = true;
    }
    for (Member member : members) member.round = history.rounds;
    onTime(now);
  }

  void onScored(long now) {
    Closing last = requireNonNull(closing);
    last.onAnswers(barrier.answers(FromAgent::getScored))
        .ifPresentOrElse(this::askToScore, () -> listener.onEnded(last.ending(), last.fit(), now));
  }

  void onTime(long now) {
    betweenPeriods = history.periods != null && history.periods.isResting(history.seconds(now));
    if (!tickWaits || now < nextTickAt || betweenPeriods) return;
    tickWaits = false;
    nextTickAt = now + settled.job().tickInterval.toNanos();
    history.startClock(now);
    Tick tick = solving ? requireNonNull(watch).nextTick() : requireNonNull(ticker).nextTick(now);
    barrier.ask(BodyCase.REPORT, id -> ToAgent.newBuilder().setTick(tick));
  }

  /** Whether the rounds still need the network. */
  boolean isIterating() {
    return closing == null;
  }

  /** Whether nothing happens only because {@code --tick-interval} or {@code --follow} says so. */
  boolean isResting() {
    return tickWaits || betweenPeriods;
  }

  String activity() {
    if (history.periods != null) return history.periods.activity();
    return ticker == null ? "iterating" : solving ? "checking the answer" : ticker.activity();
  }

  @Nullable Fit fit() {
    return ticker != null ? ticker.fit() : watch == null ? null : watch.fit();
  }

  private void solve(double[] start, long done, long now) {
    watch = new SolverWatch(settled, members, history, passRounds, done);
    solving = true;
    history.startClock(now);
    ToAgent.Builder order = ToAgent.newBuilder().setSolve(watch.order(start));
    barrier.ask(BodyCase.REPORT, id -> order);
  }

  private void onSolved(SolverWatch solved, long now) {
    Verdict verdict = solved.verdict();
    if (!solved.isUnanimous()) {
      listener.onEnded(
          new Ending(
              Outcome.CLUSTER_FAILED,
              "The agents ended with different results from the same totals. Install the same Frost"
                  + " on all."),
          null,
          now);
    } else if (settled.job().read.hasStudy()) {
      listener.onEnded(
          history.findings == null
              ? new Ending(
                  Outcome.LIMIT_REACHED, "The sums did not fit within --max-rounds. Raise it.")
              : new Ending(
                  Outcome.CONVERGED, "The agents agree on the figures of all their rows together."),
          null,
          now);
    } else if (ticker == null) {
      listener.onEnded(
          words()
              .of(verdict, solved.names(Solved::getUndefined), solved.names(Solved::getMismatch)),
          solved.fit(),
          now);
    } else if (verdict.ending().isConvergence()) {
      follow(ticker, ticker.onAudited(solved.estimate(), verdict, solved.done(), now), now);
    } else {
      close(ticker, verdict, null, now);
    }
  }

  /** Acts on what the pilot has made of a stage, if one has ended. */
  private void follow(Ticker ticks, Optional<Decision> made, long now) {
    Decision decision = made.orElse(null);
    if (decision == null) {
      tickWaits = true;
    } else if (decision instanceof Decision.Stage) {
      solve(requireNonNull(ticks.fit()).estimate(), ticks.done(), now);
    } else if (decision instanceof Decision.Diverged || decision instanceof Decision.Unheard) {
      Ending ending =
          new Divergence(settled, members, history.rounds).of(decision, ticks.remarks().cause);
      listener.onDiverged(
          words().warned(ending, ticks.mismatched()),
          decision instanceof Decision.Diverged
              && ticks.remarks().cause != Verdict.Ending.UNDEFINED_AT_START,
          now);
    } else if (decision instanceof Decision.Stalled && settled.canWiden()) {
      listener.onWiden(now);
    } else if (decision instanceof Decision.Converged && watch != null) {
      close(
          ticks,
          Verdict.at(watch.verdict().ending(), ticks.verdict(decision).distance(), new double[0]),
          watch.fit(),
          now);
    } else {
      close(ticks, ticks.verdict(decision), null, now);
    }
  }

  /** {@code optimum} is what an audit by exact sums found, if the method has come near it. */
  private void close(Ticker ticks, Verdict verdict, @Nullable Fit optimum, long now) {
    history.stopClock(now);
    List<String> undefined = watch == null ? List.of() : watch.names(Solved::getUndefined);
    closing =
        new Closing(
            settled,
            members,
            requireNonNull(ticks.fit()),
            optimum,
            verdict,
            words().of(verdict, undefined, ticks.mismatched()));
    askToScore(closing.order());
  }

  private void askToScore(Score order) {
    barrier.ask(BodyCase.SCORED, id -> ToAgent.newBuilder().setScore(order));
  }

  private Verdicts words() {
    Fit fit = watch != null ? watch.fit() : fit();
    return new Verdicts(
        settled, members, history.rounds, fit == null ? Solution.UNKNOWN : fit.solution());
  }
}
