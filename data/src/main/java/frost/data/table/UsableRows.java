package frost.data.table;

import frost.data.FormulaWords;
import frost.data.NumberSyntax;
import frost.data.SourceFile;
import frost.data.Text;
import frost.data.column.Column;
import frost.data.column.IncompleteRows;
import frost.data.encoding.Features;
import frost.data.encoding.Role;
import frost.proto.v1.ReadOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Drops the rows of a training file that lack a cell or carry no weight. */
final class UsableRows {
  /** The squares of smaller numbers are lost to a double, and with them every standard error. */
  private static final double LEAST_SCALE = 1e-150;

  private final int[] lines;
  private final ReadOptions options;
  private final SourceFile origin;

  UsableRows(int[] lines, ReadOptions options, SourceFile origin) {
    this.lines = lines;
    this.options = options;
    this.origin = origin;
  }

  int[] of(Features features, Column label, Map<Role, Column> roles) {
    IncompleteRows gaps = new IncompleteRows(lines);
    gaps.note(label);
    features.findGaps(gaps);
    roles.forEach(
        (role, column) -> {
          // The trials of cbind() are missing exactly where the label is.
          if (role != Role.TRIALS || !column.name().equals(label.name())) gaps.note(column);
        });
    if (options.getRefuseMissing()) gaps.refuseAny(origin);
    int[] rows = gaps.complete();
    if (rows.length == 0) {
      String remedy = ". Leave the emptiest columns " + FormulaWords.leaveOut(options) + ".";
      String start = "no row is left after dropping ";
      throw origin.empty(
          origin.refuse(start + gaps.summary() + remedy, start + gaps.outline(origin) + remedy));
    }
    gaps.warn("dropped", origin);
    refuseTiny(label, roles, rows, origin);
    rows =
        aboveZero(
            rows,
            roles.get(Role.WEIGHT),
            "of weight 0",
            "every row has a weight of 0. Check --weight.");
    return aboveZero(
        rows,
        roles.get(Role.TRIALS),
        "without a trial",
        "no row has a success or a failure. Check cbind() or --weight.");
  }

  /** Refuses a computed value such as log(0), in the given rows. */
  void refuseInfinite(List<Column> columns, int[] rows) {
    for (Column column : columns) {
      for (int row : rows) {
        if (Math.abs(column.rank(row)) <= NumberSyntax.LARGEST) continue;
        throw origin.refuseOpenly(
            lines[row],
            Text.quote(column.name())
                + " is infinite, or beyond the limit of 1e100. Correct the row, or change the"
                + " formula, as in log(x + 1) where x can be 0.");
      }
    }
  }

  /** Refuses a label or weights that are tiny in all of the given rows, though not all 0. */
  static void refuseTiny(Column label, Map<Role, Column> roles, int[] rows, SourceFile origin) {
    for (Column column : List.of(label, roles.getOrDefault(Role.WEIGHT, label))) {
      double size =
          Arrays.stream(rows).mapToDouble(row -> Math.abs(column.rank(row))).max().orElse(0);
      if (size > 0 && size < LEAST_SCALE)
        throw origin.refuseOpenly(
            Text.quote(column.name())
                + " has no value as large as 1e-150, which is too small to square. Give it in a"
                + " smaller unit.");
    }
  }

  private int[] aboveZero(int[] rows, @Nullable Column column, String which, String noneLeft) {
    if (column == null) return rows;
    int[] left = Arrays.stream(rows).filter(row -> column.rank(row) > 0).toArray();
    if (left.length == 0) throw origin.empty(origin.refuseOpenly(noneLeft));
    origin.checkDropped(rows.length - left.length, "leaving out rows " + which);
    if (left.length < rows.length)
      origin.warnOpenly("dropped " + origin.rows(rows.length - left.length) + " " + which + ".");
    return left;
  }
}
