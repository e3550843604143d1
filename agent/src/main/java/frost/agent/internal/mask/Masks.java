package frost.agent.internal.mask;

import frost.core.internal.sum.Field;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * One agent's masks in one epoch. Of each pair of partners, one adds a keystream to its term and
 * the other subtracts it, in the {@link Field}.
 */
public final class Masks {
  /** What the agent shares with one partner. */
  public record Pair(MaskKey.Keystream stream, boolean subtracts) {}

  /** So much of a stream stays in the processor's first cache. */
  static final int STRETCH_LONGS = 2_048;

  private final List<Pair> pairs;
  private long terms;

  public Masks(List<Pair> pairs) {
    this.pairs = pairs;
  }

  /**
   * Masks a term in place, each time with new streams. They cancel only among agents that have the
   * same history, so nobody gains by leading two sites to different estimates.
   */
  public void hide(long[] term, History history) {
    byte[] past = history.digest();
    byte[] occasion =
        ByteBuffer.allocate(Long.BYTES + past.length).putLong(terms++).put(past).array();
    long[] stretch = new long[Math.min(term.length, STRETCH_LONGS)];
    // One nest of loops, since a cold JVM would interpret each call of a method for a stretch. It
    // has no branch on a carry, which random bits would mispredict half of the time.
    for (Pair pair : pairs) {
      pair.stream.begin(occasion);
      // The prime's 127 bits are all ones, so flipping every bit of a number negates it.
      long flip = pair.subtracts ? -1 : 0;
      for (int from = 0; from < term.length; from += stretch.length) {
        int longs = Math.min(stretch.length, term.length - from);
        pair.stream.next(stretch, longs);
        for (int k = 0; k < longs; k += 2) {
          long own = term[from + k];
          long mask = stretch[k] ^ flip;
          long low = own + mask;
          long carry = ((own & mask) | ((own | mask) & ~low)) >>> 63;
          long high = term[from + k + 1] + ((stretch[k + 1] ^ flip) & Long.MAX_VALUE) + carry;
          // Taking the prime off is adding 1 and dropping bit 127. It is due if adding 1 reaches
          // that.
          long spill = low == -1 ? 1 : 0;
          long over = (high + spill) >>> 63;
          term[from + k] = low + over;
          term[from + k + 1] = (high + (spill & over)) & Long.MAX_VALUE;
        }
      }
    }
  }
}
