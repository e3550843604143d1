package frost.coordinator;

import static java.util.Objects.requireNonNull;

import frost.coordinator.report.Fit;
import frost.core.graph.DirectedGraph;
import frost.proto.internal.Capabilities;
import frost.proto.v1.FromAgent.BodyCase;
import frost.proto.v1.Report;
import frost.proto.v1.Scored;
import frost.proto.v1.Solve;
import frost.proto.v1.SolveProgress;
import frost.proto.v1.Start;
import frost.proto.v1.Tick;
import frost.proto.v1.ToAgent;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** An epoch once its graph is known. Every kind of run can be paced, and have the agents solve. */
abstract sealed class EpochRun permits SummedRun, TickedRun {
  final Epoch epoch;
  final SettledJob settled;
  final List<Member> members;
  final RunHistory history;

  /** Of the agents' own solve, while that is under way and afterwards. */
  @Nullable SolverWatch watch;

  private int passRounds;
  private long nextTickAt;
  private boolean tickWaits;
  private boolean taskRests;

  EpochRun(Epoch epoch) {
    this.epoch = epoch;
    settled = epoch.settled;
    members = epoch.members;
    history = epoch.history;
  }

  /** Takes the answers to the start, and to each tick that is not part of a solve. */
  abstract void onStage(List<Report> reports, long now);

  abstract void onSolved(SolverWatch solved, long now);

  abstract String activity();

  /** The latest estimates, if there are any. */
  abstract @Nullable Fit fit();

  /** Adds what only this kind tells an agent at the start. */
  void addTo(Start.Builder start, Member member) {}

  Tick nextTick(long now) {
    return requireNonNull(watch).nextTick();
  }

  void onScored(List<Scored> answers, long now) {}

  /** Whether the rounds still need the network. */
  boolean isIterating() {
    return true;
  }

  /** Each start's builder comes from {@code blank}, by the agent's ID. */
  final void start(DirectedGraph graph, IntFunction<Start.Builder> blank) {
    StartOrders orders = new StartOrders(epoch, graph);
    passRounds = orders.passRounds();
    epoch.barrier.ask(
        BodyCase.REPORT,
        id -> {
          Start.Builder start = orders.fill(blank.apply(id), id);
          addTo(start, members.get(id));
          return ToAgent.newBuilder().setStart(start);
        });
  }

  final boolean isSolving() {
    return watch != null && !watch.isOver();
  }

  final void onProgress(SolveProgress progress, long now) {
    if (isSolving()) requireNonNull(watch).onProgress(progress, now);
  }

  final void onReports(List<Report> reports, long now) {
    if (watch == null || watch.isOver()) onStage(reports, now);
    else if (!watch.onReports(reports, now)) awaitTick();
    else if (watch.isUnanimous()) onSolved(watch, now);
    else
      epoch.fail(
          "The agents ended with different results from the same totals. Install the same Frost on"
              + " all.",
          now);
    for (Member member : members) member.round = history.rounds;
    onTime(now);
  }

  /** Asks for an end at which all agents hold the same period. False if none is to be awaited. */
  final boolean askToStop() {
    history.task.askToStop();
    if (!isSolving()) return !tickWaits;
    if (!members.stream().allMatch(each -> each.capabilities.contains(Capabilities.QUICK_SOLVER)))
      return false;
    for (Member member : members) member.line.send(ToAgent.newBuilder().setStop(true));
    return true;
  }

  final void awaitTick() {
    tickWaits = true;
  }

  final void onTime(long now) {
    taskRests = history.task.isResting(now);
    if (!tickWaits || now < nextTickAt || taskRests) return;
    tickWaits = false;
    nextTickAt = now + settled.job().tickInterval.toNanos();
    history.startClock(now);
    Tick tick = nextTick(now);
    epoch.barrier.ask(BodyCase.REPORT, id -> ToAgent.newBuilder().setTick(tick));
  }

  /** Whether nothing happens only because {@code --tick-interval} or the task says so. */
  final boolean isResting() {
    return tickWaits || taskRests;
  }

  /** Has the agents solve by themselves, from this round of the epoch on. */
  final void solve(double[] start, long done, boolean audit, long now) {
    watch = new SolverWatch(settled, members, history, passRounds, done, audit);
    history.startClock(now);
    Solve.Builder order = watch.order(start);
    history.task.addTo(order, now);
    epoch.barrier.ask(BodyCase.REPORT, id -> ToAgent.newBuilder().setSolve(order));
  }
}
