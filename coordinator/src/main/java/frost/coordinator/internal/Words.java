package frost.coordinator.internal;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;

/** Names and figures as the coordinator's messages give them. */
public final class Words {
  private static final int MOST_NAMED = 10;

  private Words() {}

  public static String list(List<String> names) {
    String named = String.join(", ", names.subList(0, Math.min(names.size(), MOST_NAMED)));
    return names.size() > MOST_NAMED
        ? named + " and " + (names.size() - MOST_NAMED) + " more"
        : named;
  }

  public static String brief(double value) {
    return String.format(Locale.ROOT, "%.0e", value);
  }

  /** The same with all its digits, for a figure that is claimed. */
  public static String exact(double value) {
    int digits = Math.max(1, BigDecimal.valueOf(value).stripTrailingZeros().precision());
    return String.format(Locale.ROOT, "%." + (digits - 1) + "e", value);
  }
}
