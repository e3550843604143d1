package frost.agent.internal.relay;

import static org.assertj.core.api.Assertions.assertThat;

import frost.agent.exchange.Medium;
import frost.proto.v1.Tune;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SwitchboardTest {
  private static final int MEMORY_BYTES = 30_000;

  private final Switchboard board = new Switchboard(MEMORY_BYTES);

  /** It notes each message's length. */
  private final class Caller implements Switchboard.Outlet {
    final Switchboard.Client seat = board.connect(this);
    final List<Integer> got = new ArrayList<>();
    boolean writable = true;
    boolean closed;

    Caller(long run, int id, Integer... senders) {
      seat.tune(Tune.newBuilder().setRun(run).setId(id).addAllSenders(List.of(senders)).build());
    }

    @Override
    public boolean isWritable() {
      return writable;
    }

    @Override
    public void write(byte[] message) {
      got.add(message.length);
    }

    @Override
    public void close() {
      closed = true;
    }
  }

  @Test
  void aMessageReachesItsAudienceAndNoOtherRun() {
    Caller sender = new Caller(1, 0);
    Caller listener = new Caller(1, 1, 0);
    Caller bystander = new Caller(1, 2, 1);
    Caller stranger = new Caller(2, 2, 0);
    sender.seat.forward(Medium.LISTENERS, new byte[1]);
    sender.seat.forward(Medium.EVERYONE, new byte[2]);
    sender.seat.forward(2, new byte[3]);
    assertThat(listener.got).containsExactly(1, 2);
    assertThat(bystander.got).containsExactly(2, 3);
    assertThat(stranger.got).isEmpty();
    assertThat(sender.got).isEmpty();
  }

  @Test
  void aSlowListenerLosesItsOwnMessagesAndNobodyElses() {
    Caller sender = new Caller(1, 0);
    Caller slow = new Caller(1, 1, 0);
    Caller quick = new Caller(1, 2, 0);
    slow.writable = false;
    for (int k = 0; k < 100; k++) sender.seat.forward(Medium.LISTENERS, new byte[1_000]);
    slow.writable = true;
    slow.seat.drain();
    assertThat(quick.got).hasSize(100);
    assertThat(slow.got).hasSize(MEMORY_BYTES / 3 / 1_000);
    assertThat(slow.seat.dropped()).isEqualTo(100 - slow.got.size());
  }

  @Test
  void oneSendersWideFrameDoesNotHoldUpAnothersBeacon() {
    Caller wide = new Caller(1, 0);
    Caller brief = new Caller(1, 1);
    Caller slow = new Caller(1, 2, 0, 1);
    slow.writable = false;
    for (int k = 0; k < 4; k++) wide.seat.forward(Medium.LISTENERS, new byte[1_000 + k]);
    brief.seat.forward(Medium.LISTENERS, new byte[1]);
    slow.writable = true;
    slow.seat.drain();
    assertThat(slow.got).containsExactly(1_000, 1, 1_001, 1_002, 1_003);
  }

  @Test
  void beaconsDoNotPileUpBeforeASlowListener() {
    Caller sender = new Caller(1, 0);
    Caller slow = new Caller(1, 1);
    slow.writable = false;
    for (int k = 1; k < 100; k++) sender.seat.forward(Medium.EVERYONE, new byte[k]);
    slow.writable = true;
    slow.seat.drain();
    sender.seat.forward(Medium.EVERYONE, new byte[100]);
    assertThat(slow.got).containsExactly(1, 100);
  }

  @Test
  void aNewConnectionReplacesTheOldAndNothingStaysBehind() {
    Caller sender = new Caller(1, 0);
    Caller old = new Caller(1, 1, 0);
    Caller fresh = new Caller(1, 1, 0);
    old.seat.leave();
    sender.seat.forward(Medium.LISTENERS, new byte[1]);
    assertThat(old.closed).isTrue();
    assertThat(old.got).isEmpty();
    assertThat(fresh.got).containsExactly(1);
    sender.seat.leave();
    fresh.seat.leave();
    assertThat(board.rooms()).isZero();
  }
}
