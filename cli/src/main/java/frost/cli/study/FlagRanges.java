package frost.cli.study;

import frost.core.BadInputException;
import frost.core.Numbers;
import frost.study.output.Digits;

/** The ranges of flags that the study commands share. */
final class FlagRanges {
  /** x* itself is no more exact than this. */
  private static final double LEAST_TOLERANCE = 1e-14;

  private static final long MOST_ROUNDS = 100_000_000;

  private FlagRanges() {}

  static double tolerance(String text) {
    double tolerance = Numbers.parse(text, "--tolerance");
    if (tolerance < LEAST_TOLERANCE || tolerance >= 1) {
      throw new BadInputException(
          "--tolerance is " + text + ". Give a share of |x*| from 1e-14 to below 1, such as 1e-8.");
    }
    return tolerance;
  }

  static double drop(String text) {
    double share = Numbers.parse(text, "--drop");
    if (share < 0 || share >= 1)
      throw new BadInputException(
          "--drop is " + text + ". Give a share from 0 to below 1, such as 0.2.");
    return share;
  }

  /** From 1 to the most. */
  static long count(String flag, long given, long most) {
    if (given < 1 || given > most)
      throw new BadInputException(
          flag + " is " + given + ". Give a number from 1 to " + Digits.count(most) + ".");
    return given;
  }

  static long rounds(long rounds) {
    return count("--max-rounds", rounds, MOST_ROUNDS);
  }
}
