package frost.model.study;

import frost.core.BadInputException;
import frost.core.internal.sum.Sum;
import frost.data.StudyLimits;
import frost.data.table.TrainingTable;
import frost.model.gate.Gate;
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
    Gate gate = new Gate(schema, rows.minRows(), sum);
    Quantiles quantiles = new Quantiles(schema.getFineQuantiles(), gate, sum);
    Findings findings =
        switch (study.getStepCase()) {
          case DESCRIBE -> new Descriptions(table, schema, gate).pooled(quantiles, sum);
          case SURVIVAL -> new EventCounts(table, schema, gate, sum).pooled();
          case SCORE -> new Validation(gate, sum).pooled(table, schema.getEvidence(), quantiles);
          case STEP_NOT_SET ->
              throw new BadInputException(
                  "The job is a step of a study that this agent's release does not know. Update the"
                      + " agent.");
        };
    return findings.toBuilder().setGated(gate.hasRules()).build();
  }

  /** In a job without the gate, these are the sites of release 0.3.0 that have changed a count. */
  static void refuseChanged(double sites) {
    if (sites > 0) throw new BadInputException(StudyLimits.CHANGED_FIGURES);
  }
}
