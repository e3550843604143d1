package frost.model.study;

import frost.core.BadInputException;
import frost.core.internal.sum.Sum;
import frost.data.table.TrainingTable;
import frost.proto.v1.Findings;
import frost.proto.v1.Schema;
import frost.proto.v1.Study;

/** Runs a step of a study on one site's rows. */
public final class Studies {
  private Studies() {}

  /** What all sites find together, the same at each. */
  public static Findings run(OwnRows rows, Schema schema, Sum sum) {
    TrainingTable table = rows.table();
    Study study = table.options().getStudy();
    RowLimit limit = new RowLimit(rows.minRows());
    return switch (study.getStepCase()) {
      case DESCRIBE -> new Descriptions(table, schema, limit).pooled(sum);
      case SURVIVAL -> EventCounts.pooled(table, schema, limit, sum);
      case SCORE -> Validation.pooled(table, limit, sum);
      case STEP_NOT_SET ->
          throw new BadInputException(
              "The job is a step of a study that this agent's release does not know. Update the"
                  + " agent.");
    };
  }
}
