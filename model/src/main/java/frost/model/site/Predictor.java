package frost.model.site;

import frost.data.table.HeldOutTable;
import frost.data.table.SitePolicy;
import frost.model.family.ModelSpec;
import frost.model.family.ScoredRows;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import frost.proto.v1.Scores;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A model applied to rows that took no part in its fit. */
public final class Predictor {
  private final ModelSpec spec;
  private final HeldOutTable table;

  private Predictor(ModelSpec spec, HeldOutTable table) {
    this.spec = spec;
    this.table = table;
  }

  /** For predictions. Labels are optional, and unusable ones cost only the scores. */
  public static Predictor read(Path file, Schema schema, ReadOptions options) {
    ModelSpec spec = ModelSpec.of(schema);
    return new Predictor(spec, HeldOutTable.read(file, schema, spec.family().label(), options));
  }

  /** For scores, which need usable labels. */
  public static Predictor forTest(
      Path file, Schema schema, ReadOptions options, SitePolicy policy) {
    ModelSpec spec = ModelSpec.of(schema);
    return new Predictor(
        spec, HeldOutTable.forTest(file, schema, spec.family().label(), options, policy));
  }

  /** The file's rows of data, those with missing cells included. */
  public int size() {
    return table.size();
  }

  public List<String> warnings() {
    return table.warnings();
  }

  /** The family's response for a row of the file; empty if the row lacks a feature. */
  public double[] predict(int row, double[] x) {
    int position = table.position(row);
    return position < 0
        ? new double[0]
        : spec.family().response(ScoredRows.scores(spec, table.rows(), position, x));
  }

  /** Over the rows that have every feature and a label, if there are any. */
  public Optional<Scores> score(double[] x) {
    int[] scorable = table.scorable();
    if (scorable.length == 0) return Optional.empty();
    ScoredRows rows = new ScoredRows(spec, table.rows(), scorable, x);
    return Optional.of(
        Scores.newBuilder()
            .setFile(table.file())
            .setRows(scorable.length)
            .putAllValues(spec.family().testScores(rows))
            .addAllWarnings(warnings())
            .build());
  }
}
