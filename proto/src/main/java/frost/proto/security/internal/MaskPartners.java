package frost.proto.security.internal;

import java.util.stream.IntStream;

/** Who shares masks with whom: those who are near each other in the circle of IDs. */
public final class MaskPartners {
  /** All 32 would have to collude to bare one term. */
  public static final int EACH_WAY = 16;

  private MaskPartners() {}

  /** The IDs of an agent's partners. */
  public static int[] of(int id, int agents) {
    return IntStream.rangeClosed(-EACH_WAY, EACH_WAY)
        .map(offset -> Math.floorMod(id + offset, agents))
        .filter(other -> other != id)
        .distinct()
        .toArray();
  }
}
