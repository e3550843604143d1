package frost.agent.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import frost.agent.internal.sum.SteadySumming;
import frost.core.internal.sum.PassPlan;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Sums on a complete graph that loses frames, datagram by datagram. */
class PassedTotalTest {
  private final List<Peer> peers =
      IntStream.range(0, Peer.AGENTS).mapToObj(id -> new Peer(id, Peer.KEY, others(id))).toList();
  private final List<SteadySumming> sums =
      IntStream.range(0, Peer.AGENTS)
          .mapToObj(
              id ->
                  new SteadySumming(
                      peers.get(id).exchange, id, Peer.AGENTS, others(id), new PassPlan(0, 1, 0)))
          .toList();

  private static int[] others(int id) {
    return IntStream.range(0, Peer.AGENTS).filter(other -> other != id).toArray();
  }

  /** Each agent's term is its ID plus one. Only the hearers get the frames. */
  private void begin(long now, int... hearers) {
    for (int id = 0; id < Peer.AGENTS; id++) sums.get(id).begin(new long[] {id + 1, 0}, now);
    for (Peer from : peers) {
      List<byte[]> frame = from.hear(List.of(), now);
      for (int to : hearers)
        peers.get(to).exchange.onDatagram(frame.get(0), frame.get(0).length, now);
    }
  }

  @Test
  void whereNothingIsLostNoTotalIsPassedOn() {
    begin(0, 0, 1, 2, 3);
    for (SteadySumming sum : sums) assertThat(sum.poll(0)).containsExactly(10, 0);
    for (Peer peer : peers) assertThat(peer.count("datagrams_sent")).isOne();
  }

  @Test
  void onePassedTotalMakesUpForAllLostFramesOfItsOwnSumOnly() {
    begin(0, 1, 2, 3);
    long now = peers.get(0).exchange.due();
    List<byte[]> requests = peers.get(0).at(now);
    for (int id : others(0)) {
      peers.get(0).hear(peers.get(id).hear(requests, now), now);
      assertThat(sums.get(id).poll(now)).containsExactly(10, 0);
    }
    assertThat(sums.get(0).poll(now)).containsExactly(10, 0);
    List<byte[]> stale = peers.get(0).at(now);

    begin(now, 0);
    peers.get(1).hear(stale, now);
    assertThat(sums.get(1).poll(now)).isNull();
    assertThat(sums.get(0).poll(now)).containsExactly(10, 0);
    peers.get(1).hear(peers.get(0).at(now), now);
    assertThat(sums.get(1).poll(now)).containsExactly(10, 0);
    assertThat(peers.get(1).count("requests_sent")).isZero();
    assertThat(peers.get(1).exchange.due()).isEqualTo(Long.MAX_VALUE);
  }
}
