package frost.model.survival;

import frost.core.Vectors;
import frost.core.internal.cost.Ball;
import frost.core.internal.cost.Basis;
import frost.core.internal.cost.Cores;
import frost.core.internal.cost.Likelihood;
import frost.core.internal.cost.Magnitudes;
import frost.core.internal.cost.Margins;
import frost.core.internal.cost.Sample;
import frost.core.internal.cost.Triangles;
import frost.core.objective.Dataset;
import frost.core.objective.Rows;
import frost.model.survival.RiskSets.Block;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The negative log of Cox's partial likelihood at one site, with Efron's rule for tied times. */
public final class PartialLikelihood implements Likelihood {
  /** A move below this share of its terms' size may be rounding, and must not hide a real one. */
  private static final double NOISE = 1e-12;

  private final Sample sample;
  private final RiskSets sets;
  private final int width;

  /** The rows as they were read, and their order, until the coordinates change. */
  private final @Nullable Supplier<RiskSets.Arranged> source;

  private PartialLikelihood(
      Sample arranged, RiskSets sets, @Nullable Supplier<RiskSets.Arranged> source) {
    this.source = source;
    sample = arranged;
    this.sets = sets;
    width = sample.layout().width();
  }

  /** For a sample without an intercept, whose label is 1 for an event and 0 for censoring. */
  public static PartialLikelihood of(Sample sample, FollowUp followUp) {
    RiskSets sets = RiskSets.of(followUp, sample.data().labels());
    return new PartialLikelihood(sets.arrange(sample).centred(), sets, () -> sets.arrange(sample));
  }

  @Override
  public Sample sample() {
    return sample;
  }

  @Override
  public Evaluation evaluate(double[] x, Cores cores) {
    Hazards hazards = hazards(x);
    return new Evaluation(hazards.loss(), gradient(hazards), 0);
  }

  @Override
  public double[] hessian(double[] x, double caution, Cores cores) {
    return covariances(hazards(x));
  }

  @Override
  public double[] diagonalAndCoupling(double[] x) {
    double[] both = new double[2 * width];
    hazards(x)
        .variances(
            this::terms,
            (weight, one, other) -> {
              for (int j = 0; j < width; j++)
                both[j] += weight * (one[j] - other[j]) * (one[j] - other[j]);
            });
    return both;
  }

  /** Only differences within a risk set tell columns apart. */
  @Override
  public double[] gram(Cores cores) {
    return covariances(new Hazards(sets, sample::weight, row -> 0, row -> 1));
  }

  /** A column was read to 15 digits of its own size, however little of that centring leaves. */
  @Override
  public double[] columnSquares(Cores cores) {
    if (source == null) return Likelihood.super.columnSquares(cores);
    double events = Vectors.dot(sample.data().labels(), sample.data().weights());
    return Arrays.stream(source.get().meanSquares()).map(square -> events * square).toArray();
  }

  @Override
  public double[] gradientProducts(double[] x) {
    double[][] gradients = hazards(x).rowGradients(this::terms, width);
    return sample.clusterProducts((row, out) -> Vectors.addScaled(out, 1, gradients[row]));
  }

  @Override
  public double doubt(Ball ball) {
    double doubt = 0;
    RiskSetDoubt[] levels = new RiskSetDoubt[RiskSets.LEVELS];
    levels[0] = new RiskSetDoubt(ball);
    for (Block block : sets.blocks()) {
      if (!(doubt <= ball.allowed())) break;
      RiskSetDoubt set = levels[block.base()].copy();
      levels[block.level()] = set;
      double weight = 0;
      for (int seat = block.first(); seat < block.end(); seat++) {
        int row = sets.seats()[seat];
        set.add(
            terms(row),
            sample.weight(row),
            sample.score(row, ball.measuredAt(), 0),
            sample.score(row, ball.centre(), 0));
        weight += sample.weight(row);
      }
      if (block.events()) doubt += weight * set.doubt(block.size());
    }
    return doubt;
  }

  @Override
  public double sensitivity(double[] x, double[] errors) {
    Hazards hazards = hazards(x);
    double[] ofScores = {0};
    hazards.variances(
        row ->
            new double[] {Magnitudes.dot(terms(row), x, 0) + Math.abs(sample.offset(row, 0)) + 1},
        (weight, one, other) -> ofScores[0] += weight * (one[0] + other[0]) * (one[0] + other[0]));
    double[] ofSums = {0};
    hazards.slopes(
        row -> new double[] {Magnitudes.dot(terms(row), errors, 0)},
        (weight, size) -> ofSums[0] += Math.abs(weight) * size[0]);
    // The sums run over all seats in turn, so their errors grow as a random walk does.
    return Math.sqrt(ofScores[0]) + Math.sqrt(sets.seats().length) * ofSums[0];
  }

  /** An event gives where its score gains on that of another row at risk. */
  @Override
  public Margins margins(double[] x, double[] direction) {
    double[] moves = new double[sample.count()];
    double[] sizes = new double[moves.length];
    Arrays.setAll(moves, row -> Vectors.dot(terms(row), direction));
    Arrays.setAll(sizes, row -> Magnitudes.dot(terms(row), direction, 0));
    Margins margins = Margins.NONE;
    int[][] extremes = new int[RiskSets.LEVELS][];
    for (Block block : sets.blocks()) {
      int[] rows = Arrays.copyOfRange(sets.seats(), block.first(), block.end());
      int lowest = block.base() == 0 ? rows[0] : extremes[block.base()][0];
      int highest = block.base() == 0 ? rows[0] : extremes[block.base()][1];
      for (int row : rows) {
        if (moves[row] < moves[lowest]) lowest = row;
        if (moves[row] - NOISE * sizes[row] > moves[highest] - NOISE * sizes[highest])
          highest = row;
      }
      extremes[block.level()] = new int[] {lowest, highest};
      if (!block.events()) continue;
      for (int row : rows) {
        for (int rival : extremes[block.level()])
          margins =
              margins.with(
                  moves[row] - moves[rival], sizes[row] + sizes[rival], moves[row] > moves[rival]);
      }
    }
    return margins;
  }

  @Override
  public Likelihood in(Basis basis) {
    Sample carried = basis.carry(sample, false);
    if (source == null) return new PartialLikelihood(carried, sets, null);
    // New coordinates magnify what centring rounded off, so that is carried along.
    Sample rest = basis.carry(source.get().roundedOff(), false);
    double[] values = new double[sample.count() * width];
    for (int row = 0; row < sample.count(); row++) {
      carried.data().rows().add(row, 1, values, row * width);
      rest.data().rows().add(row, 1, values, row * width);
    }
    Vectors.addScaled(carried.offsets(), 1, rest.offsets());
    Dataset data =
        new Dataset(
            Rows.dense(sample.count(), width, values),
            sample.data().labels(),
            sample.data().weights());
    return new PartialLikelihood(
        new Sample(data, sample.layout(), carried.offsets(), sample.clusters()), sets, null);
  }

  /**
   * The gradient and then the Hessian, with each event's part multiplied by its factor.
   *
   * @param factors by the rows' original positions; the same for tied events
   */
  public double[] emphasised(double[] x, double[] factors) {
    Hazards hazards =
        new Hazards(
            sets,
            sample::weight,
            row -> sample.score(row, x, 0),
            row -> factors[sets.order()[row]]);
    return Vectors.joined(gradient(hazards), covariances(hazards));
  }

  private Hazards hazards(double[] x) {
    return new Hazards(sets, sample::weight, row -> sample.score(row, x, 0), row -> 1);
  }

  private double[] gradient(Hazards hazards) {
    double[] gradient = new double[width];
    hazards.slopes(this::terms, (weight, vector) -> Vectors.addScaled(gradient, weight, vector));
    return gradient;
  }

  private double[] covariances(Hazards hazards) {
    double[] sum = new double[Triangles.size(width)];
    double[] difference = new double[width];
    hazards.variances(
        this::terms,
        (weight, one, other) -> {
          for (int j = 0; j < width; j++) difference[j] = one[j] - other[j];
          Triangles.addOuter(sum, weight, difference);
        });
    return sum;
  }

  private double[] terms(int row) {
    double[] terms = new double[width];
    sample.add(row, 1, terms, 0);
    return terms;
  }
}
