package frost.coordinator;

import static java.util.Objects.requireNonNull;

import frost.coordinator.internal.Words;
import frost.coordinator.internal.network.Diagnosis;
import frost.coordinator.internal.network.Earshot;
import frost.coordinator.internal.network.Host;
import frost.coordinator.internal.network.LinkCheck;
import frost.coordinator.internal.network.Route;
import frost.coordinator.report.Snapshot;
import frost.core.graph.DirectedGraph;
import frost.core.graph.Link;
import frost.core.graph.Topology;
import frost.proto.v1.FromAgent;
import frost.proto.v1.FromAgent.BodyCase;
import frost.proto.v1.LinkHealth;
import frost.proto.v1.Start;
import frost.proto.v1.SurveyResult;
import frost.proto.v1.ToAgent;
import java.util.ArrayList;
import java.util.Arrays;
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
final class SteadyWatch extends GraphWatch {
  /** No beacon is longer, even among the most agents. */
  private static final int BEACON_BYTES = 400;

  /** The wait before a healed link is taken back doubles each time, up to a thousand timeouts. */
  private static final int MOST_DOUBLINGS = 10;

  private final LinkCheck check;

  /** Whether the user has yet to be told of the links that the check finds dead. */
  private final boolean deadAreNews;

  private final Map<Link, Long> healedAt = new HashMap<>();
  private List<Link> unused = List.of();
  private Set<Link> silent = Set.of();
  private long silentSince;

  SteadyWatch(Epoch epoch, Set<Link> knownDead) {
    super(epoch);
    check = new LinkCheck(wanted, epoch.names, knownDead);
    deadAreNews = knownDead.isEmpty();
    silentSince = epoch.begunAt;
  }

  @Override
  void begin(long now) {
    Optional<String> flaw = check.flaw();
    if (flaw.isEmpty()) super.begin(now);
    else
      epoch.coordinator.abort(
          flaw.get()
              + " It needs the agents that were lost; add links round them, or use a generated"
              + " topology.",
          now);
  }

  @Override
  void connect() {
    List<Host> hosts = hosts();
    epoch.barrier.ask(
        id -> ToAgent.newBuilder().setSurvey(addressing.complete(check.survey(id), id, hosts)),
        BodyCase.SURVEY_RESULT,
        FromAgent::getSurveyResult,
        this::onSurveyed);
  }

  private void onSurveyed(List<SurveyResult> results, long now) {
    Optional<DirectedGraph> found = check.judge(results);
    Diagnosis diagnosis = diagnosis(check.earshot());
    if (found.isPresent()) {
      if (deadAreNews)
        check
            .describeDead(diagnosis)
            .forEach(line -> note(line + " The run goes on without it.", now));
      routes.onConnected().ifPresent(news -> note(news, now));
      unused = check.dead();
      epoch.settled.kind().run(epoch, found.get()).start(id -> Start.newBuilder());
    } else if (check.hasMoreToAsk()) {
      connect();
    } else {
      onFailed(check.failure(diagnosis), now);
    }
  }

  private void onFailed(LinkCheck.Disconnection failure, long now) {
    Route tried = routes.current();
    LinkCheck.Disconnection last =
        routes.onFailed(failure, hosts(), epoch.begunAt, now).orElse(null);
    String why =
        "The agents are not connected by "
            + tried.label
            + ", so they try "
            + routes.current().label
            + ".";
    if (last != null) epoch.coordinator.onDisconnected(last.why(), last.cutOff(), now);
    else if (routes.current() != tried) epoch.coordinator.begin(why, Set.of(), now);
    else connect();
  }

  @Override
  List<Link> unusedLinks() {
    return unused;
  }

  @Override
  long progress() {
    return members.stream().mapToLong(member -> member.round).sum();
  }

  @Override
  Optional<String> holdUp(long now) {
    return Optional.of(silentLinks(now))
        .filter(dead -> !dead.isEmpty())
        .map(dead -> "Nothing comes over the link " + named(dead) + ", and there is no way round.");
  }

  @Override
  void recover(EpochRun run, Optional<String> stuck, long now) {
    Set<Link> latest = silentLinks(now);
    if (!latest.equals(silent)) silentSince = now;
    silent = latest;
    if (!run.isIterating() || !adapt(run.graph, now)) stuck.ifPresent(why -> giveUp(why, now));
  }

  /** Links in use that have gone silent although their sender still speaks to the coordinator. */
  private Set<Link> silentLinks(long now) {
    Set<Link> links = new LinkedHashSet<>();
    for (int to = 0; to < members.size(); to++) {
      for (LinkHealth link : beats[to].getLinksList()) {
        if (link.getSilent()
            && members.get(link.getSender()).line.silentNanos(now) < timeoutNanos / 2)
          links.add(new Link(link.getSender(), to));
      }
    }
    return links;
  }

  /** Whether a new epoch has begun. */
  private boolean adapt(DirectedGraph graph, long now) {
    Optional<String> outdated = addressing.outdated();
    outdated.ifPresent(why -> restart(why, now));
    if (outdated.isPresent()) return true;
    // Agents report a partition's links, and their healing, one by one. A part of them must not
    // pass for a link to route around.
    boolean settled = now - silentSince > timeoutNanos / 2;
    if (!silent.isEmpty()) return settled && routeRound(graph, now);
    return restoreHealed(now) || (settled && narrow(awaitedDatagramBytes(), now));
  }

  /** With no way round, waiting in the same epoch lets a partition heal without a trace. */
  private boolean routeRound(DirectedGraph graph, long now) {
    Earshot earshot = earshot();
    // An agent of 0.1.0 does not say whom it hears, so only a link check can tell what has healed.
    Predicate<Link> mayWork =
        link ->
            graph.has(link.from(), link.to())
                ? !silent.contains(link)
                : !beats[link.to()].hasHears() ? !wanted.listensFirst() : earshot.carries(link);
    if (wanted.usable(mayWork).unreachable().isEmpty()) {
      note("The link " + named(silent) + " has died.", now);
      Set<Link> dead = new HashSet<>(silent);
      unused.stream().filter(mayWork.negate()).forEach(dead::add);
      epoch.coordinator.begin("It routes round the dead link.", dead, now);
      return true;
    }
    addUnicast(now);
    return false;
  }

  /**
   * An epoch costs some progress, so a link must have been back for a while, and longer if it
   * flaps.
   */
  private boolean restoreHealed(long now) {
    if (unused.isEmpty()) return false;
    Earshot earshot = earshot();
    List<Link> healed = new ArrayList<>();
    for (Link link : unused) {
      boolean usable =
          earshot.carries(link)
              && (!wanted.twoWay() || earshot.carries(new Link(link.to(), link.from())));
      if (!usable) healedAt.remove(link);
      else if ((now - healedAt.computeIfAbsent(link, first -> now)) >> epoch.history.restorations
          > timeoutNanos) healed.add(link);
    }
    if (healed.isEmpty()) return false;
    epoch.history.restorations = Math.min(epoch.history.restorations + 1, MOST_DOUBLINGS);
    note("The link " + named(healed) + " works again.", now);
    restart("It takes the healed link back.", now);
    return true;
  }

  private void giveUp(String why, long now) {

    Earshot earshot = earshot();
    Diagnosis diagnosis = diagnosis(earshot);

    Optional<String> cause = Optional.empty();
    if (allCanRecover() && !silent.isEmpty()) {
      cause =
          diagnosis.widestCause().or(() -> Optional.of(diagnosis.cause(silent.iterator().next())));
    } else if (awaitedDatagramBytes() > 0) {
      cause = diagnosis.framesLost(awaitedDatagramBytes(), BEACON_BYTES);
    }
    epoch.coordinator.onDisconnected(
        cause.map(first -> first + " " + why).orElse(why),
        silent.isEmpty() ? List.of() : earshot.cutOff().stream().map(epoch.names::get).toList(),
        now);
  }

  /** The longest datagram of any sender whose frame is awaited although it has been sent, or 0. */
  private int awaitedDatagramBytes() {
    return Arrays.stream(beats)
        .flatMap(beat -> beat.getLinksList().stream())
        .filter(LinkHealth::getOverdue)
        .mapToInt(link -> beats[link.getSender()].getLongestDatagram())
        .max()
        .orElse(0);
  }

  private String named(Collection<Link> links) {
    return Words.list(links.stream().map(check::name).toList());
  }

  @Override
  List<Snapshot.LinkView> views() {
    DirectedGraph graph = requireNonNull(epoch.run).graph;
    List<Snapshot.LinkView> views = new ArrayList<>();
    for (int to = 0; to < graph.size(); to++) {
      Map<Integer, LinkHealth> health = new HashMap<>();
      for (LinkHealth link : beats[to].getLinksList()) health.put(link.getSender(), link);
      for (int from : graph.inNeighbours(to)) {
        LinkHealth link = health.getOrDefault(from, LinkHealth.getDefaultInstance());
        double loss = (double) link.getRepaired() / (double) Math.max(1, link.getFragments());
        views.add(view(from, to, loss, link.getSilent() || !members.get(from).isPresent()));
      }
    }
    for (Link link : unused) views.add(view(link.from(), link.to(), 1, true));
    return views;
  }

  @Override
  String graphFile() {
    return Topology.format(requireNonNull(epoch.run).graph, epoch.names);
  }

  @Override
  List<String> awaitedBy(int id) {
    return beats[id].getLinksList().stream()
        .filter(LinkHealth::getAwaited)
        .map(link -> epoch.names.get(link.getSender()))
        .toList();
  }
}
