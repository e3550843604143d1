package frost.agent.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import frost.proto.v1.Configure;
import frost.proto.v1.Datagram;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import javax.crypto.spec.SecretKeySpec;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatagramTest {
  private static double[] frame(int values, long seed) {
    return new Random(seed).longs(values).mapToDouble(bits -> bits / 3.0).toArray();
  }

  @Property(seed = "1", tries = 200)
  void aDatagramIsTheProtobufMessage(
      @ForAll long run, @ForAll int epoch, @ForAll @IntRange(max = 300) int values)
      throws IOException {
    Peer sender =
        new Peer(
            Configure.newBuilder().setRun(run).setEpoch(epoch).setAgents(4).setId(2).build(), null);
    double[] frame = frame(values, run);
    Datagram parsed = Datagram.parseFrom(sender.publish(frame, 0).get(0));
    assertThat(parsed.toBuilder().clearBody().build())
        .isEqualTo(
            Datagram.newBuilder()
                .setVersion(1)
                .setRun(run)
                .setEpoch(epoch)
                .setSender(2)
                .setSequence(1)
                .setKind(0)
                .setRound(0)
                .setFragment(0)
                .setFragments(values > 166 ? 2 : 1)
                .setValues(values)
                .build());
    if (values > 0)
      assertThat(parsed.getBody().asReadOnlyByteBuffer().order(ByteOrder.LITTLE_ENDIAN).getDouble())
          .isEqualTo(frame[0]);
  }

  @Property(seed = "2", tries = 200)
  void fragmentsReassembleInAnyOrderWithDuplicates(
      @ForAll @IntRange(max = 9_000) int values, @ForAll long seed, @ForAll boolean keyed) {
    double[] frame = frame(values, seed);
    List<byte[]> fragments = new Peer(0, keyed ? Peer.KEY : null).publish(frame, 0);
    assertThat(fragments).allMatch(datagram -> datagram.length <= 1_400);
    List<byte[]> shuffled = new ArrayList<>(fragments);
    Collections.shuffle(shuffled, new Random(seed));
    byte[] last = shuffled.remove(0);
    Peer listener = new Peer(1, keyed ? Peer.KEY : null, 0);
    listener.hear(shuffled, 0);
    listener.hear(shuffled, 0);
    assertThat(listener.exchange.isComplete()).isFalse();
    listener.hear(List.of(last), 0);
    assertThat(listener.received(values)).isEqualTo(frame);
    assertThat(listener.count("dropped_replayed")).isEqualTo(shuffled.size());
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 160})
  void everyCutAndEveryFlippedBitIsDroppedAndCounted(int values) {
    byte[] genuine = new Peer(0, Peer.KEY).publish(frame(values, 1), 0).get(0);
    Peer listener = new Peer(1, Peer.KEY, 0);
    for (int at = 0; at < genuine.length; at++) {
      listener.hear(List.of(Arrays.copyOf(genuine, at)), 0);
      for (int bit = 0; bit < 8; bit++) {
        byte[] flipped = genuine.clone();
        flipped[at] ^= (byte) (1 << bit);
        listener.hear(List.of(flipped), 0);
      }
    }
    assertThat(listener.exchange.isComplete()).isFalse();
    long dropped =
        listener.counts().entrySet().stream()
            .filter(entry -> entry.getKey().startsWith("dropped"))
            .mapToLong(Map.Entry::getValue)
            .sum();
    assertThat(dropped).isEqualTo(9L * genuine.length);
    listener.hear(List.of(genuine), 0);
    assertThat(listener.received(values)).isEqualTo(frame(values, 1));
  }

  @Test
  void strangersAreToldApart() {
    Peer listener = new Peer(1, Peer.KEY, 0);
    Configure epoch = Configure.newBuilder().setRun(7).setEpoch(1).setAgents(4).build();
    listener.hear(
        new Peer(epoch.toBuilder().setRun(8).build(), Peer.KEY).publish(frame(3, 1), 0), 0);
    listener.hear(
        new Peer(epoch.toBuilder().setEpoch(2).build(), Peer.KEY).publish(frame(3, 1), 0), 0);
    listener.hear(
        new Peer(
                0,
                new SecretKeySpec(
                    "another key of thirty-two bytes!".getBytes(StandardCharsets.US_ASCII), "AES"))
            .publish(frame(3, 1), 0),
        0);
    listener.hear(new Peer(2, Peer.KEY).publish(frame(3, 1), 0), 0);
    assertThat(listener.counts())
        .containsAllEntriesOf(
            Map.of(
                "dropped_other_run",
                1L,
                "dropped_other_epoch",
                1L,
                "dropped_forged",
                1L,
                "dropped_unwanted",
                1L));
  }

  @Test
  void equalFramesNeverLookAlikeOnTheWire() {
    Set<String> bodies = new HashSet<>();
    for (int id = 0; id < 2; id++) {
      Peer sender = new Peer(id, Peer.KEY);
      for (int round = 0; round < 50; round++)
        bodies.add(
            HexFormat.of()
                .formatHex(
                    sender.publish(new double[2], 0).get(0), Header.BYTES, Header.BYTES + 16));
    }
    assertThat(bodies).hasSize(100).doesNotContain("00".repeat(16));
  }

  @Property(seed = "3", tries = 100)
  void theReplayWindowAdmitsEachRecentNumberOnce(@ForAll long seed) {
    Random random = new Random(seed);
    ReplayWindow window = new ReplayWindow();
    Set<Long> seen = new HashSet<>();
    long highest = -1;
    for (int k = 0; k < 2_000; k++) {
      long number =
          Math.max(
              0,
              highest
                  + (random.nextInt(50) == 0
                      ? random.nextInt(3_000) - 1_500
                      : random.nextInt(24) - 20));
      boolean fresh = !seen.contains(number) && highest - number < ReplayWindow.SIZE;
      assertThat(window.isFresh(number)).isEqualTo(fresh);
      if (!fresh) continue;
      window.add(number);
      seen.add(number);
      highest = Math.max(highest, number);
    }
  }

  @Property(seed = "4", tries = 300)
  void damagedPlainDatagramsBreakNothing(@ForAll long seed) {
    Random random = new Random(seed);
    Peer listener = DatagramFuzzer.listener();
    for (byte[] datagram : DatagramFuzzer.samples()) {
      for (int k = random.nextInt(4); k > 0; k--)
        datagram[random.nextInt(Math.min(datagram.length, 90))] =
            (byte) (random.nextBoolean() ? -1 : random.nextInt(256));
      listener.hear(List.of(datagram), 0);
    }
    assertThat(listener.count("datagrams_received")).isEqualTo(DatagramFuzzer.samples().size());
  }
}
