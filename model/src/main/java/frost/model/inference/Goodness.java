package frost.model.inference;

import frost.data.LabelKind;
import frost.data.Text;
import frost.model.family.ModelSpec;
import frost.proto.v1.Errors;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * How well a model fits the rows of all sites together. A figure that is undefined is NaN.
 *
 * @param nullDeviance that of the model with only the intercept and the offsets
 * @param pearson the sum of the squared Pearson residuals
 * @param pearsonCorrection what Farrington's correction takes off that, for counts
 * @param clusters 0 without --cluster
 * @param events 0 but for a survival model
 */
public record Goodness(
    double deviance,
    double nullDeviance,
    double logLikelihood,
    double aic,
    double pearson,
    double pearsonCorrection,
    long clusters,
    long events) {
  /** With fewer, the sandwich without a small-sample factor is known to be too narrow. */
  private static final int FEW_CLUSTERS = 30;

  /** Errors that are this much too small in variance, a fifth in width, mislead. */
  private static final double OVERDISPERSED = 1.5;

  /** Reasons to distrust the standard errors. */
  public List<String> warnings(ModelSpec spec, long rows) {
    List<String> warnings = new ArrayList<>();
    if (clusters > 0 && clusters < FEW_CLUSTERS)
      warnings.add(
          "The robust errors rest on only "
              + Text.count(clusters, "cluster")
              + ", and so may be too small.");
    long freedom = rows - spec.freeParameters();
    double dispersion = pearson / freedom;
    // Once it is corrected, chance gives it a standard deviation of sqrt(2 / freedom), however
    // small the expected counts.
    double corrected = Math.min(dispersion, (pearson - pearsonCorrection) / freedom);
    boolean plain =
        freedom > 0 && corrected > Math.max(OVERDISPERSED, 1 + 3 * Math.sqrt(2.0 / freedom));
    if (plain
        && spec.family().label() == LabelKind.COUNT
        && spec.wantsStandardErrors()
        && spec.schema().getErrors() == Errors.ERRORS_MODEL) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The counts are overdispersed: Pearson's dispersion is %.2f, where the model assumes"
                  + " 1, so the standard errors are too small. Give --errors quasi or --errors"
                  + " robust.",
              dispersion));
    }
    return warnings;
  }
}
