package frost.model.study;

import frost.core.internal.sum.Sum;
import frost.core.objective.Rows;
import frost.data.column.Column;
import frost.data.encoding.EncodedRows;
import frost.data.table.TrainingTable;
import frost.model.family.ModelSpec;
import frost.model.family.ScoredRows;
import frost.model.gate.Cells;
import frost.model.gate.Gate;
import frost.model.gate.Gate.Ruling;
import frost.model.gate.MeanCells;
import frost.model.gate.Partition;
import frost.model.gate.Partition.Axis;
import frost.model.site.LinearScores;
import frost.model.study.Quantiles.Quantile;
import frost.proto.Protocol;
import frost.proto.v1.CalibrationBin;
import frost.proto.v1.Findings;
import frost.proto.v1.Study;
import frost.proto.v1.Withheld;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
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

  static Findings pooled(TrainingTable table, Quantiles quantiles, Gate gate, Sum sum) {
    Study.Score model = table.options().getStudy().getScore();
    ModelSpec spec = ModelSpec.of(model.getModel());
    // The site has warned of unseen categories while reading.
    Rows matrix = table.matrix(spec.schema(), unseen -> {});
    ScoredRows rows =
        new LinearScores(
            spec,
            EncodedRows.of(matrix, ((Column.Numeric) table.label()).values(), table.roles()),
            IntStream.range(0, table.size()).toArray(),
            Protocol.toArray(model.getCoefficientsList()));
    Findings.Builder findings = Findings.newBuilder();
    Withheld ofOutcomes =
        addCalibration(Forecasts.of(spec.family(), rows), rows, quantiles, gate, sum, findings);
    addScores(
        rows.count() == 0 ? Map.of() : spec.family().testScores(rows),
        rows,
        ofOutcomes,
        gate,
        sum,
        findings);
    return findings.build();
  }

  /** For each score. A site counts if its rows define it, and an accuracy is a count of rows. */
  private static List<Withheld> judgeScores(Map<String, Double> own, int rows, Gate gate) {
    if (!gate.hasRules()) return Collections.nCopies(SCORES.size(), Withheld.GIVEN);
    List<Cells> cells = new ArrayList<>();
    for (String name : SCORES) {
      double right = name.equals("accuracy") ? Math.rint(rows * own.getOrDefault(name, 0.0)) : rows;
      double[] parts = own.containsKey(name) ? new double[] {right, rows - right} : new double[2];
      cells.add(Partition.of(parts, Axis.plain(), own.containsKey(name), new BitSet()));
    }
    return gate.judge(cells).stream()
        .map(ruling -> ruling.sites() == 0 ? Withheld.GIVEN : ruling.reasons()[0])
        .toList();
  }

  /** Each is the mean of the sites' own, by the weight of their rows. */
  private static void addScores(
      Map<String, Double> own,
      ScoredRows rows,
      Withheld ofOutcomes,
      Gate gate,
      Sum sum,
      Findings.Builder findings) {
    List<Withheld> reasons = judgeScores(own, rows.count(), gate);
    double weight = IntStream.range(0, rows.count()).mapToDouble(rows::weight).sum();
    double[] terms = new double[2 * SCORES.size()];
    own.forEach(
        (name, value) -> {
          if (reasons.get(SCORES.indexOf(name)) != Withheld.GIVEN) return;
          terms[2 * SCORES.indexOf(name)] = weight;
          if (ofOutcomes != Withheld.GIVEN) return;
          terms[2 * SCORES.indexOf(name) + 1] =
              weight * (name.equals("rmse") ? value * value : value);
        });
    double[] totals = sum.of(terms);
    for (int s = 0; s < SCORES.size(); s++) {
      double mean = totals[2 * s + 1] / totals[2 * s];
      if (totals[2 * s] == 0 && reasons.get(s) == Withheld.GIVEN) continue;
      Withheld reason = Gate.either(ofOutcomes, reasons.get(s));
      findings
          .addScoresBuilder()
          .setName(SCORES.get(s))
          .setWithheld(reason)
          .setValue(
              reason != Withheld.GIVEN
                  ? Double.NaN
                  : SCORES.get(s).equals("rmse") ? Math.sqrt(mean) : mean);
    }
  }

  /** Returns why the mean outcome of all rows is withheld, on which every score rests too. */
  private static Withheld addCalibration(
      Forecasts forecasts,
      ScoredRows rows,
      Quantiles quantiles,
      Gate gate,
      Sum sum,
      Findings.Builder findings) {
    List<double[]> sample = List.of(Arrays.stream(forecasts.risks()).sorted().toArray());
    List<Moments> moments = Moments.pooled(sample, sum);
    int parts = (int) Math.max(1, Math.min(BINS, moments.get(0).rows() / BINS));
    List<Quantile> edges = quantiles.edges(sample.get(0), moments.get(0), parts);
    int[] bins =
        Arrays.stream(forecasts.risks())
            .mapToInt(risk -> (int) edges.stream().filter(edge -> edge.value() < risk).count())
            .toArray();
    List<Ruling> rulings = judgeBins(forecasts.observed(), bins, edges, gate);
    List<Ruling> ofRows = rulings.stream().limit(1).toList();

    double[] own = new double[4 * parts + 1];
    for (int row = 0; row < bins.length; row++) {
      if (MeanCells.reason(ofRows, bins[row]) != Withheld.GIVEN) continue;
      int at = 4 * bins[row];
      own[at]++;
      own[at + 1] += rows.weight(row);
      own[at + 2] += rows.weight(row) * forecasts.predicted()[row];
      if (MeanCells.reason(rulings, bins[row]) == Withheld.GIVEN)
        own[at + 3] += rows.weight(row) * forecasts.observed()[row];
    }
    double[] totals = sum.of(own);
    Studies.refuseChanged(totals[4 * parts]);
    for (int bin = 0, at = 0; bin < parts; bin++, at += 4) {
      Withheld whole = MeanCells.reason(ofRows, bin);
      Withheld outcome = MeanCells.reason(rulings, bin);
      if (totals[at] == 0 && whole == Withheld.GIVEN) continue;
      Withheld edge = bin < edges.size() ? edges.get(bin).withheld() : Withheld.GIVEN;
      CalibrationBin.Builder line =
          findings
              .addCalibrationBuilder()
              .setUpTo(
                  bin < edges.size() && edge == Withheld.GIVEN
                      ? edges.get(bin).value()
                      : Double.NaN)
              .setRows((long) totals[at])
              .setPredicted(totals[at + 2] / totals[at + 1])
              .setObserved(
                  outcome == Withheld.GIVEN ? totals[at + 3] / totals[at + 1] : Double.NaN);
      if (Gate.either(edge, outcome) != Withheld.GIVEN)
        line.addAllWithheld(List.of(edge, whole, whole, outcome));
    }
    findings.getCalibrationBuilder(findings.getCalibrationCount() - 1).setUpTo(Double.NaN);
    return MeanCells.reason(rulings, parts);
  }

  /** The first ruling is on the bins' rows. A bin with an inexact edge would be another bin. */
  private static List<Ruling> judgeBins(
      double[] observed, int[] bins, List<Quantile> edges, Gate gate) {
    if (!gate.hasRules()) return List.of();
    BitSet barred = new BitSet();
    for (int k = 0; k < edges.size(); k++) {
      if (edges.get(k).withheld() == Withheld.MIN_ROWS) barred.set(k, k + 2);
    }
    List<double[]> outcomes =
        IntStream.rangeClosed(0, edges.size())
            .mapToObj(
                bin ->
                    IntStream.range(0, bins.length)
                        .filter(row -> bins[row] == bin)
                        .mapToDouble(row -> observed[row])
                        .toArray())
            .toList();
    return gate.judge(MeanCells.of(outcomes, bins.length > 0, barred));
  }
}
