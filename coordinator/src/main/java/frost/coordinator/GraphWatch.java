package frost.coordinator;

import frost.coordinator.report.Snapshot;
import frost.core.graph.DirectedGraph;
import frost.proto.v1.MovingSums;
import frost.proto.v1.Report;
import frost.proto.v1.SolveProgress;
import java.util.List;
import java.util.Optional;

/** How one epoch's links stand, and what to do about them, on a graph that is steady or moves. */
sealed interface GraphWatch permits SteadyWatch, MovingWatch {
  static GraphWatch of(Epoch epoch) {
    return epoch.settled.topology().isMoving() ? new MovingWatch(epoch) : new SteadyWatch(epoch);
  }

  /** Gets the epoch to its run, once all agents have their sockets. */
  void connect();

  default void onState(Member member, MovingSums state, long now) {}

  default void onReport(Member member, Report report, long now) {}

  /** Whether this is news, as several agents may tell of one iteration. */
  default boolean advances(SolveProgress progress) {
    return true;
  }

  /** A figure that rises while any agent gets on. */
  long progress();

  /** What the rounds wait for, if the links are to blame. */
  Optional<String> holdUp(long now);

  /**
   * Whether a new epoch would lose an agent that takes part, but is out of the coordinator's reach.
   */
  default boolean isSomeoneRoaming(long now) {
    return false;
  }

  /** Once the epoch has its graph: the links, as a snapshot shows them. */
  List<Snapshot.LinkView> views();

  /** The same as a topology file. */
  String graphFile();

  /** Whom the agent last said that it waits for. */
  List<String> awaitedBy(Member member);

  /** Mends what it can. {@code stuck} says why the watchdog would give up, if it would. */
  void recover(Recovery recovery, DirectedGraph graph, Optional<String> stuck, long now);
}
