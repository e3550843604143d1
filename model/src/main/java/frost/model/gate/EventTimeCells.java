package frost.model.gate;

import frost.data.column.Column;
import frost.data.encoding.EncodedRows;
import frost.data.table.TrainingTable;
import frost.model.survival.FollowUp;
import frost.proto.v1.Schema;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The sets of rows behind sums in which each event counts with its time. A fit stands without them.
 */
public final class EventTimeCells {
  private EventTimeCells() {}

  /**
   * Whether a threshold forbids those sums. A time is a measured value, so it makes one of every
   * product: the only event of a category would show its own. And where nearly all events are tied,
   * the sums tell of the others.
   *
   * @param total adds counts up over the sites whose rows count together
   */
  public static boolean keepsTimes(
      TrainingTable table, Schema schema, int least, UnaryOperator<double[]> total) {
    if (least < 2) return false;
    FitCells fit = new FitCells(table, schema);
    List<RowGroups> terms = fit.termGroups(total.apply(fit.misfits()));
    EncodedRows rows = fit.rows();
    RowGroups events = RowGroups.of(rows.count(), 1, true, row -> rows.labels()[row] > 0 ? 0 : -1);
    double[] times = FollowUp.of(rows).stops();
    CellChecks checks = new CellChecks();
    checks.addRole("the time", new Column.Numeric("", times).select(events.rows()));
    for (int t = 0; t < terms.size(); t++) {
      checks.add(List.of(), () -> "events", terms.get(t).times(events).counts());
      for (RowGroups other : terms.subList(0, t))
        checks.add(List.of(), () -> "a product", terms.get(t).times(other).counts());
    }
    return checks.anyFails(total.apply(checks.counts()), least);
  }
}
