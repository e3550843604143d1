package frost.agent.exchange;

import frost.proto.v1.Configure;
import frost.proto.v1.Count;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;

/** An exchange whose datagrams pile up for a test to deliver, drop or damage. */
final class Peer implements Medium {
  static final SecretKey KEY = new SecretKeySpec(new byte[32], "AES");
  static final long MILLI = 1_000_000;
  static final int AGENTS = 4;
  static final int WINDOW = 5;
  static final int LONGEST_FRAME = 100_000;

  final List<byte[]> sent = new ArrayList<>();
  final Counters counters = new Counters();
  final Exchange exchange;

  Peer(int id, SecretKey key, int... senders) {
    this(
        Configure.newBuilder().setRun(7).setEpoch(1).setAgents(AGENTS).setId(id).build(),
        key,
        senders);
  }

  Peer(Configure epoch, SecretKey key, int... senders) {
    exchange = new Exchange(new Wire(epoch, key, this, counters), 10_000 * MILLI);
    exchange.start(senders, WINDOW, LONGEST_FRAME, 0);
  }

  @Override
  public void send(int audience, byte[] datagram, int length) {
    sent.add(Arrays.copyOf(datagram, length));
  }

  @Override
  public int datagramBytes() {
    return 1_400;
  }

  @Override
  public int bufferBytes() {
    return 1 << 20;
  }

  List<byte[]> publish(double[] frame, long now) {
    exchange.claim();
    exchange.publish(frame.clone(), frame.length, now);
    return drain();
  }

  List<byte[]> at(long now) {
    exchange.onTime(now);
    return drain();
  }

  List<byte[]> hear(List<byte[]> datagrams, long now) {
    for (byte[] datagram : datagrams) exchange.onDatagram(datagram, datagram.length, now);
    return drain();
  }

  /** The one in-neighbour's frame for this round, where that neighbour has the lower ID. */
  double[] received(int values) {
    double[][] frames = new double[2][];
    exchange.gather(new double[values], values, frames);
    return Arrays.copyOf(frames[0], values);
  }

  Map<String, Long> counts() {
    return counters.toList().stream().collect(Collectors.toMap(Count::getName, Count::getValue));
  }

  long count(String counter) {
    return counts().get(counter);
  }

  private List<byte[]> drain() {
    List<byte[]> drained = List.copyOf(sent);
    sent.clear();
    return drained;
  }
}
