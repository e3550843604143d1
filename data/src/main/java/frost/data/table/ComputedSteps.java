package frost.data.table;

import frost.core.BadInputException;
import frost.data.SourceFile;
import frost.data.Text;
import frost.data.column.Column;
import frost.data.column.UsualValue;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Holds the steps of a formula to --min-rows. The gate sees only the finished columns, in which
 * further arithmetic could disguise an indicator of one row, as in I(age + (age == 53)).
 */
final class ComputedSteps {
  private ComputedSteps() {}

  /** Also refuses too few rows, whose number the site would tell. */
  static void check(int rows, Stream<Column> steps, SourceFile origin) {
    if (origin.minRows() < 2) return;
    if (rows < origin.minRows())
      throw refuse(
          "The site has fewer usable rows",
          "Leave this site out, or use columns with fewer missing cells.",
          origin);
    for (Column step : steps.toList()) {
      if (Arrays.stream(UsualValue.groupSizes(List.of(step))).anyMatch(n -> n < origin.minRows()))
        throw refuse(
            "A category or indicator of " + Text.quote(step.name()) + " rests on fewer rows",
            "Leave it out of the model, or use broader categories.",
            origin);
    }
  }

  private static BadInputException refuse(String what, String remedy, SourceFile origin) {
    return new BadInputException(
        "%s than this site's --min-rows %d allows. %s With --min-pooled in its place, the rows of all sites would count together."
            .formatted(what, origin.minRows(), remedy));
  }
}
