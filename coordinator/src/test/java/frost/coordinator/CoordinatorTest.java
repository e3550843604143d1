package frost.coordinator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import frost.coordinator.report.Outcome;
import frost.coordinator.report.Result;
import frost.coordinator.report.Snapshot;
import frost.core.Limits;
import frost.core.graph.Link;
import frost.proto.Protocol;
import frost.proto.internal.Capabilities;
import frost.proto.v1.CoordinatorCheckpoint;
import frost.proto.v1.Description;
import frost.proto.v1.Failure;
import frost.proto.v1.FromAgent;
import frost.proto.v1.Heartbeat;
import frost.proto.v1.Join;
import frost.proto.v1.Piece;
import frost.proto.v1.Ready;
import frost.proto.v1.Start;
import frost.proto.v1.SurveyResult;
import frost.proto.v1.ToAgent;
import frost.proto.v1.Transport;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The test plays the agents. Agent k is on connection k. */
class CoordinatorTest implements CoordinatorEffects {
  private static final long SECOND = 1_000_000_000;
  private static final Description COST = Description.newBuilder().addParameters("x").build();

  private final Map<Integer, ToAgent> last = new HashMap<>();
  private final Random random = new Random(1);
  private Supplier<CoordinatorCheckpoint> saved;
  private Result result;
  private Coordinator coordinator;
  private long now;

  @Override
  public void send(int connection, ToAgent order) {
    if (!order.hasPing()) last.put(connection, order);
  }

  @Override
  public void close(int connection) {}

  @Override
  public byte[] randomBytes(int count) {
    byte[] bytes = new byte[count];
    random.nextBytes(bytes);
    return bytes;
  }

  @Override
  public void save(Supplier<CoordinatorCheckpoint> checkpoint) {
    saved = checkpoint;
  }

  @Override
  public void announce(Snapshot.Event event) {}

  @Override
  public void finished(Result ending) {
    result = ending;
  }

  private void say(int connection, FromAgent.Builder message) {
    coordinator.onMessage(connection, message.setEpoch(1).build(), now);
  }

  private void join(int connection, String name) {
    say(
        connection,
        FromAgent.newBuilder()
            .setJoin(
                Join.newBuilder()
                    .setProtocol(Protocol.VERSION)
                    .setName(name)
                    .setInstance(connection)));
    say(connection, FromAgent.newBuilder().setDescription(COST));
  }

  private void gather(Job job, String... names) {
    coordinator = new Coordinator(job, null, this, now);
    for (int k = 0; k < names.length; k++) join(k, names[k]);
  }

  /** Everyone is ready, and hears whom it is asked about over the links that work. */
  private void survey(int agents, Predicate<Link> works) {
    for (int k = 0; k < agents; k++)
      say(k, FromAgent.newBuilder().setReady(Ready.newBuilder().setPlace("eth" + k)));
    for (int asked = 0; asked < 2 && last.get(0).hasSurvey(); asked++) answerSurvey(agents, works);
  }

  private void answerSurvey(int agents, Predicate<Link> works) {
    for (int k = 0; k < agents; k++) {
      int to = k;
      List<Integer> audible =
          IntStream.range(0, agents)
              .filter(from -> from != to && works.test(new Link(from, to)))
              .boxed()
              .toList();
      List<Integer> senders =
          last.get(k).getSurvey().getSendersList().stream().filter(audible::contains).toList();
      say(
          k,
          FromAgent.newBuilder()
              .setSurveyResult(
                  SurveyResult.newBuilder().addAllSenders(senders).addAllAudible(audible)));
    }
  }

  private void pass(int seconds, Heartbeat.Builder heartbeat, int... alive) {
    for (int k = 0; k < seconds; k++) {
      now += SECOND;
      for (int connection : alive) say(connection, FromAgent.newBuilder().setHeartbeat(heartbeat));
      coordinator.onTime(now);
    }
  }

  @Test
  void idsGoByNameNotByArrival() {
    gather(new Job(3), "c", "a", "b");
    assertThat(IntStream.range(0, 3).map(k -> last.get(k).getConfigure().getId()))
        .containsExactly(2, 0, 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"frost", "frost-auto"})
  void frostIsToldNothingOfItsListeners(String algorithm) {
    gather(new Job(4).topology("skewed").algorithm(algorithm), "a", "b", "c", "d");
    survey(4, link -> true);
    Start start = last.get(0).getStart();
    assertThat(start.getNamesList()).containsExactly("a", "d");
    assertThat(start.hasOutDegree()).isFalse();
    assertThat(start.getMetropolisWeightsList()).isEmpty();
  }

  @Test
  void aSurplusAgentAndANamesakeAreRefused() {
    gather(new Job(2), "a", "b");
    join(2, "c");
    join(3, "a");
    pass(2, Heartbeat.newBuilder(), 0, 1);
    assertThat(last.get(2).getFinish().getMessage()).contains("already has its 2 agents");
    assertThat(last.get(3).getFinish().getMessage()).contains("named a is already connected");
    assertThat(last.get(3).getFinish().getExitCode()).isEqualTo(2);
    assertThat(coordinator.snapshot(now).epoch()).isEqualTo(1);
  }

  @Test
  void aRestartTakesOverFromAHostThatDiedWithoutHangingUpAndGetsANewKey() {
    gather(new Job(2), "a", "b");
    ByteString salt = last.get(1).getConfigure().getSalt();
    join(2, "a");
    pass(11, Heartbeat.newBuilder(), 1);
    say(2, FromAgent.newBuilder().setDescription(COST));
    assertThat(last.get(2).getConfigure().getEpoch()).isEqualTo(2);
    assertThat(last.get(2).getConfigure().getSalt()).hasSize(32).isNotEqualTo(salt);
  }

  @Test
  void anAgentThatReturnsWithOtherDataIsTurnedAway() {
    gather(new Job(2), "a", "b");
    coordinator.onClosed(0, now);
    say(
        2,
        FromAgent.newBuilder()
            .setJoin(Join.newBuilder().setProtocol(Protocol.VERSION).setName("a").setInstance(5)));
    say(2, FromAgent.newBuilder().setDescription(COST.toBuilder().setRows(7)));
    assertThat(last.get(2).getFinish().getMessage()).contains("not what it was");
    assertThat(result).isNull();
  }

  @Test
  void theLinkCheckNamesTheLinkAndItsLikelyCause() {
    gather(new Job(3).topology("ring").transport(Transport.BROADCAST), "a", "b", "c");
    survey(3, link -> link.to() != 1);
    assertThat(result.outcome()).isEqualTo(Outcome.CLUSTER_FAILED);
    assertThat(result.message()).contains("a -> b carries nothing", "b hears nobody", "firewall");

    gather(new Job(3).topology("ring").transport(Transport.BROADCAST), "a", "b", "c");
    survey(3, link -> link.to() != 1 && link.from() != 1);
    assertThat(result.message()).contains("wrong interface", "eth1");

    gather(new Job(3).topology("ring").transport(Transport.BROADCAST), "a", "b", "c");
    survey(3, link -> false);
    assertThat(result.message()).contains("drops broadcast", "--transport unicast");
  }

  @Test
  void slowIsNotDeadButEveryWaitEnds() {
    gather(new Job(2), "a", "b");
    survey(2, link -> true);
    pass(600, Heartbeat.newBuilder().setComputingMillis(1), 0, 1);
    assertThat(result).isNull();
    pass(72, Heartbeat.newBuilder(), 0, 1);
    assertThat(result.message()).contains("No progress", "a has not answered");

    gather(new Job(2), "a", "b");
    pass(1, Heartbeat.newBuilder().setComputingMillis(4_000_000), 0);
    assertThat(result.message()).contains("a has been in one computation");

    gather(new Job(3), "a", "b");
    pass(616, Heartbeat.newBuilder(), 0, 1);
    assertThat(result.message()).contains("Only 2 of 3 agents joined");
  }

  @Test
  void anAgentThatFailsOnEveryRestartEndsTheRun() {
    gather(new Job(2), "b", "a");
    for (int connection = 1; connection <= 10; connection++) {
      assertThat(result).isNull();
      coordinator.onClosed(connection, now);
      join(connection + 1, "a");
    }
    assertThat(result.message()).contains("Agent a was lost 10 times");
  }

  @Test
  void aFollowedJobThatIsStoppedBeforeItsFirstPeriodSpeaksOfNoEstimate() {
    gather(new Job(2).follow(Duration.ofSeconds(1)));
    coordinator.stopFollowing(now);
    assertThat(result.fit()).isNull();
    assertThat(result.message())
        .isEqualTo("Followed 0 periods, 0 late. The coordinator has no period's estimate.");
  }

  @Test
  void aCheckpointResumesOnlyItsOwnJob() {
    gather(new Job(2), "a", "b");
    CoordinatorCheckpoint checkpoint = saved.get();
    assertThatThrownBy(() -> new Coordinator(new Job(2).l2(3), checkpoint, this, 0))
        .hasMessageContaining("--l2 1.0");
    assertThat(new Coordinator(new Job(2).maxRounds(5), checkpoint, this, 0).snapshot(0).sentence())
        .isEqualTo("Waiting for a, b to come back.");
  }

  private void joinWithFingerprint(int connection, String name, String fingerprint) {
    say(
        connection,
        FromAgent.newBuilder()
            .setJoin(
                Join.newBuilder()
                    .setProtocol(Protocol.VERSION)
                    .setName(name)
                    .setInstance(connection)
                    .addAllCapabilities(Capabilities.ALL)));
    say(
        connection,
        FromAgent.newBuilder()
            .setDescription(COST)
            .setFingerprint(ByteString.copyFromUtf8(fingerprint)));
  }

  @Test
  void otherRowsOfTheSameShapeAreRefusedEvenByARestartedCoordinator() {
    gather(new Job(1));
    joinWithFingerprint(0, "a", "before");
    coordinator = new Coordinator(new Job(1), saved.get(), this, now);
    joinWithFingerprint(1, "a", "after");
    assertThat(last.get(1).getFinish().getMessage()).startsWith("The data of a has changed");
    joinWithFingerprint(2, "a", "before");
    assertThat(last.get(2).hasConfigure()).isTrue();
  }

  @Test
  void anAgentThatLacksWhatTheJobNeedsIsRefusedByName() {
    gather(new Job(2).relay("hub"), "old");
    assertThat(last.get(0).getFinish().getMessage())
        .startsWith("The Frost at old is too old for --relay");

    gather(new Job(2).l1(1));
    joinWithFingerprint(0, "new", "");
    join(1, "old");
    assertThat(result.outcome()).isEqualTo(Outcome.BAD_INPUT);
    assertThat(result.message()).startsWith("The Frost at old is too old for --l1");

    gather(new Job(2).algorithm("sonata"));
    joinWithFingerprint(0, "new", "");
    join(1, "old");
    assertThat(result.message()).startsWith("The Frost at old is too old for --algorithm sonata");
  }

  @Test
  void aRelayThatIsNotUpYetIsAwaited() {
    gather(new Job(1).relay("hub"));
    joinWithFingerprint(0, "a", "");
    say(
        0,
        FromAgent.newBuilder()
            .setReady(Ready.newBuilder().setTrouble("It cannot reach the relay.")));
    assertThat(result).isNull();
    assertThat(last.get(0).hasSurvey()).isTrue();
  }

  @Test
  void aHostWithoutItsInterfaceLeadsTheMessage() {
    gather(new Job(2).transport(Transport.BROADCAST));
    joinWithFingerprint(0, "a", "");
    joinWithFingerprint(1, "b", "");
    for (int k = 0; k < 2; k++) say(k, FromAgent.newBuilder().setReady(Ready.getDefaultInstance()));
    say(
        1,
        FromAgent.newBuilder()
            .setMoved(Ready.newBuilder().setTrouble("There is no interface wlan0.")));
    for (int second = 0; second < 100 && result == null; second++) {
      answerSurvey(2, link -> false);
      pass(1, Heartbeat.newBuilder(), 0, 1);
    }
    assertThat(result.message())
        .startsWith("b cannot send or receive. There is no interface wlan0.");
  }

  @Test
  void aLongOrderOrAnswerOnASlowLineIsProgress() {
    gather(
        new Job(1)
            .timeout(Duration.ofSeconds(3))
            .patience(Duration.ofSeconds(5))
            .start(random.doubles(200_000).toArray()));
    say(
        0,
        FromAgent.newBuilder()
            .setJoin(
                Join.newBuilder()
                    .setProtocol(Protocol.VERSION)
                    .setName("a")
                    .addAllCapabilities(Capabilities.ALL)));
    say(
        0,
        FromAgent.newBuilder()
            .setDescription(
                Description.newBuilder()
                    .addAllParameters(
                        IntStream.range(0, 200_000).mapToObj(j -> "x" + j).toList())));
    for (int piece = 1; piece <= 20; piece++) {
      say(
          0,
          FromAgent.newBuilder().setReceived(piece).setHeartbeat(Heartbeat.getDefaultInstance()));
      pass(1, Heartbeat.newBuilder());
    }
    for (int piece = 0; piece < 20; piece++) {
      say(
          0,
          FromAgent.newBuilder()
              .setPiece(Piece.newBuilder().setContent(ByteString.copyFrom(new byte[100]))));
      pass(1, Heartbeat.newBuilder());
    }
    assertThat(result).isNull();
    pass(10, Heartbeat.newBuilder(), 0);
    assertThat(result.message()).startsWith("No progress");
  }

  @Test
  void theVerdictOnAnAbsentAgentKeepsItsLastFailure() {
    gather(new Job(1).continueOnAgentLoss(true), "a");
    say(
        0,
        FromAgent.newBuilder().setFailure(Failure.newBuilder().setMessage("The sensor is gone.")));
    pass(61, Heartbeat.newBuilder());
    assertThat(result.message()).contains("has been away", "The sensor is gone.");
  }

  @Test
  void theWordsOfANoticeDoNotDecideItsKind() {
    gather(new Job(2));
    joinWithFingerprint(0, "a", "");
    join(1, "released");
    say(0, FromAgent.newBuilder().setNotice("resumed from its checkpoint"));
    say(0, FromAgent.newBuilder().setRestored(true));
    say(1, FromAgent.newBuilder().setNotice("resumed from its checkpoint"));
    assertThat(coordinator.snapshot(now).events())
        .extracting(Snapshot.Event::kind)
        .endsWith("warning", "rejoined", "rejoined");
  }

  @Test
  void aRestartKeepsTheWholeHessianOnceItHasTakenOver() {
    Description wide =
        Description.newBuilder()
            .addAllParameters(IntStream.range(0, 2_000).mapToObj(j -> "x" + j).toList())
            .build();
    CoordinatorCheckpoint checkpoint = null;
    for (boolean widened : new boolean[] {false, true}) {
      coordinator =
          new Coordinator(
              new Job(1),
              widened ? checkpoint.toBuilder().setEpoch(0).setWidened(true).build() : null,
              this,
              now);
      say(
          0,
          FromAgent.newBuilder()
              .setJoin(Join.newBuilder().setProtocol(Protocol.VERSION).setName("a")));
      say(0, FromAgent.newBuilder().setDescription(wide));
      survey(1, link -> true);
      checkpoint = saved.get();
      assertThat(last.get(0).getStart().getFullHessian()).isEqualTo(widened);
      assertThat(checkpoint.getWidened()).isEqualTo(widened);
    }
  }

  private Roster rosterOf(Job job, Description description, double[] estimate) {
    Roster roster = new Roster(job, 1, new RunHistory(job, 1, event -> {}), this, null);
    for (int k = 0; description != null && k < job.agents(); k++) {
      Member member = new Member("a" + k, 0);
      member.description = description;
      member.estimate = estimate;
      roster.restore(member);
    }
    return roster;
  }

  @Test
  void theLargestJobFitsACheckpoint() throws IOException {
    Job job = new Job(Limits.AGENTS);
    Description named = Description.newBuilder().addParameters("x".repeat(3_000_000)).build();
    double[] estimate = random.doubles(1_000_000).toArray();

    byte[] bytes = Checkpointing.capture(rosterOf(job, named, estimate), 0).get().toByteArray();
    assertThat(bytes.length).isLessThan(12_000_000);

    Roster restored = rosterOf(job, null, null);
    Checkpointing.restore(CoordinatorCheckpoint.parseFrom(bytes), restored, 0);
    assertThat(restored.all()).hasSize(Limits.AGENTS);
    Member lastOne = restored.all().get(Limits.AGENTS - 1);
    assertThat(lastOne.description).isEqualTo(named);
    assertThat(Arrays.equals(lastOne.estimate, estimate)).isTrue();
  }
}
