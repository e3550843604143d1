package frost.model.survival;

import frost.core.Vectors;
import frost.model.survival.RiskSets.Block;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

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
  private final List<Block> blocks;
  private final int[] seats;
  private final int rows;
  private final IntToDoubleFunction weights;

  /** Each seat's share of its block's hazard. */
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
    double emphasis;
    double sum01;
    double sum11;
    double sum02;
    double sum12;
    double sum22;
  }

  /**
   * The functions take a row.
   *
   * @param emphasis multiplies what an event's time adds to the slopes and the variances. It is the
   *     same for tied events, and 1 for the likelihood itself.
   */
  Hazards(
      RiskSets sets,
      IntToDoubleFunction weights,
      IntToDoubleFunction score,
      IntToDoubleFunction emphasis) {
    this.weights = weights;
    blocks = sets.blocks();
    seats = sets.seats();
    rows = sets.order().length;
    double[] scores = new double[rows];
    Arrays.setAll(scores, score);
    shares = new double[seats.length];
    Arrays.setAll(shares, seat -> scores[seats[seat]]);
    steps = new Step[blocks.size()];
    double[] logHazards = new double[RiskSets.LEVELS];
    logHazards[0] = Double.NEGATIVE_INFINITY;
    for (int b = 0; b < steps.length; b++) {
      Block block = blocks.get(b);
      double logOlder = logHazards[block.base()];
      double logOwn = turnScoresIntoShares(block);
      steps[b] = step(block, logOlder - logOwn, emphasis);
      logHazards[block.level()] = logSum(logOlder, logOwn);
    }
    later = later(step -> step.sum01);
  }

  /** {@code expected} gives the events that a block expects of the set that it completes. */
  private double[] later(ToDoubleFunction<Step> expected) {
    double[] sums = new double[steps.length];
    double[] owed = new double[RiskSets.LEVELS];
    for (int b = steps.length - 1; b >= 0; b--) {
      Block block = blocks.get(b);
      sums[b] = owed[block.level()];
      owed[block.level()] = 0;
      owed[block.base()] += steps[b].older * (sums[b] + expected.applyAsDouble(steps[b]));
    }
    return sums;
  }

  /** For each row at a weight of 1, by Breslow's rule, in which tied events all stay at risk. */
  double[] expectedEvents() {
    double[] owed = later(step -> step.eventWeight);
    double[] expected = new double[rows];
    for (int b = 0; b < steps.length; b++) {
      for (int seat = blocks.get(b).first(); seat < blocks.get(b).end(); seat++)
        expected[seats[seat]] +=
            shares[seat] / weight(seat) * steps[b].own * (owed[b] + steps[b].eventWeight);
    }
    return expected;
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
          for (int seat = block.first(); block.size() > 1 && seat < block.end(); seat++)
            sum.add(
                step.emphasis * (step.eventWeight * shares[seat] - weight(seat)),
                vectors.of(seats[seat]));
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
          double[] mean = vectors.of(seats[block.first()]);
          double seen = shares[block.first()];
          for (int seat = block.first() + 1; seat < block.end(); seat++) {
            if (shares[seat] == 0) continue;
            double[] vector = vectors.of(seats[seat]);
            double total = seen + shares[seat];
            sum.add(within * seen * (shares[seat] / total), mean, vector);
            mean = mix(seen / total, mean, shares[seat] / total, vector);
            seen = total;
          }
        });
  }

  /** Each row's own share of the gradient, which is minus its weighted score residual. */
  double[][] rowGradients(RowVectors vectors, int width) {
    double[][] olders = new double[steps.length][];
    double[][] owns = new double[steps.length][];
    walk(
        vectors,
        (b, older, own) -> {
          olders[b] = older;
          owns[b] = own;
        });
    double[][] gradients = new double[rows][width];
    // For each level, the means of the later risk sets, weighted as in later[b].
    double[][] owed = new double[RiskSets.LEVELS][width];
    for (int b = steps.length - 1; b >= 0; b--) {
      Step step = steps[b];
      Block block = blocks.get(b);
      double[] laterMeans = owed[block.level()];
      owed[block.level()] = new double[width];
      double[] expected =
          mix(
              1,
              laterMeans,
              1,
              mix(step.older * step.sum12, olders[b], step.own * step.sum22, owns[b]));
      double[] atEvents = mix(step.older * step.sum01, olders[b], step.own * step.sum11, owns[b]);
      for (int seat = block.first(); seat < block.end(); seat++) {
        double[] vector = vectors.of(seats[seat]);
        double share = shares[seat] * step.own;
        double[] gradient = gradients[seats[seat]];
        Vectors.addScaled(
            gradient, 1, mix(share * (later[b] + step.sum11), vector, -share, expected));
        if (block.events())
          Vectors.addScaled(
              gradient, weight(seat), mix(1 / step.eventWeight, atEvents, -1, vector));
      }
      Vectors.addScaled(
          owed[block.base()],
          1,
          mix(
              step.older,
              laterMeans,
              step.older,
              mix(step.older * step.sum02, olders[b], step.own * step.sum12, owns[b])));
    }
    return gradients;
  }

  private interface BlockVisitor {
    void visit(int block, double[] olderMean, double[] ownMean);
  }

  /** Visits the blocks in order, with the vectors' means weighted by hazard. */
  private void walk(RowVectors vectors, BlockVisitor visitor) {
    if (steps.length == 0) return;
    double[][] means = new double[RiskSets.LEVELS][];
    means[0] = new double[vectors.of(0).length];
    for (int b = 0; b < steps.length; b++) {
      double[] older = means[blocks.get(b).base()];
      double[] own = new double[older.length];
      for (int seat = blocks.get(b).first(); seat < blocks.get(b).end(); seat++)
        Vectors.addScaled(own, shares[seat], vectors.of(seats[seat]));
      visitor.visit(b, older, own);
      means[blocks.get(b).level()] = mix(steps[b].older, older, steps[b].own, own);
    }
  }

  /** Returns the log of the block's hazard, and adds what its events lose to each other. */
  private double turnScoresIntoShares(Block block) {
    double top = Arrays.stream(shares, block.first(), block.end()).max().orElseThrow();
    double total = 0;
    double weight = 0;
    for (int seat = block.first(); seat < block.end(); seat++) {
      if (block.events()) loss += weight(seat) * (top - shares[seat]);
      shares[seat] = weight(seat) * StrictMath.exp(shares[seat] - top);
      total += shares[seat];
      weight += weight(seat);
    }
    for (int seat = block.first(); seat < block.end(); seat++) shares[seat] /= total;
    if (block.events()) loss += weight * StrictMath.log(total);
    return top + StrictMath.log(total);
  }

  /** {@code logRatio} is log(r / q). Adds what the block's events lose to the older rows. */
  private Step step(Block block, double logRatio, IntToDoubleFunction emphasis) {
    Step step = new Step();
    step.older = 1 / (1 + StrictMath.exp(-logRatio));
    step.own = 1 / (1 + StrictMath.exp(logRatio));
    if (!block.events()) return step;
    for (int seat = block.first(); seat < block.end(); seat++) step.eventWeight += weight(seat);
    step.emphasis = emphasis.applyAsDouble(seats[block.first()]);
    double weight = step.emphasis * step.eventWeight / block.size();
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

  private double weight(int seat) {
    return weights.applyAsDouble(seats[seat]);
  }

  private static double[] mix(double a, double[] one, double b, double[] other) {
    double[] mixed = new double[one.length];
    for (int j = 0; j < mixed.length; j++) mixed[j] = a * one[j] + b * other[j];
    return mixed;
  }
}
