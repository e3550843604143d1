package frost.agent;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import frost.agent.exchange.Counters;
import frost.agent.exchange.Exchange;
import frost.agent.exchange.Medium;
import frost.agent.exchange.Wire;
import frost.agent.internal.mask.MaskAgreement;
import frost.agent.internal.mask.Masks;
import frost.agent.internal.program.ProgramSite;
import frost.agent.internal.rules.JobGuard;
import frost.agent.internal.sum.MovingSumming;
import frost.agent.internal.sum.SteadySumming;
import frost.agent.internal.sum.Summing;
import frost.agent.internal.task.Answer;
import frost.agent.internal.task.Assignment;
import frost.agent.internal.task.EstimateFeed;
import frost.agent.internal.task.TaskRunner;
import frost.agent.internal.tick.Stages;
import frost.agent.internal.tick.TickedPeriods;
import frost.agent.site.Site;
import frost.core.BadInputException;
import frost.core.graph.Weights;
import frost.core.internal.sum.PassPlan;
import frost.core.objective.Objective;
import frost.proto.Protocol;
import frost.proto.security.Credentials;
import frost.proto.v1.Configure;
import frost.proto.v1.FromAgent;
import frost.proto.v1.Heartbeat;
import frost.proto.v1.MaskOffer;
import frost.proto.v1.Offers;
import frost.proto.v1.Pass;
import frost.proto.v1.Ready;
import frost.proto.v1.Report;
import frost.proto.v1.Reroute;
import frost.proto.v1.Score;
import frost.proto.v1.Scored;
import frost.proto.v1.Solve;
import frost.proto.v1.SolverStart;
import frost.proto.v1.Start;
import frost.proto.v1.Survey;
import frost.proto.v1.Tick;
import frost.proto.v1.Transport;
import frost.proto.v1.Welcome;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One epoch at an agent: its objective, its medium, and the rounds that run over it. */
final class EpochSession {
  private record Prepared(
      @Nullable Objective objective,
      double derivedStep,
      @Nullable MaskAgreement agreement,
      MaskOffer offer) {}

  private final Configure epoch;
  private final Welcome welcome;
  private final AgentProcess process;
  private final Site site;
  private final Resumption resumption;
  private final JobGuard guard;
  private final Counters counters;
  private final EstimateFeed feed;
  private @Nullable MaskAgreement agreement;
  private Masks masks = new Masks(List.of());
  private @Nullable Objective objective;
  private @Nullable Medium medium;
  private @Nullable Exchange exchange;
  private @Nullable Rounds rounds;
  private @Nullable Summing summing;
  private @Nullable Solving solving;
  private boolean answered;

  /** By ID, of the agents that it may wait for. */
  private final Map<Integer, String> names = new HashMap<>();

  EpochSession(
      Configure epoch,
      Welcome welcome,
      AgentProcess process,
      Site site,
      Resumption resumption,
      JobGuard guard,
      Counters counters,
      EstimateFeed feed) {
    if (epoch.getTransport() == Transport.UNRECOGNIZED)
      throw new BadInputException(
          "The job has a transport that this agent does not know. Install the coordinator's release"
              + " of Frost here.");
    this.epoch = epoch;
    this.welcome = welcome;
    this.process = process;
    this.site = site;
    this.resumption = resumption;
    this.guard = guard;
    this.counters = counters;
    this.feed = feed;
  }

  void prepare() {
    process.compute(
        () -> {
          guard.admit(epoch, process.settings().credentials() != null);
          Objective built = welcome.getRead().hasStudy() ? null : site.objective(epoch);
          boolean derives = epoch.getDeriveStep() && guard.allowsOwnFigures();
          MaskAgreement begun =
              epoch.getWantsMask() || epoch.getSitesDrawSalt()
                  ? guard.agreement(epoch, process.effects().maskKey())
                  : null;
          return new Prepared(
              built,
              derives ? EngineSetup.derivedStep(epoch, requireNonNull(built)) : 0,
              begun,
              begun == null ? MaskOffer.getDefaultInstance() : begun.offer());
        },
        (prepared, now) -> open(prepared));
  }

  private void open(Prepared prepared) {
    objective = prepared.objective;
    agreement = prepared.agreement;
    AgentEffects.Opened opened = process.effects().open(epoch);
    Ready ready = opened.ready();
    // A coordinator of 0.1.0 would not see the trouble, and could do nothing about it.
    if (welcome.getStream() == 0 && !ready.getTrouble().isEmpty())
      throw new BadInputException(ready.getTrouble());
    medium = opened.medium();
    if (!epoch.getSitesDrawSalt()) connect(epoch.getSalt().toByteArray());
    process.tell(
        message()
            .setReady(
                ready.toBuilder().setDerivedStep(prepared.derivedStep).setMask(prepared.offer)));
  }

  void onOffers(Offers offers) {
    process.compute(
        () -> requireNonNull(agreement).salt().onOffers(offers.getOffersList()),
        (salts, now) -> process.tell(message().setSealedSalts(salts)));
  }

  void onSalt(ByteString parcel) {
    connect(requireNonNull(agreement).salt().open(parcel));
  }

  private void connect(byte[] salt) {
    Credentials credentials = process.settings().credentials();
    Wire wire =
        new Wire(
            epoch,
            credentials == null ? null : credentials.datagramKey(salt),
            requireNonNull(medium),
            counters);
    exchange = new Exchange(wire, TimeUnit.MILLISECONDS.toNanos(welcome.getTimeoutMillis()));
  }

  void survey(Survey survey, long now) {
    requireNonNull(exchange).survey(survey, now);
  }

  void start(Start start) {
    for (int k = 0; k < start.getNamesCount(); k++)
      names.put(start.getCovered(k), start.getNames(k));
    RunKind.of(start, process.settings().algorithm(start.getAlgorithm())).begin(this, start);
  }

  void beginSums(Start start) {
    process.compute(
        () -> admit(start, epoch.getWantsMask()),
        (agreed, now) -> {
          masks = agreed;
          if (start.hasMoving()) gossip(start, now);
          else listen(start, 0, now);
          report(Report.newBuilder(), now);
        });
  }

  void beginTicks(Start start, Stages stages) {
    process.compute(
        () -> {
          masks = admit(start, false);
          return EngineSetup.of(
              stages, epoch, start, process.settings(), requireNonNull(objective), resumption);
        },
        (setup, then) -> begin(start, setup, then));
  }

  /** Where one user runs the whole cluster, the result's note on masks is enough. */
  private Masks admit(Start start, boolean masked) {
    guard
        .admit(epoch, start, masked)
        .filter(exposure -> !process.settings().sharesErrors())
        .ifPresent(exposure -> process.effects().warn("This agent " + exposure + "."));
    return epoch.getWantsMask() ? requireNonNull(agreement).accept(start.getMasksList()) : masks;
  }

  private void begin(Start start, EngineSetup setup, long now) {
    checkWeights(start);
    if (resumption.resumed()) announceResumption();
    Exchange link = listen(start, setup.engine().longestFrame(), now);
    rounds =
        new Rounds(
            setup,
            new TickedPeriods(
                epoch, site, requireNonNull(objective), feed, process.effects()::interim),
            link,
            start.getCoveredCount(),
            resumption,
            process::schedule,
            // However quick another program's answers have been, the next may never come.
            !(site instanceof ProgramSite),
            this::report);
    rounds.onTick(Tick.newBuilder().setEndsStage(true).build(), now);
  }

  private void gossip(Start start, long now) {
    Survey directions = start.getMoving();
    Exchange link = requireNonNull(exchange);
    MovingSumming moving =
        new MovingSumming(link, epoch.getId(), epoch.getAgents(), link.roomIn(directions), now);
    link.startGossip(directions, moving);
    summing = moving;
  }

  private Exchange listen(Start start, int longestFrame, long now) {
    Exchange link = requireNonNull(exchange);
    int[] senders =
        start.getCoveredList().stream()
            .mapToInt(Integer::intValue)
            .filter(id -> id != epoch.getId())
            .toArray();
    link.start(
        senders,
        start.getWindow(),
        Math.max(longestFrame, start.hasPass() ? Summing.LONGEST_FRAME : 0),
        now);
    Pass pass = start.getPass();
    if (start.hasPass())
      summing =
          new SteadySumming(
              link,
              epoch.getId(),
              epoch.getAgents(),
              senders,
              new PassPlan(pass.getAnchor(), pass.getGatherRounds(), pass.getReturnRounds()));
    return link;
  }

  void solve(Solve order, TaskRunner task) {
    process.compute(() -> guard.admit(order), (heeded, now) -> beginSolving(heeded, task, now));
  }

  private void beginSolving(Solve order, TaskRunner task, long now) {
    Summing sums = requireNonNull(summing);
    solving = new Solving(task, sums, requireNonNull(exchange), epoch, process, this::report);
    solving.begin(
        new Assignment(
            welcome.getRead(),
            epoch,
            order,
            site,
            objective,
            sums.within(order.getRoundsLeft()),
            welcome.getWantsFingerprint(),
            masks,
            sums.speaks(epoch.getId())),
        now);
  }

  private void report(Report.Builder report, long now) {
    if (summing != null) summing.state().ifPresent(report::setMoving);
    Exchange link = requireNonNull(exchange);
    process.tell(
        message()
            .setReport(
                report
                    .setRound(link.round())
                    .addAllCounters(counters.toList())
                    .addAllLinks(link.health(now))));
  }

  /** A coordinator of 0.1.0 knows the event only by these words. */
  private void announceResumption() {
    String words = "resumed from its checkpoint";
    process.effects().warn("This agent " + words + ".");
    process.tell(
        welcome.getStream() == 0 ? message().setNotice(words) : message().setRestored(true));
  }

  private void checkWeights(Start start) {
    Weights own = process.settings().weights();
    if (own == null) return;
    if (!process.settings().algorithm(start.getAlgorithm()).takesWeights()) {
      process.notice("has --weights, for which " + start.getAlgorithm() + " has no use");
    } else if (!start.getNamesList().containsAll(own.names())) {
      process.notice(
          "has --weights for an agent that it does not hear; it weighs "
              + String.join(", ", start.getNamesList()));
    }
  }

  void tick(Tick tick, long now) {
    if (solving != null && !solving.isOver()) solving.onTick(tick, now);
    else requireNonNull(rounds).onTick(tick, now);
  }

  void score(Score order) {
    guard.checkOwnFigures();
    if (rounds == null)
      throw new BadInputException(
          "The coordinator asked for figures of this site alone, in a job that has no use for"
              + " them.");
    boolean first = !answered;
    answered = true;
    process.compute(
        () -> scored(order, first), (scored, now) -> process.tell(message().setScored(scored)));
  }

  /** An epoch may end with several orders to score, of which the first hands over the answer. */
  private Scored scored(Score order, boolean first) {
    Scored.Builder scored = Scored.newBuilder();
    double[] x = Protocol.toArray(order.getEstimateList());
    if (!order.getRequest().getNullOnly())
      site.score(epoch.getSchema(), x).ifPresent(scored::setScores);
    if (order.hasRequest())
      site.statistics(epoch, x, order.getRequest()).ifPresent(scored::setStatistics);
    if (first) {
      feed.end();
      // A coordinator before 0.3.0 names no outcome.
      String outcome = order.getOutcome().isEmpty() ? "unknown" : order.getOutcome();
      process
          .effects()
          .answer(new Answer(epoch, site, SolverStart.getDefaultInstance(), 0, outcome, x));
      site.answer(outcome, x.clone());
    }
    return scored.build();
  }

  /** Unlike other orders, this one does not wait for a computation to end. */
  void reroute(Reroute order) {
    if (medium == null || order.getEpoch() != epoch.getEpoch()) return;
    if (order.getAddUnicast()) medium.addUnicast();
    medium.directory(order.getDirectoryList());
    refresh();
  }

  /** Keeps the medium in step with the host's network, and the coordinator informed of it. */
  void refresh() {
    if (medium == null) return;
    medium
        .refresh()
        .filter(moved -> welcome.getStream() != 0)
        .ifPresent(moved -> process.tell(message().setMoved(moved)));
  }

  void onDatagram(byte[] datagram, int length, long now) {
    if (exchange == null) {
      counters.droppedIdle();
      return;
    }
    exchange.onDatagram(datagram, length, now);
    if (solving != null && !solving.isOver()) solving.poll(now);
    else if (rounds != null) rounds.poll(now);
    else reportSurvey(exchange, now);
  }

  void onTime(long now) {
    if (exchange == null) return;
    exchange.onTime(now);
    if (solving != null) solving.onTime(now);
    if (summing != null) summing.onTime(now);
    reportSurvey(exchange, now);
  }

  long due() {
    long due = exchange == null ? Long.MAX_VALUE : exchange.due();
    if (solving != null) due = Math.min(due, solving.due());
    return summing == null ? due : Math.min(due, summing.due());
  }

  void describe(Heartbeat.Builder heartbeat, long now) {
    if (exchange != null) exchange.describe(heartbeat, now);
    if (summing != null) summing.state().ifPresent(heartbeat::setMoving);
  }

  /** The agents whose frames this one waits for, or on a moving graph whose terms. */
  List<String> awaited() {
    BitSet ids = exchange == null ? new BitSet() : exchange.lacking();
    if (summing != null)
      summing.state().ifPresent(state -> ids.or(BitSet.valueOf(new long[] {state.getMissing()})));
    return ids.stream().mapToObj(names::get).toList();
  }

  FromAgent.Builder message() {
    return FromAgent.newBuilder().setEpoch(epoch.getEpoch());
  }

  private void reportSurvey(Exchange link, long now) {
    link.surveyed(now).ifPresent(result -> process.tell(message().setSurveyResult(result)));
  }
}
