package frost.agent.exchange;

import frost.agent.exchange.Counters.Counter;
import frost.proto.v1.Configure;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import javax.crypto.SecretKey;
import org.jspecify.annotations.Nullable;

/** One agent's end of the medium in one epoch: seals what goes out, and vets what comes in. */
public final class Wire {
  /** The header of the datagram last admitted. */
  final Header received = new Header();

  final int id;
  final int agents;
  final Medium medium;
  final Counters counters;

  private final Header sent = new Header();
  private final Seal seal;
  private final @Nullable ReplayWindow[] windows;
  private final boolean[] wanted;
  private final long[] admitted;
  private byte[] datagram = {};
  private byte[] body = {};
  private DoubleBuffer bodyValues = DoubleBuffer.allocate(0);
  private int bodyBytes;
  private int longestSent;
  private long gaps;

  /** Without a key, datagrams are neither encrypted nor authenticated. */
  public Wire(Configure epoch, @Nullable SecretKey key, Medium medium, Counters counters) {
    this.medium = medium;
    this.counters = counters;
    id = epoch.getId();
    agents = epoch.getAgents();
    sent.run = epoch.getRun();
    sent.epoch = epoch.getEpoch();
    sent.sender = id;
    seal = key == null ? new Seal.Plain() : new GcmSeal(key);
    windows = new ReplayWindow[agents];
    wanted = new boolean[agents];
    admitted = new long[agents];
  }

  /** Admits this sender's frames from now on. */
  void want(int sender) {
    wanted[sender] = true;
  }

  /** How many doubles fit a datagram of this size. */
  int valuesIn(int datagramBytes) {
    return (datagramBytes - Header.BYTES - seal.overhead()) / Double.BYTES;
  }

  void sendFragment(int kind, long round, int fragment, int fragments, double[] frame, int values) {
    int count = Fragments.length(fragment, fragments, values);
    reserve(count * Double.BYTES);
    bodyValues.put(0, frame, Fragments.start(fragment, fragments, values), count);
    sent.fragment = fragment;
    sent.fragments = fragments;
    sent.values = values;
    send(Medium.LISTENERS, kind, round, body, count * Double.BYTES);
  }

  void sendMessage(int audience, int kind, long round, byte[] message) {
    reserve(message.length);
    sent.fragment = 0;
    sent.fragments = 0;
    sent.values = 0;
    send(audience, kind, round, message, message.length);
  }

  private void send(int audience, int kind, long round, byte[] content, int length) {
    sent.kind = kind;
    sent.round = round;
    sent.sequence++;
    sent.write(datagram, length + seal.overhead());
    seal.seal(sent, content, length, datagram);
    int total = Header.BYTES + length + seal.overhead();
    longestSent = Math.max(longestSent, total);
    counters.add(Counter.DATAGRAMS_SENT);
    counters.add(Counter.BYTES_SENT, total);
    medium.send(audience, datagram, total);
  }

  /** Whether to act on a datagram. The cheap checks come first, and decryption last. */
  boolean admit(byte[] in, int length) {
    counters.add(Counter.DATAGRAMS_RECEIVED);
    counters.add(Counter.BYTES_RECEIVED, length);
    Header header = received;
    if (!header.read(in, length)) return drop(Counter.DROPPED_MALFORMED);
    if (header.run != sent.run) return drop(Counter.DROPPED_OTHER_RUN);
    if (header.epoch != sent.epoch) return drop(Counter.DROPPED_OTHER_EPOCH);
    bodyBytes = length - Header.BYTES - seal.overhead();
    if (header.sender >= agents || bodyBytes < 0) return drop(Counter.DROPPED_MALFORMED);
    if (header.sender == id) return drop(Counter.DROPPED_OWN);
    if (header.isFragment() && !wanted[header.sender]) return drop(Counter.DROPPED_UNWANTED);
    ReplayWindow window = windows[header.sender];
    if (window != null && !window.isFresh(header.sequence)) return drop(Counter.DROPPED_REPLAYED);
    reserve(bodyBytes);
    if (!seal.open(header, in, length, body)) return drop(Counter.DROPPED_FORGED);
    if (window == null) {
      window = new ReplayWindow();
      windows[header.sender] = window;
    }
    gaps += Math.max(0, header.sequence - Math.max(0, window.highest())) - 1;
    admitted[header.sender]++;
    window.add(header.sequence);
    return true;
  }

  /** The sequence number of the datagram last sent. They count from 1. */
  long lastSent() {
    return sent.sequence;
  }

  /** The highest sequence number admitted from this sender, or 0. */
  long lastHeard(int sender) {
    ReplayWindow window = windows[sender];
    return window == null ? 0 : window.highest();
  }

  /** How many datagrams have been admitted from this sender. */
  long admitted(int sender) {
    return admitted[sender];
  }

  long gaps() {
    return gaps;
  }

  int longestSent() {
    return longestSent;
  }

  int bodyBytes() {
    return bodyBytes;
  }

  /** The admitted body as doubles, valid until the next datagram in either direction. */
  DoubleBuffer bodyValues() {
    return bodyValues;
  }

  /** The admitted body as bytes, valid for as long. */
  ByteBuffer body() {
    return ByteBuffer.wrap(body, 0, bodyBytes);
  }

  private boolean drop(Counter reason) {
    counters.add(reason);
    return false;
  }

  /** The two buffers grow to the largest datagram seen, which UDP bounds at 64 KB. */
  private void reserve(int bytes) {
    if (datagram.length >= Header.BYTES + bytes + seal.overhead()) return;
    datagram = new byte[Header.BYTES + bytes + seal.overhead()];
    body = new byte[bytes + seal.overhead()];
    bodyValues = ByteBuffer.wrap(body).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
  }
}
