package frost.coordinator;

import frost.coordinator.internal.network.Addressing;
import frost.coordinator.internal.network.Diagnosis;
import frost.coordinator.internal.network.Earshot;
import frost.coordinator.internal.network.Host;
import frost.coordinator.internal.network.RouteChooser;
import frost.coordinator.internal.network.WantedGraph;
import frost.coordinator.report.Snapshot;
import frost.core.graph.Link;
import frost.proto.internal.Capabilities;
import frost.proto.v1.Heartbeat;
import frost.proto.v1.LinkHealth;
import frost.proto.v1.Ready;
import frost.proto.v1.Report;
import frost.proto.v1.Reroute;
import frost.proto.v1.SolveProgress;
import frost.proto.v1.ToAgent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** How one epoch's links stand, and what to do about them, on a graph that is steady or moves. */
abstract sealed class GraphWatch permits SteadyWatch, MovingWatch {
  final Epoch epoch;
  final List<Member> members;
  final RouteChooser routes;
  final WantedGraph wanted;
  final Addressing addressing;
  final long timeoutNanos;

  /** By ID, what each agent last said in this epoch of its links, and of its sockets. */
  final Heartbeat[] beats;

  private final Ready[] places;
  private boolean begun;

  GraphWatch(Epoch epoch) {
    this.epoch = epoch;
    members = epoch.members;
    routes = epoch.coordinator.routes;
    wanted = epoch.settled.graph(epoch.names);
    addressing = new Addressing(epoch.number, routes);
    timeoutNanos = epoch.job.timeout.toNanos();
    beats = new Heartbeat[members.size()];
    Arrays.fill(beats, Heartbeat.getDefaultInstance());
    places = new Ready[members.size()];
    Arrays.fill(places, Ready.getDefaultInstance());
  }

  /** Gets the epoch to its run on the current route. */
  abstract void connect();

  /** A figure that rises while any agent gets on. */
  abstract long progress();

  /** What the rounds wait for, if the links are to blame. */
  abstract Optional<String> holdUp(long now);

  /** Mends what it can during the run. {@code stuck} says why the watchdog would give up, if so. */
  abstract void recover(EpochRun run, Optional<String> stuck, long now);

  /** The links of the run's graph, as a snapshot shows them. */
  abstract List<Snapshot.LinkView> views();

  /** The same as a topology file. */
  abstract String graphFile();

  /** Whom the agent last said that it waits for. */
  abstract List<String> awaitedBy(int id);

  /** Whether this is news, as several agents may tell of one iteration. */
  boolean advances(SolveProgress progress) {
    return true;
  }

  /** Whether a new epoch would lose an agent that takes part out of the coordinator's reach. */
  boolean isSomeoneRoaming(long now) {
    return false;
  }

  /** The wanted links that the run goes without. */
  List<Link> unusedLinks() {
    return List.of();
  }

  /** All agents have opened their sockets, or tried to. */
  void begin(long now) {
    begun = true;
    routes
        .onOpened(hosts())
        .ifPresentOrElse(why -> epoch.coordinator.begin(why, Set.of(), now), this::connect);
  }

  final boolean hasBegun() {
    return begun;
  }

  void onHeartbeat(int id, Heartbeat beat, long now) {
    beats[id] =
        beat.hasHears() || !beats[id].hasHears()
            ? beat
            : beat.toBuilder().setHears(beats[id].getHears()).build();
  }

  void onReport(int id, Report report, long now) {
    onHeartbeat(
        id,
        beats[id].toBuilder()
            .clearLinks()
            .addAllLinks(report.getLinksList())
            .setMoving(report.getMoving())
            .build(),
        now);
  }

  final void onPlace(int id, Ready place, long now) {
    if (begun && !place.getTrouble().isEmpty() && places[id].getTrouble().isEmpty())
      note(epoch.names.get(id) + " cannot send or receive. " + place.getTrouble(), now);
    places[id] = place;
    addressing.onMoved();
  }

  /** Tells the agents of each other's new addresses. */
  final void reroute() {
    if (!begun || !addressing.hasMoved()) return;
    List<Reroute> orders = addressing.update(hosts(), allCanRecover());
    if (!orders.isEmpty())
      epoch.barrier.tell(id -> ToAgent.newBuilder().setReroute(orders.get(id)));
  }

  /** Who hears whom now. An agent is also taken to hear those of its links that are not silent. */
  final Earshot earshot() {
    List<BitSet> hears = new ArrayList<>();
    for (Heartbeat beat : beats) {
      BitSet heard = BitSet.valueOf(beat.getHears().toByteArray());
      for (LinkHealth link : beat.getLinksList()) {
        if (!link.getSilent()) heard.set(link.getSender());
      }
      hears.add(heard.get(0, beats.length));
    }
    return new Earshot(hears);
  }

  /** Those that the link check has yet to connect with the rest, once all say whom they hear. */
  final List<Member> unconnected() {
    if (epoch.run != null || !Arrays.stream(beats).allMatch(Heartbeat::hasHears)) return List.of();
    return earshot().cutOff().stream().map(members::get).toList();
  }

  final Diagnosis diagnosis(Earshot earshot) {
    return new Diagnosis(routes.current(), routes.isProven(), epoch.job.udpPort, hosts(), earshot);
  }

  final List<Host> hosts() {
    List<Host> hosts = new ArrayList<>();
    for (Member member : members)
      hosts.add(
          new Host(
              member.name,
              places[hosts.size()],
              member.call.getOwnAddress(),
              member.call.getSeenAddress()));
    return hosts;
  }

  final boolean allCanRecover() {
    return epoch.coordinator.roster.capabilities.allHave(Capabilities.RECOVERY);
  }

  final void addUnicast(long now) {
    if (routes.mayAddUnicast() && allCanRecover() && addressing.addUnicast())
      note("Broadcast no longer connects the agents, so they send by unicast as well.", now);
  }

  /** Begins an epoch with smaller datagrams, if none of this size has come for long. */
  final boolean narrow(int datagramBytes, long now) {
    if (epoch.watchdog.stalledNanos(now) < 3 * timeoutNanos / 2
        || !epoch.job.relay.isEmpty()
        || datagramBytes <= RouteChooser.NARROW_DATAGRAM_BYTES
        || !allCanRecover()) return false;
    routes.narrow();
    restart(
        "Beacons arrive and frames do not, as on a path with a small MTU, so datagrams shrink to "
            + RouteChooser.NARROW_DATAGRAM_BYTES
            + " bytes.",
        now);
    return true;
  }

  /** Begins an epoch whose link check does not wait for unused links that still carry nothing. */
  final void restart(String why, long now) {
    Set<Link> unheard = new HashSet<>(unusedLinks());
    unheard.removeIf(earshot()::carries);
    epoch.coordinator.begin(why, unheard, now);
  }

  final void note(String text, long now) {
    epoch.history.note("link", text, now);
  }

  final Snapshot.LinkView view(int from, int to, double loss, boolean dead) {
    return new Snapshot.LinkView(epoch.names.get(from), epoch.names.get(to), loss, dead);
  }
}
