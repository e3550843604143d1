package frost.coordinator;

import frost.coordinator.internal.books.CommonCapabilities;
import frost.coordinator.internal.books.Ending;
import frost.coordinator.internal.books.Member;
import frost.coordinator.internal.books.MovingWatch;
import frost.coordinator.internal.books.RunHistory;
import frost.coordinator.internal.network.Diagnosis;
import frost.coordinator.internal.network.Earshot;
import frost.coordinator.internal.network.RouteChooser;
import frost.core.graph.DirectedGraph;
import frost.core.graph.Link;
import frost.proto.internal.Capabilities;
import frost.proto.v1.LinkHealth;
import frost.proto.v1.Report;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Adapts a running epoch to the network as the agents' heartbeats show it now. */
final class Recovery {
  /** What only a new epoch or an ending can mend. */
  interface Listener {
    /** The link check need not wait for {@code dead}. */
    void onNewGraph(String why, Set<Link> dead, long now);

    /**
     * {@code cutOff} names the agents without whom the others would be connected, if there are
     * such.
     */
    void onDisconnected(String why, List<String> cutOff, long now);
  }

  /** Heartbeats come no more often, so there is nothing new to judge sooner. */
  private static final long PERIOD_NANOS = 125_000_000;

  /** No beacon is longer, even among the most agents. */
  private static final int BEACON_BYTES = 400;

  /** The wait before a healed link is taken back doubles each time, up to a thousand timeouts. */
  private static final int MOST_DOUBLINGS = 10;

  private final Job job;
  private final RouteChooser routes;
  private final RunHistory history;
  private final CommonCapabilities capabilities;
  private final Watchdog watchdog;
  private final Listener listener;
  private final Map<Link, Long> healedAt = new HashMap<>();
  private @Nullable Epoch watched;
  private Set<Link> silent = Set.of();
  private long silentSince;
  private long due;
  private int restorations;

  Recovery(
      Job job,
      RouteChooser routes,
      RunHistory history,
      CommonCapabilities capabilities,
      Watchdog watchdog,
      Listener listener) {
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
    Set<Link> latest = epoch.silentLinks(now);
    if (epoch != watched) healedAt.clear();
    if (epoch != watched || !latest.equals(silent)) silentSince = now;
    watched = epoch;
    silent = latest;
    Optional<String> stuck = watchdog.check(epoch, now);
    DirectedGraph graph = epoch.graph();
    if (graph != null && epoch.moving != null) {
      follow(epoch, epoch.moving, stuck, now);
      return;
    }
    if (graph != null && epoch.isIterating() && adapt(epoch, graph, now)) return;
    stuck.ifPresent(why -> giveUp(epoch, why, now));
  }

  /** On a moving graph no link matters by itself, and only a long stall calls for anything. */
  private void follow(Epoch epoch, MovingWatch sums, Optional<String> stuck, long now) {
    sums.onTime(epoch.isResting(), now);
    if (sums.totals() > 0) routes.onConnected().ifPresent(news -> history.note("link", news, now));
    Optional<Report> standIn = sums.standIn(epoch::awaits, now);
    if (standIn.isPresent()) {
      epoch.finishWith(standIn.get(), now);
    } else if (epoch.outdated().isPresent()) {
      restart(epoch.outdated().get(), Set.of(), now);
    } else if (stuck.isPresent()) {
      String cause =
          epoch
              .diagnosis(epoch.earshot())
              .widestCause()
              .map(text -> " Otherwise: " + text)
              .orElse("");
      listener.onDisconnected(
          stuck.get() + " If agents stay out of range for so long, raise --patience." + cause,
          sums.cutOff(),
          now);
    } else if (watchdog.stalledNanos(now) > job.timeout.toNanos() && sums.allAreSumming()) {
      Earshot earshot = epoch.earshot();
      if (epoch.wanted.usable(earshot::carries).unreachable().isEmpty())
        narrow(
            epoch,
            epoch.members.stream().mapToInt(member -> member.longestDatagram).max().orElse(0),
            now);
      else if (sums.totals() == 0 || earshot.hears().stream().allMatch(BitSet::isEmpty))
        addUnicast(epoch, now);
    }
  }

  /** Whether a new epoch has begun. */
  private boolean adapt(Epoch epoch, DirectedGraph graph, long now) {
    Optional<String> outdated = epoch.outdated();
    if (outdated.isPresent()) return restart(outdated.get(), unheard(epoch), now);
    // Agents report a partition's links, and their healing, one by one. A part of them must not
    // pass for a link to route around.
    boolean steady = now - silentSince > job.timeout.toNanos() / 2;
    if (!silent.isEmpty()) return steady && routeRound(epoch, graph, now);
    return restoreHealed(epoch, now) || (steady && narrow(epoch, awaitedDatagramBytes(epoch), now));
  }

  /** With no way round, waiting in the same epoch lets a partition heal without a trace. */
  private boolean routeRound(Epoch epoch, DirectedGraph graph, long now) {
    Earshot earshot = epoch.earshot();
    // An agent of 0.1.0 does not say whom it hears, so only a link check can tell what has healed.
    Predicate<Link> mayWork =
        link ->
            graph.has(link.from(), link.to())
                ? !silent.contains(link)
                : epoch.members.get(link.to()).hears == null
                    ? !epoch.wanted.listensFirst()
                    : earshot.carries(link);
    if (epoch.wanted.usable(mayWork).unreachable().isEmpty()) {
      history.note("link", "The link " + named(silent, epoch) + " has died.", now);
      Set<Link> dead = new HashSet<>(silent);
      epoch.unusedLinks().stream().filter(mayWork.negate()).forEach(dead::add);
      return restart("It routes round the dead link.", dead, now);
    }
    addUnicast(epoch, now);
    return false;
  }

  private void addUnicast(Epoch epoch, long now) {
    if (routes.mayAddUnicast() && capabilities.allHave(Capabilities.RECOVERY) && epoch.addUnicast())
      history.note(
          "link", "Broadcast no longer connects the agents, so they send by unicast as well.", now);
  }

  /**
   * An epoch costs some progress, so a link must have been back for a while, and longer if it
   * flaps.
   */
  private boolean restoreHealed(Epoch epoch, long now) {
    if (epoch.unusedLinks().isEmpty()) return false;
    Earshot earshot = epoch.earshot();
    for (Link link : epoch.unusedLinks()) {
      boolean usable =
          earshot.carries(link)
              && (!epoch.wanted.twoWay() || earshot.carries(new Link(link.to(), link.from())));
      if (usable) healedAt.putIfAbsent(link, now);
      else healedAt.remove(link);
    }
    List<Link> healed =
        epoch.unusedLinks().stream()
            .filter(
                link ->
                    (now - healedAt.getOrDefault(link, now)) >> restorations
                        > job.timeout.toNanos())
            .toList();
    if (healed.isEmpty()) return false;
    restorations = Math.min(restorations + 1, MOST_DOUBLINGS);
    history.note("link", "The link " + named(healed, epoch) + " works again.", now);
    return restart("It takes the healed link back.", unheard(epoch), now);
  }

  /** Every link carries beacons, and yet a frame in large datagrams has not come for long. */
  private boolean narrow(Epoch epoch, int datagramBytes, long now) {
    if (watchdog.stalledNanos(now) < 3 * job.timeout.toNanos() / 2
        || !job.relay.isEmpty()
        || datagramBytes <= RouteChooser.NARROW_DATAGRAM_BYTES
        || !capabilities.allHave(Capabilities.RECOVERY)) return false;
    routes.narrow();
    return restart(
        "Beacons arrive and frames do not, as on a path with a small MTU, so datagrams shrink to "
            + RouteChooser.NARROW_DATAGRAM_BYTES
            + " bytes.",
        unheard(epoch),
        now);
  }

  private void giveUp(Epoch epoch, String why, long now) {
    if (epoch.graph() == null) {
      listener.onDisconnected(why, List.of(), now);
      return;
    }
    Earshot earshot = epoch.earshot();
    Diagnosis diagnosis = epoch.diagnosis(earshot);
    boolean informed = capabilities.allHave(Capabilities.RECOVERY);
    Optional<String> cause = Optional.empty();
    if (informed && !silent.isEmpty()) {
      cause =
          diagnosis.widestCause().or(() -> Optional.of(diagnosis.cause(silent.iterator().next())));
    } else if (awaitedDatagramBytes(epoch) > 0) {
      cause = diagnosis.framesLost(awaitedDatagramBytes(epoch), BEACON_BYTES);
    }
    listener.onDisconnected(
        cause.map(first -> first + " " + why).orElse(why),
        silent.isEmpty() ? List.of() : earshot.cutOff().stream().map(epoch.names::get).toList(),
        now);
  }

  /** The longest datagram of any sender whose frame is awaited although it has been sent, or 0. */
  private static int awaitedDatagramBytes(Epoch epoch) {
    int longest = 0;
    for (Member listener : epoch.members) {
      for (LinkHealth link : listener.links) {
        if (link.getOverdue())
          longest = Math.max(longest, epoch.members.get(link.getSender()).longestDatagram);
      }
    }
    return longest;
  }

  private static Set<Link> unheard(Epoch epoch) {
    Earshot earshot = epoch.earshot();
    Set<Link> unheard = new HashSet<>(epoch.unusedLinks());
    unheard.removeIf(earshot::carries);
    return unheard;
  }

  private boolean restart(String why, Set<Link> dead, long now) {
    listener.onNewGraph(why, dead, now);
    return true;
  }

  private static String named(Collection<Link> links, Epoch epoch) {
    return Ending.list(links.stream().map(epoch::name).toList());
  }
}
