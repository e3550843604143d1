package frost.model.inference;

import frost.core.Vectors;
import frost.core.internal.cost.Triangles;
import frost.core.internal.sum.Sum;
import frost.data.FeatureNames;
import frost.data.LabelKind;
import frost.data.encoding.EncodedRows;
import frost.data.table.TrainingTable;
import frost.model.family.ModelSpec;
import frost.model.gate.EventTimeCells;
import frost.model.gate.Gate;
import frost.model.survival.FollowUp;
import frost.model.survival.PartialLikelihood;
import frost.proto.v1.HazardTests;
import frost.proto.v1.HazardTests.Obstacle;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tests whether a Cox model's coefficients stay the same over time. It is the score test of adding
 * each feature's product with g, the log of the time (Grambsch and Therneau). That takes the
 * gradient and the Hessian with each event's part multiplied by 1, g and g squared.
 */
public final class ProportionalHazards {
  /** The three Hessians of this many coefficients make a frame of 5 MB. */
  public static final int WIDEST = 100;

  private final int width;

  /** For each power of g, the pooled gradient and then the Hessian. */
  private final double[][] totals;

  private ProportionalHazards(int width, double[][] totals) {
    this.width = width;
    this.totals = totals;
  }

  /** The whole test at one agent, for the optimum x of a fit without a penalty or bounds. */
  public static HazardTests run(
      ModelSpec spec, TrainingTable table, Gate gate, double[] x, Sum sum) {
    if (x.length > WIDEST) return withheld(Obstacle.TOO_WIDE);
    EncodedRows rows = table.encode(spec.schema(), LabelKind.SURVIVAL);
    double[] times = FollowUp.of(rows).stops();
    double[] eventTimes =
        IntStream.range(0, times.length)
            .filter(row -> rows.labels()[row] > 0)
            .mapToDouble(row -> times[row])
            .toArray();
    boolean early = Arrays.stream(eventTimes).anyMatch(time -> time <= 0);
    // One event may be the only early one, so under rules that is no reason of its own.
    boolean guarded = gate.minRows() > 1 || gate.thresholds().getMinPooled() > 0;
    boolean kept =
        EventTimeCells.keepsTimes(table, spec.schema(), gate.minRows(), own -> own)
            || (early && guarded);
    double[] sites = sum.counts(kept ? 1 : 0, early && !guarded ? 1 : 0);
    if (sites[1] > 0) return withheld(Obstacle.EARLY_EVENT);
    if (sites[0] > 0
        || EventTimeCells.keepsTimes(
            table, spec.schema(), gate.thresholds().getMinPooled(), sum::counts))
      return withheld(Obstacle.RULES);
    // The test is the same about any centre, but loses no digits about this one.
    double[] logs = sum.of(Arrays.stream(eventTimes).map(StrictMath::log).sum(), eventTimes.length);
    double[] g =
        Arrays.stream(times).map(time -> StrictMath.log(time) - logs[0] / logs[1]).toArray();
    PartialLikelihood likelihood = (PartialLikelihood) spec.family().likelihood(spec, rows);
    double[] slope = likelihood.emphasised(x, g);
    double[] curve = likelihood.emphasised(x, Arrays.stream(g).map(one -> one * one).toArray());
    double[] level = likelihood.emphasised(x, Arrays.stream(g).map(one -> 1).toArray());
    // The gradient times g squared is no part of the test, and stays here.
    Arrays.fill(curve, 0, x.length, 0);
    double[] all = sum.of(Vectors.joined(level, slope, curve));
    double[][] totals = new double[3][];
    Arrays.setAll(totals, k -> Arrays.copyOfRange(all, k * level.length, (k + 1) * level.length));
    return new ProportionalHazards(x.length, totals).tests(spec);
  }

  public static HazardTests withheld(Obstacle obstacle) {
    return HazardTests.newBuilder().setObstacle(obstacle).build();
  }

  private HazardTests tests(ModelSpec spec) {
    ChiSquared fitted = score(List.of());
    if (fitted.freedom() < width) return withheld(Obstacle.SINGULAR);
    HazardTests.Builder tests = HazardTests.newBuilder();
    for (List<Integer> features : FeatureNames.byTerm(spec.schema()).values())
      tests.addChiSquared(beyond(fitted, features));
    if (tests.getChiSquaredList().stream().allMatch(value -> value.isNaN()))
      return withheld(Obstacle.SINGULAR);
    return tests.addChiSquared(beyond(fitted, IntStream.range(0, width).boxed().toList())).build();
  }

  /** Without the fitted model's own part, what the tolerance left of its gradient does no harm. */
  private double beyond(ChiSquared fitted, List<Integer> features) {
    ChiSquared wider = score(features);
    return wider.freedom() < width + features.size()
        ? Double.NaN
        : Math.max(0, wider.statistic() - fitted.statistic());
  }

  /** The score statistic of the model in which these features also have a product with g. */
  private ChiSquared score(List<Integer> varying) {
    int[] feature =
        IntStream.concat(IntStream.range(0, width), varying.stream().mapToInt(j -> j)).toArray();
    double[] gradient = new double[feature.length];
    double[][] hessian = new double[feature.length][feature.length];
    for (int i = 0; i < feature.length; i++) {
      gradient[i] = totals[i / width][feature[i]];
      for (int j = 0; j <= i; j++)
        hessian[i][j] = totals[i / width + j / width][width + Triangles.at(feature[i], feature[j])];
    }
    return ChiSquared.of(gradient, hessian);
  }
}
