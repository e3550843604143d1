package frost.model.study;

import frost.core.internal.sum.Sum;
import frost.core.objective.Rows;
import frost.data.LabelKind;
import frost.data.column.Column;
import frost.data.encoding.EncodedRows;
import frost.data.encoding.Role;
import frost.data.table.TrainingTable;
import frost.model.family.ModelSpec;
import frost.model.family.ScoredRows;
import frost.model.gate.Cells;
import frost.model.gate.Gate;
import frost.model.gate.Gate.Ruling;
import frost.model.gate.MeanCells;
import frost.model.gate.Partition;
import frost.model.gate.Partition.Axis;
import frost.model.gate.RowSets;
import frost.model.study.Quantiles.Quantile;
import frost.proto.Protocol;
import frost.proto.v1.CalibrationBin;
import frost.proto.v1.Errors;
import frost.proto.v1.Findings;
import frost.proto.v1.Measure;
import frost.proto.v1.Study;
import frost.proto.v1.Withheld;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A stored model's scores and calibration on the rows of all sites. */
final class Validation {
  /** Deciles, as is usual, but no bins that hold fewer rows than this on average. */
  static final int BINS = 10;

  /** Every site sums the same figures, whichever of them its own rows define. */
  private static final List<String> SCORES =
      List.of("accuracy", "auc", "concordance", "log_loss", "mean_poisson_deviance", "rmse");

  /** These compare the rows of a site with each other. */
  private static final List<String> OF_PAIRS = List.of("auc", "concordance");

  private final Gate gate;
  private final Sum sum;
  private final Findings.Builder findings = Findings.newBuilder();

  Validation(Gate gate, Sum sum) {
    this.gate = gate;
    this.sum = sum;
  }

  /** Without {@code evidence}, some agent knows only the scores of release 0.3.0. */
  Findings pooled(TrainingTable table, boolean evidence, Quantiles quantiles) {
    Study.Score model = table.options().getStudy().getScore();
    ModelSpec spec = ModelSpec.of(model.getModel());
    LabelKind kind = spec.family().label();
    // The site has warned of unseen categories while reading.
    Rows matrix = table.matrix(spec.schema(), unseen -> {});
    EncodedRows encoded =
        EncodedRows.of(matrix, ((Column.Numeric) table.label()).values(), table.roles());
    double[] x = Protocol.toArray(model.getCoefficientsList());
    ScoredRows rows = new ScoredRows(spec, encoded, x);
    Forecasts forecasts = Forecasts.of(spec.family(), rows);
    Errors errors = table.options().getErrors();
    Recalibration fits = new Recalibration(spec, encoded, x, forecasts.observed(), errors);
    ScoreRules.Bins bins = addCalibration(kind, forecasts, rows, quantiles);
    ScoreRules rules = ScoreRules.judge(kind, rows, forecasts, fits.predictors(), bins, gate, sum);
    Map<String, Double> own = rows.count() == 0 ? Map.of() : spec.family().testScores(rows);
    addScores(own, rows, rules);
    if (!evidence) return findings.build();

    ScoreErrors spreads =
        new ScoreErrors(rows, encoded.groups(Role.CLUSTER), errors == Errors.ERRORS_MODEL, sum);
    for (Measure.Builder score : findings.getScoresBuilderList()) {
      if (OF_PAIRS.contains(score.getName()) && score.getWithheld() == Withheld.GIVEN)
        spreads.addToRankScore(score, own.containsKey(score.getName()));
    }
    if (kind == LabelKind.BINARY || kind == LabelKind.CLASS) {
      Measure.Builder brier = measure("brier", rules.all());
      if (rules.all() == Withheld.GIVEN) spreads.setBrier(brier, spec.family());
      findings.addScores(brier);
    }
    fits.addTo(findings, rules.all(), sum);
    return findings.build();
  }

  /** As yet without a value. */
  static Measure.Builder measure(String name, Withheld reason) {
    return Measure.newBuilder().setName(name).setWithheld(reason).setValue(Double.NaN);
  }

  /**
   * For each score. A site counts if its rows define it. An accuracy is a count of rows, and a
   * score of pairs rests on the rows of each outcome.
   */
  private List<Withheld> judgeScores(Map<String, Double> own, ScoredRows rows) {
    if (!gate.hasRules()) return Collections.nCopies(SCORES.size(), Withheld.GIVEN);
    List<Cells> cells = new ArrayList<>();
    for (String name : SCORES) {
      double[] parts = new double[2];
      for (int row = 0; own.containsKey(name) && row < rows.count(); row++) {
        if (!OF_PAIRS.contains(name) || rows.label(row) > 0) parts[0]++;
        if (OF_PAIRS.contains(name) && rows.label(row) < 1) parts[1]++;
      }
      if (name.equals("accuracy")) {
        double right = Math.rint(parts[0] * own.getOrDefault(name, 0.0));
        parts = new double[] {right, parts[0] - right};
      }
      cells.add(Partition.of(parts, Axis.plain(), own.containsKey(name), new BitSet()));
    }
    return gate.judge(cells).stream()
        .map(ruling -> ruling.sites() == 0 ? Withheld.GIVEN : ruling.reasons()[0])
        .toList();
  }

  /** Each is the mean of the sites' own, by the weight of their rows. */
  private void addScores(Map<String, Double> own, ScoredRows rows, ScoreRules rules) {
    List<Withheld> reasons = judgeScores(own, rows);
    double weight = IntStream.range(0, rows.count()).mapToDouble(rows::weight).sum();
    double[] terms = new double[2 * SCORES.size()];
    for (int s = 0; s < SCORES.size(); s++) {
      String name = SCORES.get(s);
      Double value = own.get(name);
      if (value == null || reasons.get(s) != Withheld.GIVEN) continue;
      terms[2 * s] = weight;
      if (rules.of(name) == Withheld.GIVEN)
        terms[2 * s + 1] = weight * (name.equals("rmse") ? value * value : value);
    }
    double[] totals = sum.of(terms);
    for (int s = 0; s < SCORES.size(); s++) {
      double mean = totals[2 * s + 1] / totals[2 * s];
      if (totals[2 * s] == 0 && reasons.get(s) == Withheld.GIVEN) continue;
      String name = SCORES.get(s);
      Measure.Builder score = measure(name, Gate.either(rules.of(name), reasons.get(s)));
      if (score.getWithheld() == Withheld.GIVEN)
        score.setValue(name.equals("rmse") ? Math.sqrt(mean) : mean);
      findings.addScores(score);
    }
  }

  private ScoreRules.Bins addCalibration(
      LabelKind kind, Forecasts forecasts, ScoredRows rows, Quantiles quantiles) {
    List<double[]> sample = List.of(Arrays.stream(forecasts.risks()).sorted().toArray());
    List<Moments> moments = quantiles.moments(sample);
    int parts = (int) Math.max(1, Math.min(BINS, moments.get(0).rows() / BINS));
    List<Quantile> edges = quantiles.edges(sample.get(0), moments.get(0), parts);
    int[] bins =
        Arrays.stream(forecasts.risks())
            .mapToInt(risk -> (int) edges.stream().filter(edge -> edge.value() < risk).count())
            .toArray();
    List<Ruling> rulings = judgeBins(forecasts, bins, edges);
    List<Ruling> ofRows = rulings.stream().limit(1).toList();
    Withheld ofTotal = MeanCells.reason(rulings, parts);
    Withheld[] ofMeans =
        ScoreRules.ofMeans(RowSets.values(forecasts.predicted(), parts, bins), gate, sum);
    // The events that a Cox model expects add up to those that there are.
    if (kind == LabelKind.SURVIVAL && ofTotal != Withheld.GIVEN) Arrays.fill(ofMeans, ofTotal);

    double[] own = new double[4 * parts + 1];
    for (int row = 0; row < bins.length; row++) {
      if (MeanCells.reason(ofRows, bins[row]) != Withheld.GIVEN) continue;
      int at = 4 * bins[row];
      own[at]++;
      own[at + 1] += rows.weight(row);
      if (ofMeans[bins[row]] == Withheld.GIVEN)
        own[at + 2] += rows.weight(row) * forecasts.predicted()[row];
      if (MeanCells.reason(rulings, bins[row]) == Withheld.GIVEN)
        own[at + 3] += rows.weight(row) * forecasts.observed()[row];
    }
    double[] totals = sum.of(own);
    Studies.refuseChanged(totals[4 * parts]);
    Withheld ofHidden = Withheld.GIVEN;
    DoubleStream.Builder hidden = DoubleStream.builder();
    for (int bin = 0, at = 0; bin < parts; bin++, at += 4) {
      Withheld whole = MeanCells.reason(ofRows, bin);
      Withheld outcome = MeanCells.reason(rulings, bin);
      Withheld mean = Gate.either(whole, ofMeans[bin]);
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
              .setPredicted(mean == Withheld.GIVEN ? totals[at + 2] / totals[at + 1] : Double.NaN)
              .setObserved(
                  outcome == Withheld.GIVEN ? totals[at + 3] / totals[at + 1] : Double.NaN);
      if (Gate.either(edge, Gate.either(mean, outcome)) != Withheld.GIVEN)
        line.addAllWithheld(List.of(edge, whole, mean, outcome));
      ofHidden = Gate.either(ofHidden, outcome);
      if (outcome != Withheld.GIVEN && parts > 1)
        hidden.add(
            mean == Withheld.GIVEN
                ? line.getPredicted()
                : edges.get(Math.min(bin, parts - 2)).value());
    }
    findings.getCalibrationBuilder(findings.getCalibrationCount() - 1).setUpTo(Double.NaN);
    return new ScoreRules.Bins(bins, ofTotal, ofHidden, hidden.build().sorted().toArray());
  }

  /** The first ruling is on the bins' rows. A bin with an inexact edge would be another bin. */
  private List<Ruling> judgeBins(Forecasts forecasts, int[] bins, List<Quantile> edges) {
    if (!gate.hasRules()) return List.of();
    BitSet barred = new BitSet();
    for (int k = 0; k < edges.size(); k++) {
      if (edges.get(k).withheld() == Withheld.MIN_ROWS) barred.set(k, k + 2);
    }
    List<double[]> outcomes = RowSets.values(forecasts.observed(), edges.size() + 1, bins);
    return gate.judge(MeanCells.of(outcomes, bins.length > 0, barred, 0));
  }
}
