package frost.core.internal.sum;

import java.math.BigInteger;

/**
 * Vectors of integers modulo the prime 2^127 - 1. An entry is two longs, the low half first, and is
 * always below the prime.
 */
public final class Field {
  public static final BigInteger PRIME = BigInteger.ONE.shiftLeft(127).subtract(BigInteger.ONE);

  private static final BigInteger LOW_HALF = BigInteger.ONE.shiftLeft(64).subtract(BigInteger.ONE);

  private Field() {}

  /** Adds the second vector to the first. */
  public static void add(long[] target, long[] addend) {
    add(target, 0, addend, target.length, false);
  }

  /**
   * Adds or subtracts the first {@code longs} of a vector, less each entry's top bit, from one long
   * of the target on. It has no branch on a carry, which random bits would often mispredict.
   */
  public static void add(long[] target, int from, long[] addend, int longs, boolean subtracts) {
    // The prime's 127 bits are all ones, so flipping every bit of a number negates it.
    long flip = subtracts ? -1 : 0;
    for (int k = 0; k < longs; k += 2) {
      long own = target[from + k];
      long other = addend[k] ^ flip;
      long low = own + other;
      long carry = ((own & other) | ((own | other) & ~low)) >>> 63;
      long high = target[from + k + 1] + ((addend[k + 1] ^ flip) & Long.MAX_VALUE) + carry;
      // Taking the prime off is adding 1 and dropping bit 127. It is due if adding 1 reaches that.
      long spill = low == -1 ? 1 : 0;
      long over = (high + spill) >>> 63;
      target[from + k] = low + over;
      target[from + k + 1] = (high + (spill & over)) & Long.MAX_VALUE;
    }
  }

  /** Adds a number of at most 127 bits to the entry whose low half is at {@code at}. */
  public static void add(long[] target, int at, long low, long high) {
    long sumLow = target[at] + low;
    long sumHigh = target[at + 1] + high + carry(sumLow, low);
    // 2^127 is 1.
    if (sumHigh < 0) sumHigh = (sumHigh & Long.MAX_VALUE) + (++sumLow == 0 ? 1 : 0);
    boolean prime = sumLow == -1 && sumHigh == Long.MAX_VALUE;
    target[at] = prime ? 0 : sumLow;
    target[at + 1] = prime ? 0 : sumHigh;
  }

  /** Subtracts such a number. */
  public static void subtract(long[] target, int at, long low, long high) {
    add(target, at, ~low, ~high & Long.MAX_VALUE);
  }

  /** Multiplies every entry, in place. */
  public static void scale(long[] vector, BigInteger factor) {
    long b0 = factor.longValue();
    long b1 = factor.shiftRight(64).longValue();
    for (int at = 0; at < vector.length; at += 2) {
      long a0 = vector[at];
      long a1 = vector[at + 1];
      vector[at] = 0;
      vector[at + 1] = 0;
      addProduct(vector, at, a0, a1, b0, b1);
    }
  }

  /** Adds a multiple of the second vector to the first, from one long up to another. */
  public static void addMultiple(
      long[] target, long[] addend, int from, int to, long low, long high) {
    if ((low | high) == 0) return;
    for (int at = from; at < to; at += 2) {
      if ((addend[at] | addend[at + 1]) != 0)
        addProduct(target, at, addend[at], addend[at + 1], low, high);
    }
  }

  private static void addProduct(long[] target, int at, long a0, long a1, long b0, long b1) {
    // The product's four words.
    long w0 = a0 * b0;
    long partial = highHalf(a0, b0) + a0 * b1;
    long w1 = partial + a1 * b0;
    long middle =
        highHalf(a0, b1) + highHalf(a1, b0) + carry(partial, a0 * b1) + carry(w1, partial);
    long w2 = middle + a1 * b1;
    long w3 = highHalf(a1, b1) + carry(w2, middle);
    add(target, at, (w1 >>> 63) | (w2 << 1), (w2 >>> 63) | (w3 << 1));
    add(target, at, w0, w1 & Long.MAX_VALUE);
  }

  /** The entry whose low half is at {@code at}. */
  public static BigInteger get(long[] vector, int at) {
    return BigInteger.valueOf(vector[at + 1])
        .shiftLeft(64)
        .or(BigInteger.valueOf(vector[at]).and(LOW_HALF));
  }

  private static long carry(long sum, long addend) {
    return Long.compareUnsigned(sum, addend) < 0 ? 1 : 0;
  }

  private static long highHalf(long a, long b) {
    return Math.multiplyHigh(a, b) + ((a >> 63) & b) + ((b >> 63) & a);
  }
}
