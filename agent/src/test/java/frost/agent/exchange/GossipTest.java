package frost.agent.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import frost.agent.internal.sum.MovingSumming;
import frost.core.internal.sum.ExactSum;
import frost.core.internal.sum.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Sums on a moving graph, datagram by datagram. */
class GossipTest {
  private final List<Peer> peers =
      IntStream.range(0, Peer.AGENTS).mapToObj(id -> new Peer(id, null)).toList();
  private final List<MovingSumming> sums =
      IntStream.range(0, Peer.AGENTS)
          .mapToObj(id -> DatagramFuzzer.gossiping(peers.get(id), id))
          .toList();
  private long now;

  /** One agent speaks at its next turn, and only these hear it. Returns its datagrams. */
  private int speak(int from, int... listeners) {
    now = Math.max(now, sums.get(from).due());
    sums.get(from).onTime(now);
    List<byte[]> said = peers.get(from).at(now);
    for (int to : listeners) {
      if (to != from) peers.get(to).hear(said, now);
    }
    return said.size();
  }

  private static long[] term(int entries, Random random) {
    long[] term = new long[2 * entries];
    for (int at = 0; at < term.length; at += 2)
      Field.add(term, at, random.nextLong(), random.nextLong() >>> 1);
    return term;
  }

  @Test
  void aTermLongerThanOneSumTakesSeveral() {
    int entries = 16_000;
    long[] expected = new long[2 * entries];
    for (int id = 0; id < Peer.AGENTS; id++) {
      long[] term = term(entries, new Random(id));
      Field.add(expected, term);
      sums.get(id).begin(term, now);
    }
    List<long[]> totals = new ArrayList<>();
    for (int turn = 0; turn < 10_000 && totals.size() < Peer.AGENTS; turn++) {
      speak(turn % Peer.AGENTS, 0, 1, 2, 3);
      for (MovingSumming each : sums) {
        long[] total = each.poll(now);
        if (total != null) totals.add(total);
      }
    }
    assertThat(totals).hasSize(Peer.AGENTS).allMatch(total -> Arrays.equals(total, expected));
    assertThat(sums.get(0).state().orElseThrow().getTotals()).isEqualTo(2);
  }

  @Test
  void twoTermsThatCameOnlyMixedAreBothMissing() {
    for (MovingSumming each : sums) each.begin(term(3, new Random(1)), now);
    speak(3, 2);
    speak(2);
    speak(2, 0);
    speak(1, 0);
    assertThat(sums.get(0).state().orElseThrow().getMissing()).isEqualTo(0b1100);
  }

  @Test
  void waitingAgentsGrowQuietAndIdleOnesNearlySilent() {
    for (MovingSumming each : sums) each.begin(term(3, new Random(1)), now);
    int waiting = 0;
    while (now < 10_000 * Peer.MILLI) waiting += speak(0);
    assertThat(waiting).isBetween(200, 500);

    for (int turn = 0; turn < 5 * Peer.AGENTS; turn++) {
      speak(turn % Peer.AGENTS, 0, 1, 2, 3);
      sums.forEach(each -> each.poll(now));
    }
    int idle = 0;
    for (long end = now + 10_000 * Peer.MILLI; now < end; ) idle += speak(0);
    assertThat(idle).isBetween(35, 45);
  }

  /** All begin a sum, and all hear that, but for {@code deaf} the term of agent 0. */
  private int beginTogether(int deaf) {
    now += Peer.MILLI;
    sums.forEach(each -> each.begin(term(3, new Random(1)), now));
    List<List<byte[]>> said = peers.stream().map(peer -> peer.at(now)).toList();
    for (int from = 0; from < Peer.AGENTS; from++) {
      for (int to = 0; to < Peer.AGENTS; to++) {
        if (to != from && !(to == deaf && from == 0)) peers.get(to).hear(said.get(from), now);
      }
    }
    for (int id = 0; id < Peer.AGENTS; id++)
      assertThat(sums.get(id).poll(now) == null).isEqualTo(id == deaf);
    return said.stream().mapToInt(List::size).sum();
  }

  @Test
  void agentsThatAllHearEachOtherSpeakOnceInASumUntilOneIsKeptWaiting() {
    beginTogether(-1);
    for (int sum = 0; sum < 5; sum++) assertThat(beginTogether(-1)).isEqualTo(Peer.AGENTS);

    beginTogether(3);
    long lostAt = now;
    assertThat(sums.get(1).due()).isGreaterThan(lostAt + 10 * Peer.MILLI);
    speak(3, 1);
    speak(1, 3);
    assertThat(sums.get(3).poll(now)).isNotNull();
    assertThat(now - lostAt).isLessThanOrEqualTo(2 * Peer.MILLI);
  }

  @Test
  void termsOfDifferentLengthsAreAMismatch() {
    sums.get(0).begin(new long[6], now);
    sums.get(1).begin(new long[8], now);
    speak(1, 0);
    assertThatThrownBy(() -> sums.get(0).poll(now)).isInstanceOf(ExactSum.Mismatch.class);
  }

  @Property(seed = "5", tries = 300)
  void damagedGossipBreaksNothing(@ForAll long seed) {
    Random random = new Random(seed);
    Peer listener = new Peer(1, null);
    MovingSumming summing = DatagramFuzzer.gossiping(listener, 1);
    List<byte[]> samples = DatagramFuzzer.gossipSamples();
    for (byte[] datagram : samples) {
      for (int k = random.nextInt(4); k > 0; k--)
        datagram[Header.BYTES + random.nextInt(Math.min(datagram.length - Header.BYTES, 60))] =
            (byte) (random.nextBoolean() ? -1 : random.nextInt(256));
      listener.hear(List.of(datagram), 0);
      summing.onTime(summing.due());
    }
    assertThat(listener.count("datagrams_received")).isEqualTo(samples.size());
  }
}
