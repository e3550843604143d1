package frost.cli.study.output;

/**
 * Numbers as people read them, in any locale.
 *
 * @deprecated Only programs written against release 0.1.0 use it.
 */
@Deprecated
public final class Digits {
  private Digits() {}

  public static String brief(double value) {
    return frost.study.output.Digits.brief(value);
  }

  public static String significant(double value, int digits) {
    return frost.study.output.Digits.significant(value, digits);
  }

  public static String count(long value) {
    return frost.study.output.Digits.count(value);
  }

  public static String radius(double gap) {
    return frost.study.output.Digits.radius(gap);
  }
}
