package frost.coordinator;

import static java.util.Objects.requireNonNull;

import frost.coordinator.internal.network.Diagnosis;
import frost.coordinator.internal.network.Earshot;
import frost.coordinator.report.Snapshot;
import frost.core.graph.DirectedGraph;
import frost.core.graph.Link;
import frost.core.graph.Topology;
import frost.proto.v1.LinkHealth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Watches a graph that stands still: it routes round links that die, and takes back those that
 * heal.
 */
final class SteadyWatch implements GraphWatch {
  /** No beacon is longer, even among the most agents. */
  private static final int BEACON_BYTES = 400;

  /** The wait before a healed link is taken back doubles each time, up to a thousand timeouts. */
  private static final int MOST_DOUBLINGS = 10;

  private final Epoch epoch;
  private final long timeoutNanos;
  private final Map<Link, Long> healedAt = new HashMap<>();
  private Set<Link> silent = Set.of();
  private long silentSince;

  SteadyWatch(Epoch epoch) {
    this.epoch = epoch;
    timeoutNanos = epoch.settled.job().timeout.toNanos();
    silentSince = epoch.begunAt;
  }

  @Override
  public void connect() {
    epoch.survey();
  }

  @Override
  public long progress() {
    return epoch.members.stream().mapToLong(member -> member.round).sum();
  }

  @Override
  public Optional<String> holdUp(long now) {
    return Optional.of(silentLinks(now))
        .filter(dead -> !dead.isEmpty())
        .map(dead -> "Nothing comes over the link " + named(dead) + ", and there is no way round.");
  }

  @Override
  public void recover(Recovery recovery, DirectedGraph graph, Optional<String> stuck, long now) {
    Set<Link> latest = silentLinks(now);
    if (!latest.equals(silent)) silentSince = now;
    silent = latest;
    if (!epoch.isIterating() || !adapt(recovery, graph, now))
      stuck.ifPresent(why -> giveUp(recovery, why, now));
  }

  /** Links in use that have gone silent although their sender still speaks to the coordinator. */
  private Set<Link> silentLinks(long now) {
    Set<Link> links = new LinkedHashSet<>();
    for (int to = 0; to < epoch.members.size(); to++) {
      for (LinkHealth link : epoch.members.get(to).links) {
        if (link.getSilent()
            && now - epoch.members.get(link.getSender()).heardAt < timeoutNanos / 2)
          links.add(new Link(link.getSender(), to));
      }
    }
    return links;
  }

  /** Whether a new epoch has begun. */
  private boolean adapt(Recovery recovery, DirectedGraph graph, long now) {
    Optional<String> outdated = epoch.outdated();
    if (outdated.isPresent()) return recovery.restart(outdated.get(), epoch.unheardLinks(), now);
    // Agents report a partition's links, and their healing, one by one. A part of them must not
    // pass for a link to route around.
    boolean settled = now - silentSince > timeoutNanos / 2;
    if (!silent.isEmpty()) return settled && routeRound(recovery, graph, now);
    return restoreHealed(recovery, now)
        || (settled && recovery.narrow(epoch, awaitedDatagramBytes(), now));
  }

  /** With no way round, waiting in the same epoch lets a partition heal without a trace. */
  private boolean routeRound(Recovery recovery, DirectedGraph graph, long now) {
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
      epoch.history.note("link", "The link " + named(silent) + " has died.", now);
      Set<Link> dead = new HashSet<>(silent);
      epoch.unusedLinks().stream().filter(mayWork.negate()).forEach(dead::add);
      return recovery.restart("It routes round the dead link.", dead, now);
    }
    recovery.addUnicast(epoch, now);
    return false;
  }

  /**
   * An epoch costs some progress, so a link must have been back for a while, and longer if it
   * flaps.
   */
  private boolean restoreHealed(Recovery recovery, long now) {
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
                    (now - healedAt.getOrDefault(link, now)) >> recovery.restorations
                        > timeoutNanos)
            .toList();
    if (healed.isEmpty()) return false;
    recovery.restorations = Math.min(recovery.restorations + 1, MOST_DOUBLINGS);
    epoch.history.note("link", "The link " + named(healed) + " works again.", now);
    return recovery.restart("It takes the healed link back.", epoch.unheardLinks(), now);
  }

  private void giveUp(Recovery recovery, String why, long now) {

    Earshot earshot = epoch.earshot();
    Diagnosis diagnosis = epoch.diagnosis(earshot);
    boolean informed = recovery.allCanRecover();
    Optional<String> cause = Optional.empty();
    if (informed && !silent.isEmpty()) {
      cause =
          diagnosis.widestCause().or(() -> Optional.of(diagnosis.cause(silent.iterator().next())));
    } else if (awaitedDatagramBytes() > 0) {
      cause = diagnosis.framesLost(awaitedDatagramBytes(), BEACON_BYTES);
    }
    epoch.listener.onDisconnected(
        cause.map(first -> first + " " + why).orElse(why),
        silent.isEmpty() ? List.of() : earshot.cutOff().stream().map(epoch.names::get).toList(),
        now);
  }

  /** The longest datagram of any sender whose frame is awaited although it has been sent, or 0. */
  private int awaitedDatagramBytes() {
    int longest = 0;
    for (Member listener : epoch.members) {
      for (LinkHealth link : listener.links) {
        if (link.getOverdue())
          longest = Math.max(longest, epoch.members.get(link.getSender()).longestDatagram);
      }
    }
    return longest;
  }

  private String named(Collection<Link> links) {
    return Ending.list(links.stream().map(epoch::name).toList());
  }

  @Override
  public List<Snapshot.LinkView> views() {
    DirectedGraph graph = requireNonNull(epoch.graph());
    List<Snapshot.LinkView> views = new ArrayList<>();
    for (int to = 0; to < graph.size(); to++) {
      Member listener = epoch.members.get(to);
      Map<Integer, LinkHealth> health = new HashMap<>();
      for (LinkHealth link : listener.links) health.put(link.getSender(), link);
      for (int from : graph.inNeighbours(to)) {
        LinkHealth link = health.getOrDefault(from, LinkHealth.getDefaultInstance());
        double loss = (double) link.getRepaired() / (double) Math.max(1, link.getFragments());
        views.add(
            new Snapshot.LinkView(
                epoch.names.get(from),
                listener.name,
                loss,
                link.getSilent() || !epoch.members.get(from).isPresent()));
      }
    }
    for (Link link : epoch.unusedLinks())
      views.add(
          new Snapshot.LinkView(epoch.names.get(link.from()), epoch.names.get(link.to()), 1, true));
    return views;
  }

  @Override
  public String graphFile() {
    return Topology.format(requireNonNull(epoch.graph()), epoch.names);
  }

  @Override
  public List<String> awaitedBy(Member member) {
    return Watchdog.awaitedBy(member, epoch);
  }
}
