package frost.model.study;

import frost.core.internal.sum.Sum;
import frost.data.table.TrainingTable;
import frost.model.gate.FitCells;
import frost.model.gate.Gate;
import frost.proto.v1.Schema;

/**
 * A site's rows for the job under way.
 *
 * @param minRows the site puts no count of fewer rows than this into a sum
 */
public record OwnRows(TrainingTable table, int minRows) {
  /**
   * Comes before any task in a job with a gate, and refuses one that the sites' rules forbid whole.
   *
   * @return the usable rows of all sites
   */
  public long admit(Schema schema, Sum sum) {
    return FitCells.checkPooled(table, schema, new Gate(schema, minRows, sum), sum);
  }
}
