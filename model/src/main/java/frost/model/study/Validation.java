package frost.model.study;

import frost.core.internal.sum.Sum;
import frost.core.objective.Rows;
import frost.data.column.Column;
import frost.data.encoding.EncodedRows;
import frost.data.table.TrainingTable;
import frost.model.family.ModelSpec;
import frost.model.family.ScoredRows;
import frost.model.site.LinearScores;
import frost.model.study.Quantiles.Quantile;
import frost.proto.Protocol;
import frost.proto.v1.Findings;
import frost.proto.v1.Study;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A stored model's scores and calibration on the rows of all sites. */
final class Validation {
  /** Deciles, as is usual, but no bins that hold fewer rows than this on average. */
  private static final int BINS = 10;

  /** Every site sums the same figures, whichever of them its own rows define. */
  private static final List<String> SCORES =
      List.of("accuracy", "auc", "concordance", "log_loss", "mean_poisson_deviance", "rmse");

  private Validation() {}

  static Findings pooled(TrainingTable table, RowLimit limit, Sum sum) {
    Study.Score model = table.options().getStudy().getScore();
    ModelSpec spec = ModelSpec.of(model.getModel());
    // The site has warned of unseen categories while reading.
    Rows matrix =
        table
            .features()
            .encode(spec.schema(), table.size(), table.options().getCaseSensitive(), unseen -> {});
    ScoredRows rows =
        new LinearScores(
            spec,
            EncodedRows.of(matrix, ((Column.Numeric) table.label()).values(), table.roles()),
            IntStream.range(0, table.size()).toArray(),
            Protocol.toArray(model.getCoefficientsList()));
    Findings.Builder findings = Findings.newBuilder();
    // First, as it may refuse the job.
    addCalibration(Forecasts.of(spec.family(), rows), rows, limit, sum, findings);
    addScores(spec.family().testScores(rows), rows, sum, findings);
    return findings.build();
  }

  /** Each is the mean of the sites' own, by the weight of their rows. */
  private static void addScores(
      Map<String, Double> own, ScoredRows rows, Sum sum, Findings.Builder findings) {
    double weight = IntStream.range(0, rows.count()).mapToDouble(rows::weight).sum();
    double[] terms = new double[2 * SCORES.size()];
    own.forEach(
        (name, value) -> {
          terms[2 * SCORES.indexOf(name)] = weight;
          terms[2 * SCORES.indexOf(name) + 1] =
              weight * (name.equals("rmse") ? value * value : value);
        });
    double[] totals = sum.of(terms);
    for (int s = 0; s < SCORES.size(); s++) {
      double mean = totals[2 * s + 1] / totals[2 * s];
      if (totals[2 * s] > 0)
        findings
            .addScoresBuilder()
            .setName(SCORES.get(s))
            .setValue(SCORES.get(s).equals("rmse") ? Math.sqrt(mean) : mean);
    }
  }

  private static void addCalibration(
      Forecasts forecasts, ScoredRows rows, RowLimit limit, Sum sum, Findings.Builder findings) {

    List<double[]> sample = List.of(Arrays.stream(forecasts.risks()).sorted().toArray());
    List<Moments> moments = Moments.pooled(sample, sum);
    int parts = (int) Math.max(1, Math.min(BINS, moments.get(0).rows() / BINS));
    double[] edges =
        Quantiles.pooled(sample, moments, parts, limit, sum).get(0).stream()
            .mapToDouble(Quantile::value)
            .toArray();
    double[] bins =
        Arrays.stream(forecasts.risks())
            .map(risk -> Arrays.stream(edges).filter(edge -> edge < risk).count())
            .toArray();
    boolean moved = limit.gather(bins, row -> forecasts.counts() && forecasts.observed()[row] > 0);

    double[] own = new double[4 * parts + 1];
    for (int row = 0; row < bins.length; row++) {
      int at = 4 * (int) bins[row];
      own[at]++;
      own[at + 1] += rows.weight(row);
      own[at + 2] += rows.weight(row) * forecasts.predicted()[row];
      own[at + 3] += rows.weight(row) * forecasts.observed()[row];
    }
    own[4 * parts] = moved ? 1 : 0;
    double[] totals = sum.of(own);
    for (int bin = 0, at = 0; bin < parts; bin++, at += 4) {
      if (totals[at] == 0) continue;
      findings
          .addCalibrationBuilder()
          .setUpTo(bin < edges.length ? edges[bin] : Double.NaN)
          .setRows((long) totals[at])
          .setPredicted(totals[at + 2] / totals[at + 1])
          .setObserved(totals[at + 3] / totals[at + 1]);
    }
    findings.getCalibrationBuilder(findings.getCalibrationCount() - 1).setUpTo(Double.NaN);
    if (totals[4 * parts] > 0)
      findings.addWarnings(
          "A site has joined neighbouring bins that held fewer rows of an outcome than its"
              + " --min-rows, so some rows lie beyond their bin's edges. The means are exact.");
  }
}
