package frost.agent.exchange;

import static frost.agent.exchange.Peer.KEY;
import static frost.agent.exchange.Peer.MILLI;
import static org.assertj.core.api.Assertions.assertThat;

import frost.proto.v1.Survey;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RepairTest {
  private static final double[] FRAME = new Random(1).doubles(800).toArray();
  private static final double[] SMALL = {1, 2};

  private final Peer sender = new Peer(0, KEY);
  private final Peer listener = new Peer(1, KEY, 0);

  @Test
  void aGapIsAskedForAtOnceAndOnlyItIsSentAgain() {
    listener.publish(SMALL, 0);
    List<byte[]> fragments = new ArrayList<>(sender.publish(FRAME, 0));
    fragments.remove(2);
    listener.hear(fragments, 0);
    assertThat(listener.exchange.due()).isZero();

    List<byte[]> repairs = sender.hear(listener.at(0), MILLI);
    assertThat(repairs).hasSize(1);
    listener.hear(repairs, MILLI);
    assertThat(listener.received(FRAME.length)).isEqualTo(FRAME);
  }

  @Test
  void aWhollyLostFrameIsAskedForAfterAPause() {
    listener.publish(SMALL, 0);
    sender.publish(SMALL, 0);
    assertThat(listener.at(MILLI)).isEmpty();
    listener.hear(sender.hear(listener.at(40 * MILLI), 40 * MILLI), 40 * MILLI);
    assertThat(listener.received(2)).isEqualTo(SMALL);
  }

  @Test
  void aRequestThatCrossesALateFrameCostsOneFragment() {
    listener.publish(SMALL, 0);
    List<byte[]> request = listener.at(40 * MILLI);
    assertThat(sender.publish(FRAME, 40 * MILLI)).hasSizeGreaterThan(2);
    assertThat(sender.hear(request, 41 * MILLI)).hasSize(1);
  }

  @Test
  void theLastFragmentOfAWhollyLostFrameBringsARequestForTheRest() {
    listener.publish(SMALL, 0);
    int fragments = sender.publish(FRAME, 0).size();
    listener.hear(sender.hear(listener.at(40 * MILLI), 40 * MILLI), 40 * MILLI);
    List<byte[]> rest = sender.hear(listener.at(40 * MILLI), 41 * MILLI);
    assertThat(rest).hasSize(fragments - 1);
    listener.hear(rest, 41 * MILLI);
    assertThat(listener.received(FRAME.length)).isEqualTo(FRAME);
  }

  @Test
  void aRequestIsRelayedOnceByEachAgent() {
    Peer relay = new Peer(2, KEY, 1);
    Peer another = new Peer(3, KEY, 1);
    listener.publish(SMALL, 0);
    sender.publish(SMALL, 0);
    List<byte[]> request = listener.at(40 * MILLI);

    List<byte[]> relayed = relay.hear(request, 40 * MILLI);
    assertThat(relayed).hasSize(1);
    assertThat(relay.hear(another.hear(request, 40 * MILLI), 40 * MILLI)).isEmpty();
    listener.hear(sender.hear(relayed, 40 * MILLI), 40 * MILLI);
    assertThat(listener.received(2)).isEqualTo(SMALL);
  }

  @Test
  void nobodyRelaysWhereTheSenderHearsTheListener() {
    listener.exchange.survey(Survey.getDefaultInstance(), 0);
    sender.exchange.survey(Survey.getDefaultInstance(), 0);
    sender.hear(listener.at(0), 0);
    listener.hear(sender.at(0), 0);
    listener.publish(SMALL, 0);
    List<byte[]> datagrams = listener.at(40 * MILLI);
    assertThat(listener.count("requests_sent")).isEqualTo(1);
    assertThat(new Peer(2, KEY, 1).hear(datagrams, 40 * MILLI)).isEmpty();
  }

  @Test
  void oneRepairServesListenersThatAskTogether() {
    Peer second = new Peer(2, KEY, 0);
    listener.publish(SMALL, 0);
    second.publish(SMALL, 0);
    sender.publish(SMALL, 0);
    assertThat(sender.hear(listener.at(40 * MILLI), 40 * MILLI)).hasSize(1);
    assertThat(sender.hear(second.at(40 * MILLI), 40 * MILLI)).isEmpty();
    assertThat(sender.count("requests_suppressed")).isEqualTo(1);
  }

  @Test
  void aFrameThatIsNotSentYetIsAskedForOnlyUntilABeaconWouldTell() {
    listener.publish(SMALL, 0);
    for (long now = 0; now < 10_000 * MILLI; now = listener.exchange.due()) listener.at(now);
    assertThat(listener.count("requests_sent")).isBetween(1L, 6L);
    assertThat(listener.exchange.health(0).get(0).getAwaited()).isTrue();
  }

  @Test
  void requestsForALostFrameBackOffAndGoOn() {
    listener.publish(SMALL, 0);
    listener.hear(sender.publish(FRAME, 0).subList(1, 5), 0);
    for (long now = 0; now < 10_000 * MILLI; now = listener.exchange.due()) listener.at(now);
    assertThat(listener.count("requests_sent")).isBetween(40L, 60L);
  }

  @Test
  void nothingIsAskedForWhileFragmentsKeepComing() {
    listener.publish(SMALL, 0);
    List<byte[]> queued = new ArrayList<>(sender.publish(new double[8_000], 0));
    queued.addAll(sender.publish(new double[8_000], MILLI));
    queued.remove(20);
    long now = 0;
    for (byte[] fragment : queued) {
      if (now > 400 * MILLI) assertThat(listener.at(now)).isEmpty();
      listener.hear(List.of(fragment), now);
      now += 100 * MILLI;
    }
    assertThat(listener.at(now + 100 * MILLI)).hasSize(1);
  }

  @Test
  void repairsThatMayBeOnTheirWayAreNotSentAgain() {
    listener.publish(SMALL, 0);
    listener.hear(sender.publish(FRAME, 0).subList(4, 5), 0);
    assertThat(sender.hear(listener.at(0), MILLI)).hasSize(4);

    List<byte[]> probe = sender.hear(listener.at(50 * MILLI), 50 * MILLI);
    assertThat(probe).hasSize(1);
    listener.hear(probe, 50 * MILLI);
    assertThat(sender.hear(listener.at(500 * MILLI), 500 * MILLI)).hasSize(3);
  }

  @Test
  void framesBeyondTheWindowAreNotKept() {
    for (int round = 0; round < Peer.WINDOW + 3; round++)
      listener.hear(sender.publish(new double[] {round}, 0), 0);
    assertThat(listener.count("dropped_too_early")).isEqualTo(3);
    for (int round = 0; round < Peer.WINDOW; round++) {
      assertThat(listener.received(1)).containsExactly(round);
      listener.exchange.advance();
    }
    assertThat(listener.exchange.isComplete()).isFalse();
  }

  @Test
  void aLargeFrameIsPaced() {
    double[] large = new Random(2).doubles(Peer.LONGEST_FRAME).toArray();
    List<byte[]> burst = sender.publish(large, 0);
    for (int bursts = 0; !burst.isEmpty(); bursts++) {
      assertThat(bursts).isLessThan(10);
      assertThat(burst.stream().mapToInt(datagram -> datagram.length).sum())
          .isLessThan(sender.bufferBytes() / Peer.AGENTS);
      listener.hear(burst, 0);
      burst =
          sender.exchange.due() == Long.MAX_VALUE ? List.of() : sender.at(sender.exchange.due());
    }
    assertThat(listener.received(large.length)).isEqualTo(large);
  }
}
