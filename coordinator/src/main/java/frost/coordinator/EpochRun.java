package frost.coordinator;

import static java.util.Objects.requireNonNull;

import frost.coordinator.report.Fit;
import frost.core.graph.DirectedGraph;
import frost.core.graph.Weights;
import frost.core.internal.sum.PassPlan;
import frost.proto.internal.Capabilities;
import frost.proto.security.internal.MaskPartners;
import frost.proto.v1.FromAgent;
import frost.proto.v1.FromAgent.BodyCase;
import frost.proto.v1.Report;
import frost.proto.v1.Solve;
import frost.proto.v1.Start;
import frost.proto.v1.Tick;
import frost.proto.v1.ToAgent;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** An epoch once its graph is known. Every kind of run can be paced, and have the agents solve. */
abstract sealed class EpochRun permits SummedRun, TickedRun {
  final Epoch epoch;
  final DirectedGraph graph;
  final SettledJob settled;
  final List<Member> members;
  final RunHistory history;

  /** The rounds of the job's earlier epochs. */
  final long roundsBefore;

  /** Null without exact sums. */
  private final @Nullable PassPlan pass;

  /** Of the agents' own solve, while that is under way and afterwards. */
  @Nullable SolverWatch watch;

  private long nextTickAt;
  private boolean tickWaits;
  private boolean taskRests;

  EpochRun(Epoch epoch, DirectedGraph graph) {
    this.epoch = epoch;
    this.graph = graph;
    settled = epoch.settled;
    members = epoch.members;
    history = epoch.history;
    roundsBefore = history.rounds;
    pass = settled.kind().hasExactSums() ? PassPlan.of(graph) : null;
  }

  /** Takes the answers to the start, and to each tick that is not part of a solve. */
  abstract void onStage(List<Report> reports, long now);

  abstract void onSolved(SolverWatch solved, long now);

  abstract String activity();

  /** The latest estimates, if there are any. */
  abstract @Nullable Fit fit();

  /** Adds what only this kind tells an agent at the start. */
  void addTo(Start.Builder start, int id) {}

  Tick nextTick(long now) {
    return requireNonNull(watch).nextTick();
  }

  /** Whether the rounds still need the network. */
  boolean isIterating() {
    return true;
  }

  /** Adds to each agent's {@code blank} order no more of the graph than its method needs. */
  final void start(IntFunction<Start.Builder> blank) {
    epoch.run = this;
    Start common =
        Start.newBuilder()
            .setAlgorithm(settled.algorithm().name())
            .setWindow(graph.diameter() + 2)
            .setFullHessian(settled.fullHessian())
            .setWeights(epoch.job.weights)
            .setSolver(settled.constraints())
            .setJob(history.job)
            .build();
    ask(id -> ToAgent.newBuilder().setStart(fill(blank.apply(id).mergeFrom(common), id)));
  }

  private Start.Builder fill(Start.Builder start, int id) {
    start.setRejoining(members.get(id).process.rejoining);
    for (int covered : Weights.covered(id, graph.inNeighbours(id)))
      start.addCovered(covered).addNames(members.get(covered).name);
    if (pass != null) {
      for (int partner : MaskPartners.of(id, members.size()))
        start.addMasks(epoch.ready.get(partner).getMask());
      start
          .getPassBuilder()
          .setAnchor(pass.anchor())
          .setGatherRounds(pass.gatherRounds())
          .setReturnRounds(pass.returnRounds());
    }
    addTo(start, id);
    return start;
  }

  private void ask(IntFunction<ToAgent.Builder> order) {
    epoch.barrier.ask(order, BodyCase.REPORT, FromAgent::getReport, this::onReports);
  }

  final boolean isSolving() {
    return watch != null && !watch.isOver();
  }

  /** Books what one agent says, without waiting for the others. */
  void onMessage(FromAgent message, long now) {
    if (message.hasProgress() && epoch.links.advances(message.getProgress()) && isSolving())
      requireNonNull(watch).onProgress(message.getProgress(), now);
  }

  /** Takes what an agent said before it learnt that the epoch was broken off. */
  final void onBelated(FromAgent message, long now) {
    if (message.hasHeartbeat() && isSolving())
      requireNonNull(watch).onBrokenOff(message.getHeartbeat().getRound());
    if (history.task.keepsResultsOf(settled)) onMessage(message, now);
  }

  private void onReports(List<Report> reports, long now) {
    if (watch == null || watch.isOver()) onStage(reports, now);
    else if (!watch.onReports(reports, now)) awaitTick();
    else if (watch.isUnanimous()) onSolved(watch, now);
    else
      epoch.coordinator.abort(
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
    if (!epoch.coordinator.roster.capabilities.allHave(Capabilities.QUICK_SOLVER)) return false;
    epoch.barrier.tell(id -> ToAgent.newBuilder().setStop(true));
    return true;
  }

  final void awaitTick() {
    tickWaits = true;
  }

  final void onTime(long now) {
    taskRests = history.task.isResting(now);
    if (!tickWaits || now < nextTickAt || taskRests) return;
    tickWaits = false;
    nextTickAt = now + epoch.job.tickInterval.toNanos();
    history.startClock(now);
    Tick tick = nextTick(now);
    ask(id -> ToAgent.newBuilder().setTick(tick));
  }

  final boolean isResting() {
    return tickWaits || taskRests;
  }

  /** Has the agents solve by themselves, from this round of the epoch on. */
  final void solve(double[] start, long done, boolean audit, long now) {
    watch = new SolverWatch(epoch, requireNonNull(pass).rounds(), done, audit, now);
    history.startClock(now);
    Solve.Builder order = watch.order(start, now);
    ask(id -> ToAgent.newBuilder().setSolve(order));
  }
}
