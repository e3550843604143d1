package frost.coordinator;

import frost.coordinator.internal.network.RouteChooser;
import frost.core.graph.DirectedGraph;
import frost.core.graph.Link;
import frost.proto.internal.Capabilities;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The remedies that any epoch has for a network that changes. Its {@link GraphWatch} picks them.
 */
final class Recovery {

  /** Heartbeats come no more often, so there is nothing new to judge sooner. */
  private static final long PERIOD_NANOS = 125_000_000;

  private final Job job;
  private final RouteChooser routes;
  private final RunHistory history;
  private final CommonCapabilities capabilities;
  private final Watchdog watchdog;
  private final Epoch.Listener listener;
  private long due;

  /** How often a healed link has been taken back in this job. */
  int restorations;

  Recovery(
      Job job,
      RouteChooser routes,
      RunHistory history,
      CommonCapabilities capabilities,
      Watchdog watchdog,
      Epoch.Listener listener) {
    this.job = job;
    this.routes = routes;
    this.history = history;
    this.capabilities = capabilities;
    this.watchdog = watchdog;
    this.listener = listener;
  }

  void onTime(Epoch epoch, long now) {
    if (now < due) return;
    due = now + PERIOD_NANOS;
    Optional<String> stuck = watchdog.check(epoch, now);
    DirectedGraph graph = epoch.graph();
    if (graph != null) epoch.links.recover(this, graph, stuck, now);
    else stuck.ifPresent(why -> listener.onDisconnected(why, List.of(), now));
  }

  boolean allCanRecover() {
    return capabilities.allHave(Capabilities.RECOVERY);
  }

  /** Whether nothing has happened for longer than the job's timeout. */
  boolean isStalled(long now) {
    return watchdog.stalledNanos(now) > job.timeout.toNanos();
  }

  void addUnicast(Epoch epoch, long now) {
    if (routes.mayAddUnicast() && allCanRecover() && epoch.addUnicast())
      history.note(
          "link", "Broadcast no longer connects the agents, so they send by unicast as well.", now);
  }

  /** Every link carries beacons, and yet a frame in large datagrams has not come for long. */
  boolean narrow(Epoch epoch, int datagramBytes, long now) {
    if (watchdog.stalledNanos(now) < 3 * job.timeout.toNanos() / 2
        || !job.relay.isEmpty()
        || datagramBytes <= RouteChooser.NARROW_DATAGRAM_BYTES
        || !allCanRecover()) return false;
    routes.narrow();
    return restart(
        "Beacons arrive and frames do not, as on a path with a small MTU, so datagrams shrink to "
            + RouteChooser.NARROW_DATAGRAM_BYTES
            + " bytes.",
        epoch.unheardLinks(),
        now);
  }

  boolean restart(String why, Set<Link> dead, long now) {
    listener.onNewEpoch(why, dead, now);
    return true;
  }
}
