package frost.agent.exchange;

import com.code_intelligence.jazzer.api.FuzzedDataProvider;
import frost.agent.internal.sum.MovingSumming;
import frost.proto.v1.Survey;
import java.util.ArrayList;
import java.util.List;

/** A Jazzer target: an unkeyed exchange, so that the input reaches decoding and reassembly. */
public final class DatagramFuzzer {
  private DatagramFuzzer() {}

  static Peer listener() {
    Peer listener = new Peer(1, null, 0);
    listener.publish(new double[400], 0);
    return listener;
  }

  /** Fragments, a request and a beacon, all genuine. */
  static List<byte[]> samples() {
    Peer sender = new Peer(0, null, 1);
    sender.exchange.survey(Survey.getDefaultInstance(), 0);
    List<byte[]> samples = new ArrayList<>(sender.publish(new double[400], 0));
    samples.addAll(sender.at(100 * Peer.MILLI));
    return samples;
  }

  static MovingSumming gossiping(Peer peer, int id) {
    Survey directions = Survey.getDefaultInstance();
    MovingSumming summing =
        new MovingSumming(
            peer.exchange, id, Peer.AGENTS, peer.exchange.roomIn(directions), 1 << 20, 0);
    peer.exchange.startGossip(directions, summing);
    return summing;
  }

  /** The combinations of a sum in three pieces, and a datagram without one. */
  static List<byte[]> gossipSamples() {
    Peer sender = new Peer(0, null);
    gossiping(sender, 0).begin(new long[300], 0);
    return sender.at(0);
  }

  public static void fuzzerTestOneInput(FuzzedDataProvider data) {
    Peer listener = listener();
    List<byte[]> samples = samples();
    samples.addAll(gossipSamples());
    MovingSumming summing = gossiping(listener, 1);
    if (data.consumeBoolean()) summing.begin(new long[300], 0);
    for (long step = 0; step < 24 && data.remainingBytes() > 0; step++) {
      byte[] datagram =
          switch (data.consumeInt(0, 2)) {
            case 0 -> data.consumeBytes(200);
            case 1 -> mutate(data.pickValue(samples).clone(), data);
            default -> framed(data, step + 100);
          };
      long now = step * 10 * Peer.MILLI;
      listener.hear(List.of(datagram), now);
      summing.onTime(now);
      summing.state();
      listener.at(now);
      if (listener.exchange.isComplete()) {
        listener.exchange.advance();
        listener.publish(new double[400], now);
      }
    }
  }

  private static byte[] mutate(byte[] datagram, FuzzedDataProvider data) {
    for (int k = data.consumeInt(0, 4); k > 0; k--)
      datagram[data.consumeInt(0, datagram.length - 1)] = data.consumeByte();
    return datagram;
  }

  /** A well-formed header with any values in it, before any body. */
  private static byte[] framed(FuzzedDataProvider data, long sequence) {
    Header header = new Header();
    header.run = 7;
    header.epoch = 1;
    header.sequence = data.consumeBoolean() ? sequence : data.consumeLong();
    header.sender = data.consumeInt(0, Peer.AGENTS);
    header.kind = data.consumeInt(0, Header.GOSSIP);
    header.round = data.consumeBoolean() ? data.consumeInt(0, 8) : data.consumeLong();
    header.fragment = data.consumeInt();
    header.fragments = data.consumeInt();
    header.values = data.consumeInt();
    byte[] body = data.consumeBytes(data.consumeInt(0, 64));
    byte[] datagram = new byte[Header.BYTES + body.length];
    header.write(datagram, body.length);
    System.arraycopy(body, 0, datagram, Header.BYTES, body.length);
    return datagram;
  }
}
