package frost.agent.exchange;

import frost.agent.exchange.Counters.Counter;
import frost.proto.v1.RepairRequest;
import java.util.Arrays;
import java.util.BitSet;

/** Sends each frame once, keeps the latest, and sends parts of them again on request. */
final class Outbox {
  private static final int ETHERNET_BYTES = 1_472;

  /** The tags, lengths and round in a beacon that holds a total. */
  private static final int BEACON_BYTES = 24;

  /** Listeners that lost the same datagram ask at about the same time; one answer serves all. */
  private static final long HOLD_OFF_NANOS = 250_000;

  /** For how many frames a listener's word on its loss holds. */
  private static final int LOSS_MEMORY = 500;

  private static final class Slot {
    final BitSet queued = new BitSet();
    final BitSet repeated = new BitSet();
    double[] frame = {};

    /** For each fragment, the sequence number under which it last left. */
    long[] sentAs = {};

    long round = -1;
    int values;
    int fragments;
    int sentOnce;
    long repeatedAt;
  }

  private final Wire wire;
  private final Pacer pacer;
  private final Slot[] slots;
  private final int valuesPerFragment;
  private long published;
  private long sentInFull;
  private long oldestQueued = Long.MAX_VALUE;
  private double worstLoss;
  private long worstLossUntil;

  Outbox(Wire wire, int window, int datagramBytes) {
    this.wire = wire;
    // The kernel charges about twice a datagram's size against the buffer.
    int burstBytes = Math.max(4 * ETHERNET_BYTES, wire.medium.bufferBytes() / (2 * wire.agents));
    pacer = new Pacer(burstBytes);
    valuesPerFragment = wire.valuesIn(Math.min(datagramBytes, burstBytes));
    slots = new Slot[window];
    Arrays.setAll(slots, k -> new Slot());
  }

  /** The buffer for the next frame. It held a frame that no listener can still need. */
  double[] claim() {
    Slot slot = slot(published);
    slot.round = -1;
    slot.queued.clear();
    return slot.frame;
  }

  /** Sends the claimed buffer, or a larger one that has replaced it. */
  void publish(double[] frame, int values, long now) {
    Slot slot = slot(published);
    slot.frame = frame;
    slot.round = published;
    slot.values = values;
    slot.fragments = Fragments.count(values, valuesPerFragment);
    if (slot.sentAs.length < slot.fragments) slot.sentAs = new long[slot.fragments];
    slot.sentOnce = 0;
    slot.repeated.clear();
    slot.queued.set(0, slot.fragments);
    oldestQueued = Math.min(oldestQueued, published++);
    wire.counters.add(Counter.FRAMES_SENT);
    pump(now);
  }

  void forgetAllBut(int frames) {
    for (Slot slot : slots) {
      if (slot.round < 0 || slot.round >= published - frames || slot.sentOnce < slot.fragments)
        continue;
      slot.round = -1;
      slot.queued.clear();
      slot.frame = new double[0];
    }
  }

  void repair(RepairRequest request, long now) {
    if (request.getLoss() >= worstLoss || published >= worstLossUntil) {
      worstLoss = request.getLoss();
      worstLossUntil = published + LOSS_MEMORY;
    }
    if (request.getRound() < 0
        || request.getFirstMissing() < 0
        || slot(request.getRound()).round != request.getRound()) {
      wire.counters.add(Counter.REQUESTS_SUPPRESSED);
      return;
    }
    Slot slot = slot(request.getRound());
    if (now - slot.repeatedAt > HOLD_OFF_NANOS) slot.repeated.clear();
    BitSet missing = BitSet.valueOf(request.getMissing().toByteArray());
    boolean any = false;
    int lastUnderWay = -1;
    int first = Math.max(request.getFirstMissing(), request.getProbe() ? slot.fragments - 1 : 0);
    for (int fragment = first; fragment < slot.sentOnce; fragment++) {
      if ((!missing.isEmpty() && !missing.get(fragment - request.getFirstMissing()))
          || slot.repeated.get(fragment)) continue;
      if (request.hasHeard() && slot.sentAs[fragment] > request.getHeard()) {
        lastUnderWay = fragment;
      } else {
        slot.queued.set(fragment);
        any = true;
      }
    }
    // Only something sent later can show that a fragment is lost and not queued. Where losses are
    // common, the next beacon is too long to wait for, so one fragment goes as a probe.
    if (!any && lastUnderWay >= 0 && !wire.medium.isReliable()) {
      slot.queued.set(lastUnderWay);
      any = true;
    }
    if (!any) wire.counters.add(Counter.REQUESTS_SUPPRESSED);
    oldestQueued = Math.min(oldestQueued, slot.round);
    pump(now);
  }

  /** Sends what is queued, oldest first, as far as the pace allows. */
  void pump(long now) {
    for (; oldestQueued < published; oldestQueued++) {
      Slot slot = slot(oldestQueued);
      for (int k = slot.queued.nextSetBit(0); k >= 0; k = slot.queued.nextSetBit(k + 1)) {
        if (wire.medium.isBackedUp()) {
          pacer.pause(now);
          return;
        }
        if (!pacer.take(
            Header.BYTES + Double.BYTES * Fragments.length(k, slot.fragments, slot.values), now))
          return;
        slot.queued.clear(k);
        send(slot, k, now);
      }
    }
    oldestQueued = Long.MAX_VALUE;
  }

  private void send(Slot slot, int fragment, long now) {
    boolean repeat = fragment < slot.sentOnce;
    wire.sendFragment(
        repeat ? Header.REPEAT : Header.FRAME,
        slot.round,
        fragment,
        slot.fragments,
        slot.frame,
        slot.values);
    slot.sentAs[fragment] = wire.lastSent();
    if (repeat) {
      if (slot.repeated.isEmpty()) slot.repeatedAt = now;
      slot.repeated.set(fragment);
      wire.counters.add(Counter.REPAIRS_SENT);
    } else if (++slot.sentOnce == slot.fragments) {
      sentInFull = slot.round + 1;
    }
    // Copies of a large frame would feed the very congestion that may be losing it.
    if (slot.values * Double.BYTES > ETHERNET_BYTES || published >= worstLossUntil) return;
    for (int copy = LossMeter.copies(worstLoss); copy > 1; copy--) {
      wire.sendFragment(
          Header.REPEAT, slot.round, fragment, slot.fragments, slot.frame, slot.values);
      wire.counters.add(Counter.COPIES_SENT);
    }
  }

  /** What fits one datagram, with room for the other fields of a beacon. */
  int smallBytes() {
    return Math.min(Double.BYTES * valuesPerFragment, ETHERNET_BYTES)
        - BEACON_BYTES
        - wire.agents / 8;
  }

  long due() {
    return oldestQueued == Long.MAX_VALUE ? Long.MAX_VALUE : pacer.resumesAt();
  }

  long sentInFull() {
    return sentInFull;
  }

  private Slot slot(long round) {
    return slots[(int) (round % slots.length)];
  }
}
