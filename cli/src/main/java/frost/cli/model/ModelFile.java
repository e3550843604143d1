package frost.cli.model;

import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.model.file.ModelJson;
import frost.model.file.Penalty;
import frost.model.inference.FitEvidence;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Builds the content of model.json.
 *
 * @deprecated The commands write model.json, and {@code frost.model.FittedModel} reads it.
 */
@Deprecated
public final class ModelFile {
  private ModelFile() {}

  /**
   * The model, with all that a prediction needs.
   *
   * @param x for each class, its coefficients and then its intercept
   * @param uncertainty null for a fit that allows no inference
   */
  public static ObjectNode toJson(
      Schema schema,
      ReadOptions options,
      double[] x,
      boolean converged,
      double l2,
      @Nullable Uncertainty uncertainty) {
    FitEvidence evidence =
        uncertainty == null
            ? null
            : FitEvidence.of(
                uncertainty.inverseHessianDiagonal(), uncertainty.loss(), uncertainty.rows());
    // The caller's uncertainty is used whatever the penalty.
    return ModelJson.toJson(schema, options, x, converged, Penalty.ridge(0), evidence)
        .put("l2", l2);
  }
}
