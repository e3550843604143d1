package frost.core.internal.cost;

import frost.core.objective.Dataset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A site's encoded rows. A row's <em>terms</em> are its features, and then a 1 if the model has an
 * intercept.
 *
 * @param offsets what is added to each score, row by row; empty for none
 * @param clusters each row's cluster, counted from 0; empty if every row is a cluster of its own
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
public record Sample(Dataset data, Layout layout, double[] offsets, int[] clusters) {
  /** With an intercept, and neither offsets nor clusters. */
  public static Sample of(Dataset data, int scores) {
    return new Sample(
        data, new Layout(data.rows().columns(), scores, true), new double[0], new int[0]);
  }

  public int count() {
    return data.rows().count();
  }

  public double label(int row) {
    return data.labels()[row];
  }

  public double weight(int row) {
    return data.weights()[row];
  }

  public double offset(int row, int score) {
    return offsets.length == 0 ? 0 : offsets[row * layout.scores() + score];
  }

  /** The row's score of that number, its offset included. */
  public double score(int row, double[] x, int score) {
    int at = score * layout.width();
    double sum = data.rows().dot(row, x, at);
    if (layout.intercept()) sum += x[at + layout.features()];
    return offsets.length == 0 ? sum : sum + offsets[row * layout.scores() + score];
  }

  /** The scores of the rows from {@code first} up to {@code end}, in a model with one score. */
  double[] scores(int first, int end, double[] x) {
    double[] scores = new double[end - first];
    data.rows().dots(first, x, scores);
    for (int k = 0; k < scores.length; k++) {
      if (layout.intercept()) scores[k] += x[layout.features()];
      if (offsets.length > 0) scores[k] += offsets[first + k];
    }
    return scores;
  }

  /** In such a model, adds a multiple of the terms of each row from {@code first} on. */
  void addAll(int first, double[] scales, double[] out) {
    data.rows().addAll(first, scales, out);
    if (!layout.intercept()) return;
    for (double scale : scales) out[layout.features()] += scale;
  }

  /** Adds a multiple of the row's terms to the parameters of one score. */
  public void add(int row, double scale, double[] out, int score) {
    int at = score * layout.width();
    data.rows().add(row, scale, out, at);
    if (layout.intercept()) out[at + layout.features()] += scale;
  }

  /** The same with the terms' squares. */
  public void addSquares(int row, double scale, double[] out, int score) {
    int at = score * layout.width();
    data.rows().addSquares(row, scale, out, at);
    if (layout.intercept()) out[at + layout.features()] += scale;
  }

  /** Overwrites {@code out}, which is one score wide, with the row's terms. */
  public void terms(int row, double[] out) {
    Arrays.fill(out, 0);
    add(row, 1, out, 0);
  }

  /** The sum over rows of a factor times the terms' outer product, as a packed lower triangle. */
  public double[] crossProducts(Cores cores, IntToDoubleFunction factor) {
    return crossProducts(
        cores,
        (first, end) -> {
          double[] factors = new double[end - first];
          for (int r = first; r < end; r++) factors[r - first] = factor.applyAsDouble(r);
          return factors;
        });
  }

  /** Gives a factor for each of the rows from {@code first} up to {@code end}. */
  interface Factors {
    double[] of(int first, int end);
  }

  double[] crossProducts(Cores cores, Factors factors) {
    double[] sum =
        Slices.sum(
            count(),
            Triangles.size(layout.features() + 1),
            cores,
            (first, end, part) -> data.rows().addOuters(first, factors.of(first, end), part));
    return Arrays.copyOf(sum, Triangles.size(layout.width()));
  }

  /** The multiplications in one {@link #crossProducts}, and in one score for every row. */
  public Multiplications effort() {
    double[] terms = new double[layout.features()];
    // Evenly spaced rows tell the density well enough, whatever the file's length.
    int stride = Math.max(1, count() / 64);
    double entries = 0;
    double pairs = 0;
    for (int r = 0; r < count(); r += stride) {
      data.rows().add(r, 1, terms, 0);
      double set = 1;
      for (double term : terms) set += term == 0 ? 0 : 1;
      Arrays.fill(terms, 0);
      entries += stride * set;
      pairs += stride * set * (set + 1) / 2;
    }
    return new Multiplications(entries, pairs);
  }

  /** Adds one row's share of the gradient. */
  public interface RowGradient {
    void add(int row, double[] out);
  }

  /** The sum over clusters of the outer product of each one's gradient, packed. */
  public double[] clusterProducts(RowGradient gradient) {
    int p = layout.dimension();
    int[] order =
        clusters.length == 0
            ? IntStream.range(0, count()).toArray()
            : IntStream.range(0, count())
                .boxed()
                .sorted(Comparator.comparingInt(r -> clusters[r]))
                .mapToInt(r -> r)
                .toArray();
    double[] products = new double[Triangles.size(p)];
    double[] sum = new double[p];
    for (int k = 0; k < order.length; k++) {
      gradient.add(order[k], sum);
      if (clusters.length > 0
          && k + 1 < order.length
          && clusters[order[k + 1]] == clusters[order[k]]) continue;
      Triangles.addOuter(products, 1, sum);
      Arrays.fill(sum, 0);
    }
    return products;
  }
}
