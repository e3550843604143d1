package frost.model.study;

import frost.core.internal.cost.Cores;
import frost.core.internal.solver.Goal;
import frost.core.internal.solver.Solver;
import frost.core.internal.solver.Verdict;
import frost.core.internal.sum.Sum;
import frost.core.objective.Constraints;
import frost.core.objective.Rows;
import frost.data.LabelKind;
import frost.data.encoding.EncodedRows;
import frost.data.encoding.Role;
import frost.model.family.ModelSpec;
import frost.model.family.ScoredRows;
import frost.model.inference.FitEvidence;
import frost.model.inference.Goodness;
import frost.model.inference.GoodnessSurvey;
import frost.model.inference.Inference;
import frost.model.site.SiteModel;
import frost.proto.v1.Errors;
import frost.proto.v1.Findings;
import frost.proto.v1.Measure;
import frost.proto.v1.Measure.Lack;
import frost.proto.v1.Schema;
import frost.proto.v1.Withheld;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The calibration intercept and slope: two small pooled fits of the outcome on a stored model's
 * linear predictor. A softmax model is judged as in its bins, by its likeliest class.
 */
final class Recalibration {
  /** That of any fit by default. */
  private static final double TOLERANCE = 1e-8;

  private final LabelKind kind;
  private final Schema model;
  private final Map<Role, double[]> roles;
  private final double[] outcomes;
  private final double[] predictors;

  /** The offset of counts, which is no prediction and so takes no slope; otherwise zeros. */
  private final double[] exposures;

  Recalibration(ModelSpec spec, EncodedRows rows, double[] x, double[] outcomes, Errors errors) {
    this.outcomes = outcomes;
    kind = spec.family().label();
    String family =
        switch (kind) {
          case CLASS -> "logistic";
          case NUMBER -> "linear";
          default -> spec.family().name();
        };
    model = Schema.newBuilder().setModel(family).setErrors(errors).build();
    roles = new HashMap<>(rows.roles());
    double[] offsets = kind == LabelKind.COUNT ? roles.remove(Role.OFFSET) : null;
    exposures = offsets == null ? new double[rows.count()] : offsets;

    ScoredRows scored = new ScoredRows(spec, new EncodedRows(rows.rows(), rows.labels(), roles), x);
    predictors =
        IntStream.range(0, rows.count())
            .mapToDouble(row -> predictor(scored.scores(row)))
            .toArray();
  }

  /** Of several scores, the log-odds of the highest against all the others. */
  private static double predictor(double[] scores) {
    if (scores.length == 1) return scores[0] + 0.0;
    Arrays.sort(scores);
    int last = scores.length - 1;
    double others =
        Arrays.stream(scores, 0, last).map(one -> StrictMath.exp(one - scores[last - 1])).sum();
    return scores[last] - scores[last - 1] - StrictMath.log(others);
  }

  double[] predictors() {
    return predictors;
  }

  /** After the concordance, since a Cox model's slope rests on the same pairs of rows. */
  void addTo(Findings.Builder findings, Withheld reason, Sum sum) {
    Measure.Builder slope = Validation.measure("calibration_slope", reason);
    if (kind == LabelKind.SURVIVAL) {
      if (findings.getScoresCount() > 0) slope.setWithheld(findings.getScores(0).getWithheld());
      else if (reason == Withheld.GIVEN) slope.setLack(Lack.NO_PAIR);
    } else {
      Measure.Builder intercept = Validation.measure("calibration_intercept", reason);
      double[] offsets = new double[predictors.length];
      Arrays.setAll(offsets, row -> predictors[row] + exposures[row]);
      if (reason == Withheld.GIVEN) fit(model, new double[0], offsets, intercept, findings, sum);
      if (intercept.getLack() == Lack.SEPARATION)
        slope.setLack(intercept.setLack(Lack.ONE_OUTCOME).getLack());
      findings.addScores(intercept);
    }
    if (slope.getWithheld() == Withheld.GIVEN && slope.getLack() == Lack.NOTHING) {
      Schema sloped =
          model.toBuilder().addFeatures("lp").setNoIntercept(kind == LabelKind.SURVIVAL).build();
      fit(sloped, predictors, exposures, slope, findings, sum);
    }
    findings.addScores(slope);
  }

  /** Finds the first parameter. */
  private void fit(
      Schema schema,
      double[] feature,
      double[] offsets,
      Measure.Builder figure,
      Findings.Builder findings,
      Sum sum) {
    ModelSpec spec = ModelSpec.of(schema);
    Map<Role, double[]> shifted = new HashMap<>(roles);
    shifted.put(Role.OFFSET, offsets);
    Rows matrix = Rows.dense(outcomes.length, spec.features(), feature);
    SiteModel site = new SiteModel(spec, new EncodedRows(matrix, outcomes, shifted));
    Goal goal =
        new Goal(
            TOLERANCE,
            Goal.CurvatureChoice.WHOLE_HESSIAN,
            spec.wantsSandwich() ? Goal.Figures.SANDWICH : Goal.Figures.COVARIANCE,
            new double[0],
            Constraints.NONE);
    // Without a penalty to share, the number of agents plays no part.
    Solver solver = new Solver(site.cost(1), goal, sum, Cores.ONE, standing -> {});
    Verdict verdict = solver.solve();
    if (!verdict.ending().isConvergence()) {
      figure.setLack(
          switch (verdict.ending()) {
            case OUT_OF_ROUNDS -> throw new Sum.OutOfRounds();
            case COLLINEAR -> Lack.EQUAL_PREDICTIONS;
            case SEPARABLE -> Lack.SEPARATION;
            default -> Lack.UNSETTLED;
          });
      return;
    }
    double[] x = solver.standing().estimate();
    long rows = (long) sum.counts(outcomes.length)[0];
    Goodness goodness =
        GoodnessSurvey.result(
            spec,
            GoodnessSurvey.run(spec, asked -> Optional.of(site.statistics(x, asked)), sum)
                .orElseThrow(),
            rows);
    if (spec.features() > 0) findings.addAllWarnings(goodness.warnings(spec, rows));
    double loss = solver.standing().loss();
    FitEvidence evidence =
        new FitEvidence(
            new double[0], verdict.covariance(), verdict.sandwich(), loss, rows, goodness);
    // The gradients of as many clusters as there are parameters, or fewer, cannot show every
    // spread.
    long units = goodness.clusters() > 0 ? goodness.clusters() : rows;
    Optional<Inference> inference =
        Inference.of(spec, x, evidence).filter(any -> !spec.wantsSandwich() || units > x.length);
    figure.setValue(x[0]);
    if (inference.isEmpty()) {
      figure.setLack(verdict.covariance().length == 0 ? Lack.UNSETTLED : Lack.TOO_FEW);
      return;
    }
    Inference.Wald wald = inference.get().of(0);
    figure.getSpreadBuilder().setError(wald.error()).setLow(wald.low()).setHigh(wald.high());
  }
}
