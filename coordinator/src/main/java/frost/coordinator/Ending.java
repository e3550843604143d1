package frost.coordinator;

import frost.coordinator.report.Outcome;
import frost.core.internal.solver.Verdict;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** An outcome, and the words that tell the user what happened and what to do. */
record Ending(Outcome outcome, String message) {
  private static final int MOST_NAMED = 10;

  static Outcome outcomeOf(Verdict.Ending how) {
    return Stream.of(Outcome.values())
        .filter(each -> each.label().equals(how.outcome))
        .findAny()
        .orElseThrow();
  }

  static String list(List<String> names) {
    String named = String.join(", ", names.subList(0, Math.min(names.size(), MOST_NAMED)));
    return names.size() > MOST_NAMED
        ? named + " and " + (names.size() - MOST_NAMED) + " more"
        : named;
  }

  static String brief(double value) {
    return String.format(Locale.ROOT, "%.0e", value);
  }

  /** The same with all its digits, for a figure that is claimed. */
  static String exact(double value) {
    int digits = Math.max(1, BigDecimal.valueOf(value).stripTrailingZeros().precision());
    return String.format(Locale.ROOT, "%." + (digits - 1) + "e", value);
  }
}
