package frost.coordinator;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import frost.coordinator.internal.network.Addressing;
import frost.coordinator.internal.network.Diagnosis;
import frost.coordinator.internal.network.Earshot;
import frost.coordinator.internal.network.Host;
import frost.coordinator.internal.network.LinkCheck;
import frost.coordinator.internal.network.RouteChooser;
import frost.coordinator.internal.network.WantedGraph;
import frost.coordinator.report.Fit;
import frost.coordinator.report.Outcome;
import frost.core.BadInputException;
import frost.core.algorithm.Algorithm;
import frost.core.graph.DirectedGraph;
import frost.core.graph.Link;
import frost.proto.Protocol;
import frost.proto.internal.Capabilities;
import frost.proto.v1.Configure;
import frost.proto.v1.FromAgent;
import frost.proto.v1.FromAgent.BodyCase;
import frost.proto.v1.Heartbeat;
import frost.proto.v1.LinkHealth;
import frost.proto.v1.Offers;
import frost.proto.v1.Ready;
import frost.proto.v1.Report;
import frost.proto.v1.Reroute;
import frost.proto.v1.Start;
import frost.proto.v1.Survey;
import frost.proto.v1.ToAgent;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One membership and one graph, from configuration through the link check to its run. */
final class Epoch {
  /** How an epoch ends. */
  interface Listener {
    /** Another epoch is to follow, whose link check need not wait for {@code dead}. */
    void onNewEpoch(String why, Set<Link> dead, long now);

    /** {@code cutOff} names the agents without whom the others would be connected, if any. */
    void onDisconnected(String why, List<String> cutOff, long now);

    void onEnded(Ending ending, @Nullable Fit fit, long now);
  }

  private static final int SALT_BYTES = 32;

  final List<Member> members;
  final List<String> names;
  final WantedGraph wanted;

  final GraphWatch links;
  final SettledJob settled;
  final RunHistory history;
  final Barrier barrier;
  final Listener listener;
  final long begunAt;
  private final RouteChooser routes;
  private final Addressing addressing;
  private final boolean namesDeadLinks;
  private final long roundsBefore;
  private final List<double[]> firstEstimates;
  private final LinkCheck check;
  private final boolean sitesDrawSalt;
  private boolean checking;
  private List<Link> unusedLinks = List.of();
  private @Nullable DirectedGraph graph;
  private @Nullable EpochRun running;

  Epoch(
      SettledJob settled,
      List<Member> members,
      Set<Link> knownDead,
      long run,
      RouteChooser routes,
      RunHistory history,
      CoordinatorEffects effects,
      Listener listener,
      long now) {
    this.settled = settled;
    this.members = members;
    this.routes = routes;
    namesDeadLinks = knownDead.isEmpty();
    this.history = history;
    this.listener = listener;
    names = Member.names(members);
    firstEstimates = members.stream().map(member -> member.estimate).toList();
    begunAt = now;
    roundsBefore = history.rounds;
    for (Member member : members) {
      member.links = List.of();
      member.hears = null;
      member.longestDatagram = 0;
      member.round = roundsBefore;
    }
    Job job = settled.job();
    wanted =
        new WantedGraph(
            settled.topology().buildWithout(settled.allNames(), names, job.seed),
            settled.listensFirst(),
            settled.algorithm().needs() instanceof Algorithm.DoublyStochastic);
    links = GraphWatch.of(this);
    check = new LinkCheck(wanted, names, knownDead);
    addressing = new Addressing(history.epoch, routes);
    sitesDrawSalt = members.stream().allMatch(member -> member.call.getAgreesOnSalt());
    Configure common =
        Configure.newBuilder()
            .setRun(run)
            .setEpoch(history.epoch)
            .setSalt(ByteString.copyFrom(effects.randomBytes(SALT_BYTES)))
            .setSitesDrawSalt(sitesDrawSalt)
            .setAgents(members.size())
            .addAllSites(names)
            .setWantsMask(settled.kind().hasExactSums())
            .setSitesChange(job.isOpen() || names.size() < settled.allNames().size())
            .setSchema(settled.schema())
            .setL2(job.l2)
            .setHuberDelta(job.huberDelta)
            .setCost(job.cost)
            .setTransport(routes.current().transport())
            .setRelay(job.relay)
            .setPort(job.udpPort)
            .setDeriveStep(settled.algorithm().takesStep())
            .addAllDeriveAt(
                Protocol.toList(settled.algorithm().takesStep() ? settled.start() : new double[0]))
            .build();
    barrier = new Barrier(members.stream().map(member -> member.line).toList());
    List<ByteString> seen = members.stream().map(member -> member.call.getSeenAddress()).toList();
    barrier.ask(
        BodyCase.READY,
        id ->
            ToAgent.newBuilder()
                .setConfigure(
                    common.toBuilder()
                        .setId(id)
                        .setPeerAddress(Host.peerAddress(seen.get(id), seen))));
  }

  void onHeartbeat(Member member, Heartbeat heartbeat) {
    member.round = Math.max(member.round, roundsBefore + heartbeat.getRound());
    member.links = heartbeat.getLinksList();
    member.longestDatagram = heartbeat.getLongestDatagram();
    if (heartbeat.hasHears()) member.hears = heartbeat.getHears();
    links.onState(member, heartbeat.getMoving(), member.heardAt);
  }

  /** Takes what a member says of its sockets, at first and whenever that changes. */
  void onPlace(Member member, Ready place, long now) {
    if (checking && !place.getTrouble().isEmpty() && member.place.getTrouble().isEmpty())
      history.note("link", member.name + " cannot send or receive. " + place.getTrouble(), now);
    member.place = place;
    onMoved();
  }

  void onMoved() {
    addressing.onMoved();
  }

  void onAnswer(Member member, FromAgent message, long now) {
    if (message.hasReport()) {
      member.count(message.getReport().getCountersList());
      member.links = message.getReport().getLinksList();
      member.rejoining = false;
      links.onReport(member, message.getReport(), now);
      member.onTrial = false;
    }
    if (message.hasProgress() && running != null && links.advances(message.getProgress()))
      running.onProgress(message.getProgress(), now);
    if (message.hasReady()) onPlace(member, message.getReady(), now);
    if (!barrier.completes(member.line, message)) return;
    switch (message.getBodyCase()) {
      case READY -> onReady(now);
      case SEALED_SALTS -> passOnSalts(now);
      case SURVEY_RESULT -> onSurveyed(now);
      case REPORT -> requireNonNull(running).onReports(barrier.answers(FromAgent::getReport), now);
      default -> requireNonNull(running).onScored(barrier.answers(FromAgent::getScored), now);
    }
  }

  void onTime(long now) {
    if (checking && addressing.hasMoved()) reroute();
    if (running != null) running.onTime(now);
  }

  private void reroute() {
    List<Reroute> orders =
        addressing.update(
            hosts(),
            members.stream()
                .allMatch(member -> member.capabilities.contains(Capabilities.RECOVERY)));
    for (int id = 0; id < orders.size(); id++)
      members.get(id).line.send(ToAgent.newBuilder().setReroute(orders.get(id)));
  }

  private void onReady(long now) {
    List<Ready> ready = barrier.answers(FromAgent::getReady);
    for (int id = 0; id < ready.size(); id++) {
      members.get(id).derivedStep = ready.get(id).getDerivedStep();
      members.get(id).mask = ready.get(id).getMask();
    }
    if (!sitesDrawSalt) {
      beginCheck(now);
      return;
    }
    Offers offers =
        Offers.newBuilder().addAllOffers(ready.stream().map(Ready::getMask).toList()).build();
    barrier.ask(BodyCase.SEALED_SALTS, id -> ToAgent.newBuilder().setOffers(offers));
  }

  private void passOnSalts(long now) {
    List<ByteString> salts = barrier.answers(FromAgent::getSealedSalts).get(0).getSaltsList();
    if (salts.size() != members.size())
      throw new BadInputException(
          names.get(0) + " has not sealed a salt for each site. Install the same Frost on all.");
    for (int id = 0; id < members.size(); id++)
      members.get(id).line.send(ToAgent.newBuilder().setSealedSalt(salts.get(id)));
    beginCheck(now);
  }

  private void beginCheck(long now) {
    checking = true;
    Optional<String> flaw = check.flaw();
    if (flaw.isPresent()) {
      fail(
          flaw.get()
              + " It needs the agents that were lost; add links round them, or use a generated"
              + " topology.",
          now);
    } else {
      routes
          .onOpened(hosts())
          .ifPresentOrElse(next -> listener.onNewEpoch(next.why(), Set.of(), now), links::connect);
    }
  }

  void survey() {
    List<Host> hosts = hosts();
    barrier.ask(
        BodyCase.SURVEY_RESULT,
        id -> ToAgent.newBuilder().setSurvey(addressing.complete(check.survey(id), id, hosts)));
  }

  /** Starts on the wanted graph without a survey. Each agent is told what that would have held. */
  void startUnchecked() {
    List<Host> hosts = hosts();
    run(
        wanted.links(),
        id -> Start.newBuilder().setMoving(addressing.complete(Survey.newBuilder(), id, hosts)));
  }

  private void run(DirectedGraph on, IntFunction<Start.Builder> blank) {
    graph = on;
    running = settled.kind().run(this, on);
    running.start(on, blank);
  }

  void onConnected(long now) {
    routes.onConnected().ifPresent(news -> history.note("link", news, now));
  }

  void fail(String why, long now) {
    listener.onEnded(new Ending(Outcome.CLUSTER_FAILED, why), null, now);
  }

  /** Gives way to another epoch on the same graph. */
  void beginAgain(String why, long now) {
    listener.onNewEpoch(why, Set.copyOf(unusedLinks), now);
  }

  /** Ends a run on a moving graph with this report in place of those that have not come. */
  void finishWith(Report standIn, long now) {
    barrier.completeWith(FromAgent.newBuilder().setReport(standIn).build());
    requireNonNull(running).onReports(barrier.answers(FromAgent::getReport), now);
  }

  private void onSurveyed(long now) {
    Optional<DirectedGraph> found = check.judge(barrier.answers(FromAgent::getSurveyResult));
    if (found.isPresent()) {
      start(found.get(), now);
    } else if (check.hasMoreToAsk()) {
      survey();
    } else {
      RouteChooser.NextMove step =
          routes.onFailed(check.failure(diagnosis(check.earshot())), hosts(), begunAt, now);
      if (step instanceof RouteChooser.Switch next) listener.onNewEpoch(next.why(), Set.of(), now);
      else if (step instanceof RouteChooser.GiveUp last)
        listener.onDisconnected(last.why(), last.cutOff(), now);
      else survey();
    }
  }

  private void start(DirectedGraph found, long now) {
    if (namesDeadLinks) {
      for (String line : check.describeDead(diagnosis(check.earshot())))
        history.note("link", line + " The run goes on without it.", now);
    }
    onConnected(now);
    unusedLinks = check.dead();
    run(found, id -> Start.newBuilder());
  }

  /** Puts every agent's next start back where this epoch began. */
  void rewind() {
    for (int id = 0; id < members.size(); id++) members.get(id).estimate = firstEstimates.get(id);
  }

  /** The unused links that still carry nothing. */
  Set<Link> unheardLinks() {
    Set<Link> unheard = new HashSet<>(unusedLinks);
    unheard.removeIf(earshot()::carries);
    return unheard;
  }

  /** Links of the given graph that this epoch goes without. */
  List<Link> unusedLinks() {
    return unusedLinks;
  }

  /**
   * Who hears whom now. Where an agent does not say, its links in use stand in unless they are
   * silent.
   */
  Earshot earshot() {
    List<BitSet> hears = new ArrayList<>();
    for (Member member : members) {
      BitSet heard =
          member.hears == null ? new BitSet() : BitSet.valueOf(member.hears.toByteArray());
      for (LinkHealth link : member.links) {
        if (!link.getSilent()) heard.set(link.getSender());
      }
      hears.add(heard.get(0, members.size()));
    }
    return new Earshot(hears);
  }

  Diagnosis diagnosis(Earshot earshot) {
    return new Diagnosis(
        routes.current(), routes.isProven(), settled.job().udpPort, hosts(), earshot);
  }

  /** Has the agents send by unicast as well, and says whether that is new. */
  boolean addUnicast() {
    return addressing.addUnicast();
  }

  /** Why the network has changed beyond what this epoch can follow, if it has. */
  Optional<String> outdated() {
    return addressing.outdated();
  }

  /** Whether the rounds still need the network. */
  boolean isIterating() {
    return running != null && running.isIterating();
  }

  String name(Link link) {
    return names.get(link.from()) + " -> " + names.get(link.to());
  }

  private List<Host> hosts() {
    return members.stream().map(Member::host).toList();
  }

  @Nullable DirectedGraph graph() {
    return graph;
  }

  @Nullable Fit fit() {
    return running == null ? null : running.fit();
  }

  /** As {@link EpochRun#askToStop}. */
  boolean askToStop() {
    return running != null && running.askToStop();
  }

  boolean awaits(Member member) {
    return barrier.awaits(member.line);
  }

  /** Whether nothing happens only because {@code --tick-interval} says so. */
  boolean isResting() {
    return running != null && running.isResting();
  }

  String activity() {
    return running == null
        ? checking ? "checking the links" : "preparing the data"
        : history.task.activity(running.activity());
  }
}
