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
    for (Pair pair : pairs) {
      pair.stream.begin(occasion);
      for (int from = 0; from < term.length; from += stretch.length) {
        int longs = Math.min(stretch.length, term.length - from);
        pair.stream.next(stretch, longs);
        Field.add(term, from, stretch, longs, pair.subtracts);
      }
    }
  }
}
