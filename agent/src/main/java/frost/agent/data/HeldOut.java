package frost.agent.data;

import frost.model.site.Predictor;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import frost.proto.v1.Scores;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Rows that took no part in a fit, encoded with its schema: for predictions and for scores.
 *
 * @deprecated Use {@code frost.model.FittedModel}.
 */
@Deprecated
public final class HeldOut {
  private final Predictor predictor;

  private HeldOut(Predictor predictor) {
    this.predictor = predictor;
  }

  /** For predictions. Labels are optional, and unusable ones cost only the scores. */
  public static HeldOut read(Path file, Schema schema, ReadOptions options) {
    return new HeldOut(Predictor.read(file, schema, options));
  }

  /** The file's rows of data, those with missing cells included. */
  public int size() {
    return predictor.size();
  }

  public List<String> warnings() {
    return predictor.warnings();
  }

  /**
   * The row's predicted value, or the probability of each class (for a logistic model, of the
   * negative and the positive side). Empty if the row lacks a feature.
   */
  public double[] predict(int row, double[] x) {
    return predictor.predict(row, x);
  }

  /** Over the rows that have every feature and a label, if there are any. */
  public Optional<Scores> score(double[] x) {
    return predictor.score(x);
  }
}
