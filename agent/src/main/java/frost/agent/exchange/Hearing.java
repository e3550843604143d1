package frost.agent.exchange;

import com.google.protobuf.ByteString;
import frost.proto.v1.Beacon;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Who is within earshot, learnt from beacons. It tells a dead link from a slow sender, and a link
 * that carries a request back from one that does not. No method sees any of it.
 */
final class Hearing {
  private static final long NEVER = Long.MIN_VALUE;

  private final int id;
  private final long timeoutNanos;
  private final long[] heardAt;
  private final int[] beacons;
  private final BitSet hearsMe = new BitSet();
  private int audibleCount;
  private long busyAt = NEVER;

  Hearing(int id, int agents, long timeoutNanos) {
    this.id = id;
    this.timeoutNanos = timeoutNanos;
    heardAt = new long[agents];
    Arrays.fill(heardAt, NEVER);
    beacons = new int[agents];
  }

  void heard(int sender, long now) {
    heardAt[sender] = now;
  }

  /** Part of a long frame has come, and any other sender's beacons may be queued behind it. */
  void busy(long now) {
    busyAt = now;
  }

  void onBeacon(int sender, Beacon beacon) {
    beacons[sender]++;
    ByteString hears = beacon.getHears();
    hearsMe.set(sender, id / 8 < hears.size() && ((hears.byteAt(id / 8) >> (id % 8)) & 1) != 0);
  }

  Beacon beacon(long now) {
    BitSet hears = allHeardWithin(timeoutNanos / 4, now);
    audibleCount = hears.cardinality();
    return Beacon.newBuilder().setHears(ByteString.copyFrom(hears.toByteArray())).build();
  }

  BitSet allHeardWithin(long nanos, long now) {
    BitSet heard = new BitSet();
    for (int j = 0; j < heardAt.length; j++) {
      if (heardWithin(j, nanos, now)) heard.set(j);
    }
    return heard;
  }

  boolean hearsMe(int agent) {
    return hearsMe.get(agent);
  }

  boolean isSilent(int sender, long now) {
    return !heardWithin(sender, timeoutNanos, now) && busyAt < now - timeoutNanos;
  }

  /** As of the last beacon sent. */
  int audibleCount() {
    return audibleCount;
  }

  int beaconsFrom(int sender) {
    return beacons[sender];
  }

  void resetCounts() {
    Arrays.fill(beacons, 0);
  }

  private boolean heardWithin(int sender, long nanos, long now) {
    return heardAt[sender] != NEVER && now - heardAt[sender] <= nanos;
  }
}
