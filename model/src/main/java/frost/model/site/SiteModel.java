package frost.model.site;

import frost.core.internal.cost.Cores;
import frost.core.internal.cost.DataCost;
import frost.core.internal.cost.Likelihood;
import frost.core.internal.cost.RowLoss;
import frost.core.internal.cost.Sample;
import frost.core.objective.Objective;
import frost.data.LabelKind;
import frost.data.encoding.EncodedRows;
import frost.data.encoding.Role;
import frost.model.family.ModelSpec;
import frost.model.family.RowLossFamily;
import frost.proto.v1.FitStatistics;
import frost.proto.v1.ScoreRequest;
import java.util.Arrays;

/** A model on one site's training rows: its cost, and the sums that describe a fit. */
public final class SiteModel {
  private final ModelSpec spec;
  private final EncodedRows rows;
  private final Likelihood likelihood;

  public SiteModel(ModelSpec spec, EncodedRows rows) {
    this.spec = spec;
    this.rows = rows;
    likelihood = spec.family().likelihood(spec, rows);
  }

  public ModelSpec spec() {
    return spec;
  }

  /** This site's part of the pooled objective: its rows' loss and its share of the penalty. */
  public Objective cost(int agents) {
    return new DataCost(likelihood, spec.l2(), agents);
  }

  /** Sums over all of the site's rows, for the fitted x and for the null model. */
  public FitStatistics statistics(double[] x, ScoreRequest request) {
    FitStatistics.Builder sums = FitStatistics.newBuilder();
    double saturated = spec.family().saturatedLoss(rows);
    double[] bare = new double[x.length];
    for (int k = 0; k < request.getNullInterceptsCount(); k++)
      bare[intercept(k)] = request.getNullIntercepts(k);
    Likelihood.Evaluation nullFit = likelihood.evaluate(bare, Cores.ONE);
    sums.setNullDeviance(2 * (nullFit.value() - saturated));
    for (int k = 0; k < request.getNullInterceptsCount(); k++)
      sums.addExcess(nullFit.gradient()[intercept(k)]);
    if (request.getNullInterceptsCount() == 1)
      sums.setNullCurvature(likelihood.diagonalAndCoupling(bare)[intercept(0)]);
    if (request.getNullOnly()) return sums.build();
    addTotals(sums);
    return sums.setDeviance(2 * (likelihood.evaluate(x, Cores.ONE).value() - saturated))
        .setPearson(pearson(x))
        .setPearsonCorrection(pearsonCorrection(x))
        .setLikelihoodConstant(spec.family().likelihoodConstant(rows))
        .setClusters(Arrays.stream(rows.groups(Role.CLUSTER)).max().orElse(-1) + 1L)
        .build();
  }

  private void addTotals(FitStatistics.Builder sums) {
    Sample sample = likelihood.sample();
    double[] observed = new double[spec.scores()];
    double weight = 0;
    for (int row = 0; row < sample.count(); row++) {
      weight += sample.weight(row);
      if (spec.family().label() == LabelKind.CLASS)
        observed[(int) sample.label(row)] += sample.weight(row);
      else observed[0] += sample.weight(row) * sample.label(row);
    }
    if (spec.family().label() == LabelKind.SURVIVAL)
      sums.setEvents(Arrays.stream(rows.labels()).filter(status -> status > 0).count());
    for (int k = 0; spec.intercept() && k < observed.length; k++) sums.addObserved(observed[k]);
    sums.setWeight(weight);
  }

  /** The slope of a row's loss is its residual, and the curvature is that residual's variance. */
  private double pearson(double[] x) {
    if (!(spec.family() instanceof RowLossFamily family)) return Double.NaN;
    RowLoss loss = family.loss(spec);
    Sample sample = likelihood.sample();
    double sum = 0;
    for (int row = 0; row < sample.count(); row++) {
      double score = sample.score(row, x, 0);
      double residual = loss.slope(score, sample.label(row));
      if (residual != 0)
        sum +=
            sample.weight(row)
                * residual
                * (residual / loss.curvature(score, sample.label(row), 0));
    }
    return sum;
  }

  /**
   * The sum of (y - mu) / mu, which has a mean of 0. It cancels the 1 / mu that a single event in a
   * short exposure adds to Pearson's sum. A weight is taken for an exposure, which does not enter
   * the ratio, except at such an event, where it must cancel too.
   */
  private double pearsonCorrection(double[] x) {
    if (spec.family().label() != LabelKind.COUNT) return 0;
    Sample sample = likelihood.sample();
    double sum = 0;
    for (int row = 0; row < sample.count(); row++) {
      double count = sample.label(row);
      double ratio = count == 0 ? 0 : count * StrictMath.exp(-sample.score(row, x, 0));
      sum += (count == 1 ? sample.weight(row) : 1) * (ratio - 1);
    }
    return sum;
  }

  private int intercept(int score) {
    return score * spec.width() + spec.features();
  }
}
