package frost.core.internal.cost;

/**
 * The exponential that a logistic loss takes for every row. StrictMath's branches on the size of
 * its argument and divides, which took most of a pass over the rows. Plain arithmetic has the same
 * bits on every machine too.
 */
final class Exponential {
  /** Below this, the result may be subnormal. */
  private static final double LEAST = -708;

  /** Adding this rounds to a whole number, and leaves that in the lowest bits. */
  private static final double ROUNDER = 0x1.8p52;

  /** log 2, in a part so short that its multiples are exact, and the rest. */
  private static final double LOG_2_HEAD = 0x1.62e42feep-1;

  private static final double LOG_2_TAIL = 0x1.a39ef35793c76p-33;

  private Exponential() {}

  /**
   * exp(x) for x up to 0, to a unit in the last place. It is 2^k exp(r) with r at most log(2) / 2
   * in size, so the series of exp(r) may end at r^13 / 13!. Its terms are summed in pairs, so that
   * the processor can overlap them.
   */
  static double ofNegative(double x) {
    if (!(x >= LEAST)) return StrictMath.exp(x);
    double rounded = x * (1 / (LOG_2_HEAD + LOG_2_TAIL)) + ROUNDER;
    double k = rounded - ROUNDER;
    double r = (x - k * LOG_2_HEAD) - k * LOG_2_TAIL;
    double r2 = r * r;
    double r4 = r2 * r2;
    double low = (1.0 / 2 + r * (1.0 / 6)) + r2 * (1.0 / 24 + r * (1.0 / 120));
    double middle = (1.0 / 720 + r * (1.0 / 5_040)) + r2 * (1.0 / 40_320 + r * (1.0 / 362_880));
    double high =
        (1.0 / 3_628_800 + r * (1.0 / 39_916_800))
            + r2 * (1.0 / 479_001_600 + r * (1.0 / 6_227_020_800L));
    double power = Double.longBitsToDouble((Double.doubleToRawLongBits(rounded) + 1023) << 52);
    return power * (1 + (r + r2 * (low + r4 * (middle + r4 * high))));
  }
}
