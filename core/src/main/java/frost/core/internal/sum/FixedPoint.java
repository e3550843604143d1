package frost.core.internal.sum;

import java.math.BigInteger;

/** Doubles as entries of the {@link Field}, in a form that adds up exactly. */
public final class FixedPoint {
  /**
   * Of the field's 127 bits, 11 are left for 2,048 agents' terms to add up in, and 1 for a sign.
   */
  public static final int BITS = 115;

  /** The entries of a figure of any size: doubles span 2,098 bits. */
  static final int FREE_ENTRIES = 19;

  private static final int LOWEST_EXPONENT = -1074;

  /** The last entry holds 28 bits of a double, and counts terms that are not finite far above. */
  private static final int UNDEFINED_BIT = 80;

  private FixedPoint() {}

  /**
   * Adds the value, in steps of 2^{@code step}, to an entry, and tells whether it fits. A value
   * that is not zero is at least one step, so that a total of zero hides nothing. One that does not
   * fit wraps round the field: to leave it out would show what the other agents' terms add up to.
   */
  static boolean put(double value, int step, long[] out, int at) {
    if (value == 0) return true;
    double steps = Math.max(1, Math.rint(Math.scalb(Math.abs(value), -step)));
    if (!(steps < 0x1p115)) {
      wrap(value, step, out, at);
      return false;
    }
    long high = (long) (steps * 0x1p-64);
    double rest = steps - (double) high * 0x1p64;
    long low = rest < 0x1p63 ? (long) rest : (long) (rest - 0x1p63) | Long.MIN_VALUE;
    if (value > 0) Field.add(out, at, low, high);
    else Field.subtract(out, at, low, high);
    return true;
  }

  private static void wrap(double value, int step, long[] out, int at) {
    int exponent = Math.getExponent(value) - 52;
    long digits = Double.isFinite(value) ? (long) Math.scalb(value, -exponent) : 0;
    // 2^127 is 1.
    BigInteger entry =
        BigInteger.valueOf(digits).shiftLeft(Math.floorMod(exponent - step, 127)).mod(Field.PRIME);
    Field.add(out, at, entry.longValue(), entry.shiftRight(64).longValue());
  }

  static double get(long[] total, int at, int step) {
    boolean negative = total[at + 1] >>> 62 != 0;
    long low = negative ? ~total[at] : total[at];
    long high = negative ? ~total[at + 1] & Long.MAX_VALUE : total[at + 1];
    double steps =
        (double) high * 0x1p64 + ((double) (low >>> 11) * 0x1p11 + (double) (low & 2047));
    return Math.scalb(negative ? -steps : steps, step);
  }

  /** Writes any double, exactly, to the {@link #FREE_ENTRIES} entries from {@code at}. */
  static void putFree(double value, long[] out, int at) {
    if (!Double.isFinite(value)) {
      out[at + 2 * FREE_ENTRIES - 1] = 1L << (UNDEFINED_BIT - 64);
      return;
    }
    double rest = value;
    for (int k = FREE_ENTRIES - 1; rest != 0; k--) {
      int step = LOWEST_EXPONENT + k * BITS;
      if (k > 0 && Math.getExponent(rest) < step) continue;
      double lower = rest % Math.scalb(1.0, step);
      put(rest - lower, step, out, at + 2 * k);
      rest = lower;
    }
  }

  static double getFree(long[] total, int at) {
    BigInteger sum = BigInteger.ZERO;
    for (int k = 0; k < FREE_ENTRIES; k++) {
      if (total[at + 2 * k] == 0 && total[at + 2 * k + 1] == 0) continue;
      BigInteger entry = Field.get(total, at + 2 * k);
      sum = sum.add((entry.testBit(126) ? entry.subtract(Field.PRIME) : entry).shiftLeft(k * BITS));
    }
    BigInteger size = sum.abs();
    if (size.bitLength() >= (FREE_ENTRIES - 1) * BITS + UNDEFINED_BIT) return Double.NaN;
    // The lowest of 63 bits stands for all below it, so the conversion rounds as the whole would.
    int dropped = Math.max(0, size.bitLength() - 63);
    long top =
        size.shiftRight(dropped).longValue()
            | (dropped > 0 && size.getLowestSetBit() < dropped ? 1 : 0);
    return sum.signum() * Math.scalb((double) top, LOWEST_EXPONENT + dropped);
  }
}
