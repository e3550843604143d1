package frost.coordinator;

import com.google.protobuf.ByteString;
import frost.coordinator.internal.network.Host;
import frost.coordinator.report.Fit;
import frost.core.BadInputException;
import frost.core.graph.Link;
import frost.proto.Protocol;
import frost.proto.v1.Configure;
import frost.proto.v1.FromAgent;
import frost.proto.v1.FromAgent.BodyCase;
import frost.proto.v1.Offers;
import frost.proto.v1.Ready;
import frost.proto.v1.SealedSalts;
import frost.proto.v1.ToAgent;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One membership and one graph, from the agents' configuration to the end of their run. */
final class Epoch {
  private static final int SALT_BYTES = 32;

  final Coordinator coordinator;
  final Job job;
  final SettledJob settled;
  final RunHistory history;
  final int number;
  final long begunAt;

  /** In ID order. */
  final List<Member> members;

  final List<String> names;
  final Barrier barrier;
  final GraphWatch links;
  final Watchdog watchdog;

  /** The agents' answers to their configuration, which hold their masks and derived steps. */
  List<Ready> ready = List.of();

  /** Null until the graph is known. */
  @Nullable EpochRun run;

  /** The link check need not wait for {@code knownDead}. */
  Epoch(Coordinator coordinator, SettledJob settled, Set<Link> knownDead, long now) {
    this.coordinator = coordinator;
    this.settled = settled;
    job = settled.job();
    history = coordinator.history;
    number = history.epoch;
    begunAt = now;
    members = coordinator.roster.active();
    names = Member.names(members);
    barrier = new Barrier(members);
    links = job.graph.watch(this, knownDead);
    watchdog = new Watchdog(this);
    for (Member member : members) member.round = history.rounds;
    configure();
  }

  private void configure() {
    boolean takesStep = settled.algorithm().takesStep();
    Configure common =
        Configure.newBuilder()
            .setRun(coordinator.run)
            .setEpoch(number)
            .setSalt(ByteString.copyFrom(coordinator.effects.randomBytes(SALT_BYTES)))
            .setSitesDrawSalt(sitesDrawSalt())
            .setAgents(members.size())
            .addAllSites(names)
            .setWantsMask(settled.kind().hasExactSums())
            .setSitesChange(job.isOpen() || names.size() < settled.allNames().size())
            .setSchema(settled.schema())
            .setL2(job.l2)
            .setHuberDelta(job.huberDelta)
            .setCost(job.cost)
            .setTransport(coordinator.routes.current().transport)
            .setRelay(job.relay)
            .setPort(job.udpPort)
            .setDeriveStep(takesStep)
            .addAllDeriveAt(takesStep ? Protocol.toList(settled.start()) : List.of())
            .build();
    List<ByteString> seen = members.stream().map(member -> member.call.getSeenAddress()).toList();
    IntFunction<Configure.Builder> own =
        id -> common.toBuilder().setId(id).setPeerAddress(Host.peerAddress(seen.get(id), seen));
    barrier.ask(
        id -> ToAgent.newBuilder().setConfigure(own.apply(id)),
        BodyCase.READY,
        FromAgent::getReady,
        this::onReady);
  }

  private boolean sitesDrawSalt() {
    return members.stream().allMatch(member -> member.call.getAgreesOnSalt());
  }

  private void onReady(List<Ready> answers, long now) {
    ready = answers;
    if (!sitesDrawSalt()) {
      links.begin(now);
      return;
    }
    Offers offers =
        Offers.newBuilder().addAllOffers(ready.stream().map(Ready::getMask).toList()).build();
    barrier.ask(
        id -> ToAgent.newBuilder().setOffers(offers),
        BodyCase.SEALED_SALTS,
        FromAgent::getSealedSalts,
        this::passOnSalts);
  }

  private void passOnSalts(List<SealedSalts> answers, long now) {
    List<ByteString> salts = answers.get(0).getSaltsList();
    if (salts.size() != members.size())
      throw new BadInputException(
          names.get(0) + " has not sealed a salt for each site. Install the same Frost on all.");
    barrier.tell(id -> ToAgent.newBuilder().setSealedSalt(salts.get(id)));
    links.begin(now);
  }

  /** Takes a message that bears this epoch's number. */
  void onMessage(Member member, FromAgent message, long now) {
    int id = idOf(member);
    if (id < 0) return;
    if (message.hasHeartbeat()) {
      links.onHeartbeat(id, message.getHeartbeat(), now);
      if (run != null)
        member.round = Math.max(member.round, run.roundsBefore + message.getHeartbeat().getRound());
    } else if (message.hasReport()) {
      member.process.counters = message.getReport().getCountersList();
      member.process.rejoining = false;
      member.onTrial = false;
      links.onReport(id, message.getReport(), now);
    } else if (message.hasReady() || message.hasMoved()) {
      links.onPlace(id, message.hasReady() ? message.getReady() : message.getMoved(), now);
    }
    if (run != null) run.onMessage(message, now);
    barrier.onAnswer(id, message, now);
  }

  /** -1 if it takes no part. */
  int idOf(Member member) {
    return Math.max(-1, Collections.binarySearch(names, member.name));
  }

  /** The names of those whose IDs pass the test. */
  List<String> named(IntPredicate test) {
    return IntStream.range(0, names.size()).filter(test).mapToObj(names::get).toList();
  }

  void end(Conclusion ending, @Nullable Fit fit, long now) {
    coordinator.end(history.task.conclude(ending), fit, now);
  }

  /** Whether nothing happens only because {@code --tick-interval} or the task says so. */
  boolean isResting() {
    return run != null && run.isResting();
  }
}
