package frost.model.survival;

import frost.core.Vectors;
import frost.core.internal.cost.Sample;
import frost.model.survival.RiskSets.Block;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The rows' hazards at given scores, and the sums over risk sets that follow from them.
 *
 * <p>When a block joins the risk set, it holds the share q of the hazard and the older rows hold r
 * = 1 - q. Efron's rule treats its d tied events as d risk sets, in which the block counts with the
 * fraction f = 1/d, 2/d, ..., 1, and each of which has the events' mean weight w. Only such shares
 * are kept, so nothing overflows. Variances are built from differences of running means, so nothing
 * cancels.
 */
final class Hazards {
  private final Sample sample;
  private final List<Block> blocks;

  /** Each row's share of its block's hazard. */
  private final double[] shares;

  private final Step[] steps;

  /** For each block, the events that later blocks expect of the risk set that it completes. */
  private final double[] later;

  private double loss;

  /** Gives a row's vector, in an array that the caller may keep. */
  interface RowVectors {
    double[] of(int row);
  }

  /** Takes one part of a weighted sum of vectors. */
  interface Summand {
    void add(double weight, double[] vector);
  }

  /** Takes one part of a variance: the weight times the square of the difference. */
  interface Contrast {
    void add(double weight, double[] one, double[] other);
  }

  /** A block's r and q, and sums over its d risk sets of w f^i / (r + f q)^j, named for i and j. */
  private static final class Step {
    double older;
    double own;
    double eventWeight;
    double sum01;
    double sum11;
    double sum02;
    double sum12;
    double sum22;
  }

  Hazards(Sample sample, List<Block> blocks, IntToDoubleFunction score) {
    this.sample = sample;
    this.blocks = blocks;
    shares = new double[sample.count()];
    Arrays.setAll(shares, score);
    steps = new Step[blocks.size()];
    double logOlder = Double.NEGATIVE_INFINITY;
    for (int b = 0; b < steps.length; b++) {
      Block block = blocks.get(b);
      if (block.opensStratum()) logOlder = Double.NEGATIVE_INFINITY;
      double logOwn = turnScoresIntoShares(block);
      steps[b] = step(block, logOlder - logOwn);
      logOlder = logSum(logOlder, logOwn);
    }
    later = new double[steps.length];
    for (int b = steps.length - 1; b > 0; b--)
      later[b - 1] = steps[b].older * (later[b] + steps[b].sum01);
  }

  /** log(exp(a) + exp(b)). */
  static double logSum(double a, double b) {
    double top = Math.max(a, b);
    return top == Double.NEGATIVE_INFINITY
        ? top
        : top + StrictMath.log1p(StrictMath.exp(Math.min(a, b) - top));
  }

  /** The negative log of the partial likelihood. */
  double loss() {
    return loss;
  }

  /** The gradient in parts, if the vectors are the rows' features. */
  void slopes(RowVectors vectors, Summand sum) {
    walk(
        vectors,
        (b, older, own) -> {
          Step step = steps[b];
          Block block = blocks.get(b);
          if (!block.events()) return;
          sum.add(step.older * step.sum01, older);
          sum.add(-step.older * step.sum01, own);
          for (int row = block.first(); block.size() > 1 && row < block.end(); row++)
            sum.add(step.eventWeight * shares[row] - sample.weight(row), vectors.of(row));
        });
  }

  /** The Hessian in parts, if the vectors are the rows' features. */
  void variances(RowVectors vectors, Contrast sum) {
    walk(
        vectors,
        (b, older, own) -> {
          Step step = steps[b];
          Block block = blocks.get(b);
          sum.add(step.older * step.own * (step.sum12 + later[b]), older, own);
          double within = step.own * (step.sum11 + later[b]);
          double[] mean = vectors.of(block.first());
          double seen = shares[block.first()];
          for (int row = block.first() + 1; row < block.end(); row++) {
            if (shares[row] == 0) continue;
            double[] vector = vectors.of(row);
            double total = seen + shares[row];
            sum.add(within * seen * (shares[row] / total), mean, vector);
            mean = mix(seen / total, mean, shares[row] / total, vector);
            seen = total;
          }
        });
  }

  /** Each row's own share of the gradient, which is minus its weighted score residual. */
  double[][] rowGradients(RowVectors vectors) {
    double[][] olders = new double[steps.length][];
    double[][] owns = new double[steps.length][];
    walk(
        vectors,
        (b, older, own) -> {
          olders[b] = older;
          owns[b] = own;
        });
    double[][] gradients = new double[sample.count()][];
    if (steps.length == 0) return gradients;
    // The means of the later risk sets, weighted as in later[b].
    double[] laterMeans = new double[owns[0].length];
    for (int b = steps.length - 1; b >= 0; b--) {
      Step step = steps[b];
      Block block = blocks.get(b);
      double[] expected =
          mix(
              1,
              laterMeans,
              1,
              mix(step.older * step.sum12, olders[b], step.own * step.sum22, owns[b]));
      double[] atEvents = mix(step.older * step.sum01, olders[b], step.own * step.sum11, owns[b]);
      for (int row = block.first(); row < block.end(); row++) {
        double[] vector = vectors.of(row);
        double share = shares[row] * step.own;
        gradients[row] = mix(share * (later[b] + step.sum11), vector, -share, expected);
        if (block.events())
          Vectors.addScaled(
              gradients[row], sample.weight(row), mix(1 / step.eventWeight, atEvents, -1, vector));
      }
      laterMeans =
          mix(
              step.older,
              laterMeans,
              step.older,
              mix(step.older * step.sum02, olders[b], step.own * step.sum12, owns[b]));
    }
    return gradients;
  }

  private interface BlockVisitor {
    void visit(int block, double[] olderMean, double[] ownMean);
  }

  /** Visits the blocks in order, with the vectors' means weighted by hazard. */
  private void walk(RowVectors vectors, BlockVisitor visitor) {
    if (steps.length == 0) return;
    double[] older = new double[vectors.of(0).length];
    for (int b = 0; b < steps.length; b++) {
      double[] own = new double[older.length];
      for (int row = blocks.get(b).first(); row < blocks.get(b).end(); row++)
        Vectors.addScaled(own, shares[row], vectors.of(row));
      visitor.visit(b, older, own);
      older = mix(steps[b].older, older, steps[b].own, own);
    }
  }

  /** Returns the log of the block's hazard, and adds what its events lose to each other. */
  private double turnScoresIntoShares(Block block) {
    double top = Arrays.stream(shares, block.first(), block.end()).max().orElseThrow();
    double total = 0;
    double weight = 0;
    for (int row = block.first(); row < block.end(); row++) {
      if (block.events()) loss += sample.weight(row) * (top - shares[row]);
      shares[row] = sample.weight(row) * StrictMath.exp(shares[row] - top);
      total += shares[row];
      weight += sample.weight(row);
    }
    for (int row = block.first(); row < block.end(); row++) shares[row] /= total;
    if (block.events()) loss += weight * StrictMath.log(total);
    return top + StrictMath.log(total);
  }

  /** {@code logRatio} is log(r / q). Adds what the block's events lose to the older rows. */
  private Step step(Block block, double logRatio) {
    Step step = new Step();
    step.older = 1 / (1 + StrictMath.exp(-logRatio));
    step.own = 1 / (1 + StrictMath.exp(logRatio));
    if (!block.events()) return step;
    for (int row = block.first(); row < block.end(); row++) step.eventWeight += sample.weight(row);
    double weight = step.eventWeight / block.size();
    for (int k = 1; k <= block.size(); k++) {
      double fraction = (double) k / block.size();
      double total = step.older + fraction * step.own;
      loss += weight * logSum(StrictMath.log(fraction), logRatio);
      step.sum01 += weight / total;
      step.sum11 += weight * fraction / total;
      step.sum02 += weight / (total * total);
      step.sum12 += weight * fraction / (total * total);
      step.sum22 += weight * fraction * fraction / (total * total);
    }
    return step;
  }

  private static double[] mix(double a, double[] one, double b, double[] other) {
    double[] mixed = new double[one.length];
    for (int j = 0; j < mixed.length; j++) mixed[j] = a * one[j] + b * other[j];
    return mixed;
  }
}
