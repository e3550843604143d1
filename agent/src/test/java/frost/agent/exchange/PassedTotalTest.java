package frost.agent.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import frost.agent.internal.sum.SteadySumming;
import frost.core.internal.sum.PassPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Sums on a graph that loses frames, datagram by datagram. */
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

  /** Agent 3 awaits the total from 1, and hears it from 2 a moment sooner. */
  @Test
  void onCleanLinksAFrameThatIsOvertakenIsNotTakenForLost() {
    int[][] senders = {{3}, {0}, {0}, {1, 2}};
    List<Peer> team =
        IntStream.range(0, 4).mapToObj(id -> new Peer(id, Peer.KEY, senders[id])).toList();
    List<SteadySumming> terms =
        IntStream.range(0, 4)
            .mapToObj(
                id ->
                    new SteadySumming(
                        team.get(id).exchange, id, 4, senders[id], new PassPlan(0, 2, 2)))
            .toList();
    for (int id = 0; id < 4; id++) terms.get(id).begin(new long[] {id + 1, 0}, 0);
    List<Long> totals = new ArrayList<>();
    for (int turn = 0; turn < 10; turn++) {
      for (int from : new int[] {0, 2, 1, 3}) {
        List<byte[]> frames = List.copyOf(team.get(from).sent);
        team.get(from).sent.clear();
        for (int to = 0; to < 4; to++) {
          for (byte[] frame : frames) team.get(to).exchange.onDatagram(frame, frame.length, 0);
          long[] total = terms.get(to).poll(0);
          if (total != null) totals.add(total[0]);
          assertThat(team.get(to).exchange.isLossy()).isFalse();
        }
      }
    }
    assertThat(totals).containsExactly(10L, 10L, 10L, 10L);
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
