package frost.model.inference;

import frost.data.FeatureNames;
import frost.data.LabelKind;
import frost.data.Text;
import frost.model.family.ModelSpec;
import frost.proto.v1.Errors;
import frost.proto.v1.HazardTests;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * How well a model fits the rows of all sites together. A figure that is undefined is NaN.
 *
 * @param nullDeviance that of the model with only the intercept and the offsets
 * @param pearson the sum of the squared Pearson residuals
 * @param pearsonCorrection what Farrington's correction takes off that, for counts
 * @param clusters 0 without --cluster
 * @param events 0 but for a survival model
 * @param hazardTests empty but for such a model
 */
public record Goodness(
    double deviance,
    double nullDeviance,
    double logLikelihood,
    double aic,
    double pearson,
    double pearsonCorrection,
    long clusters,
    long events,
    HazardTests hazardTests) {
  /** With fewer, the sandwich without a small-sample factor is known to be too narrow. */
  private static final int FEW_CLUSTERS = 30;

  /** Errors that are this much too small in variance, a fifth in width, mislead. */
  private static final double OVERDISPERSED = 1.5;

  /** The level of the test of proportional hazards, which the terms share among them. */
  private static final double LEVEL = 0.05;

  /** The name of the test of all terms together. */
  public static final String ALL_TERMS = "(all)";

  /** By term, and then for all. A term that cannot be tested has no degree of freedom. */
  public Map<String, ChiSquared> proportionalHazards(ModelSpec spec) {
    Map<String, Integer> sizes = new LinkedHashMap<>();
    FeatureNames.byTerm(spec.schema()).forEach((term, own) -> sizes.put(term, own.size()));
    sizes.put(ALL_TERMS, spec.features());
    Map<String, ChiSquared> tests = new LinkedHashMap<>();
    if (hazardTests.getChiSquaredCount() != sizes.size()) return tests;
    sizes.forEach(
        (term, size) -> {
          double statistic = hazardTests.getChiSquared(tests.size());
          tests.put(term, new ChiSquared(statistic, Double.isNaN(statistic) ? 0 : size));
        });
    return tests;
  }

  private Optional<String> changingHazards(ModelSpec spec) {
    Map<String, ChiSquared> tests = proportionalHazards(spec);
    ChiSquared all = tests.remove(ALL_TERMS);
    if (all == null
        || !(all.p() < LEVEL
            || tests.values().stream().anyMatch(test -> test.p() < LEVEL / tests.size())))
      return Optional.empty();
    List<String> terms =
        tests.entrySet().stream()
            .filter(test -> test.getValue().p() < LEVEL)
            .map(Map.Entry::getKey)
            .toList();
    return Optional.of(
        "The test of proportional hazards fails for "
            + (terms.isEmpty() ? "the terms together" : Text.list(terms))
            + ": an effect seems to change with time, so its hazard ratio is only an average. Put"
            + " a category in strata(), or split the rows into periods with Surv(start, stop,"
            + " status) and give the term an effect in each, as in x:strata(period).");
  }

  /** Reasons to distrust the model or its standard errors. */
  public List<String> warnings(ModelSpec spec, long rows) {
    List<String> warnings = new ArrayList<>();
    if (clusters > 0 && clusters < FEW_CLUSTERS)
      warnings.add(
          "The robust errors rest on only "
              + Text.count(clusters, "cluster")
              + ", and so may be too small.");
    changingHazards(spec).ifPresent(warnings::add);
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
