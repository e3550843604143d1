package frost.model.gate;

import frost.core.BadInputException;
import frost.core.Limits;
import frost.data.column.Column;
import frost.proto.v1.Schema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Counts of rows that must be large enough, each with what a refusal calls it. */
final class CellChecks {
  /** Twice the entries of the widest Hessian, since reference categories are counted too. */
  private static final long MOST_COUNTS = (long) Limits.WIDEST_HESSIAN * Limits.WIDEST_HESSIAN;

  /** A refusal that is longer is not read. */
  private static final int MOST_NAMED = 20;

  /**
   * Some cells, and whether their totals stand in the way under a threshold.
   *
   * @param columns those that the cells are made of
   */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  private record Check(
      List<String> columns,
      Supplier<String> what,
      double[] counts,
      BiPredicate<double[], Integer> fails) {}

  private final List<Check> checks = new ArrayList<>();
  private long counted;

  void add(List<String> columns, Supplier<String> what, double... counts) {
    add(columns, what, counts, (totals, least) -> Gate.anyFew(least, totals));
  }

  void add(
      List<String> columns,
      Supplier<String> what,
      double[] counts,
      BiPredicate<double[], Integer> fails) {
    counted += counts.length;
    if (counted > MOST_COUNTS) throw RowGroups.tooManyCells();
    checks.add(new Check(columns, what, counts, fails));
  }

  void addRole(String name, @Nullable Column column) {
    add(
        List.of(),
        () -> "a value of " + name,
        MeanCells.ofColumn(column instanceof Column.Numeric own ? own.values() : new double[0], 0),
        MeanCells::setFewApart);
  }

  double[] counts() {
    return checks.stream().flatMapToDouble(check -> Arrays.stream(check.counts)).toArray();
  }

  /** Of the check that was added last, for a correction. */
  double[] latestCounts() {
    return checks.get(checks.size() - 1).counts;
  }

  boolean anyFails(double[] totals, int least) {
    return !failed(totals, least).isEmpty();
  }

  private List<Check> failed(double[] totals, int least) {
    List<Check> failed = new ArrayList<>();
    int at = 0;
    for (Check check : checks) {
      int from = at;
      at += check.counts.length;
      if (check.fails.test(Arrays.copyOfRange(totals, from, at), least)) failed.add(check);
    }
    return failed;
  }

  /** The message has places for the threshold and for what fails. */
  void refuse(double[] totals, int least, Schema schema, String message) {
    List<Check> failed = failed(totals, least);
    if (failed.isEmpty()) return;
    // Whether its products fail too would tell a listed category without rows from a small one.
    Set<List<String>> failing = failed.stream().map(Check::columns).collect(Collectors.toSet());
    failed.removeIf(
        check ->
            check.columns.size() > 1
                && check.columns.stream().map(List::of).anyMatch(failing::contains));
    List<String> names =
        failed.stream().map(check -> check.what.get()).distinct().limit(MOST_NAMED + 1).toList();
    // The index of a rare feature is for the site's own log.
    List<String> told =
        schema.getLibsvm() && !schema.hasGate()
            ? names.stream().map(name -> name.replaceAll("feature \\d+", "a feature")).toList()
            : names;
    throw new BadInputException(
        message.formatted(least, listed(names)), message.formatted(least, listed(told)));
  }

  private static String listed(List<String> names) {
    return names.stream().limit(MOST_NAMED).distinct().collect(Collectors.joining("; "))
        + (names.size() > MOST_NAMED ? "; and more" : "");
  }
}
