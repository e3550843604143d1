package frost.simulator;

import com.google.protobuf.ByteString;
import frost.agent.internal.mask.MaskKey;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Stands in for the cryptography, since one process has no secrets from itself. Its masks cancel
 * when real ones would, and cost next to nothing: one random number serves a whole stream.
 */
record SeededMaskKey(long seed) implements MaskKey {
  /** The golden ratio's bits, which spread a small number over a whole word. */
  private static final long SPREAD = 0x9e3779b97f4a7c15L;

  @Override
  public int reach() {
    return 1;
  }

  @Override
  public ByteString publicHalf() {
    return ByteString.copyFrom(ByteBuffer.allocate(Long.BYTES).putLong(0, seed));
  }

  @Override
  public Keystream sharedWith(ByteString other, byte[] terms) {
    long secret = (seed + other.asReadOnlyByteBuffer().getLong()) * SPREAD + Arrays.hashCode(terms);
    return new Keystream() {
      private long word;

      @Override
      public void begin(byte[] occasion) {
        word = (secret ^ Arrays.hashCode(occasion)) * SPREAD;
      }

      @Override
      public void next(long[] out, int longs) {
        Arrays.fill(out, 0, longs, word);
      }
    };
  }
}
