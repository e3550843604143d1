package frost.core.internal.cost;

import java.util.stream.IntStream;

/**
 * Where a model's parameters lie in x: for each score, a coefficient for every feature and then the
 * intercept, if there is one.
 *
 * @param scores one, or for softmax one for each class; only their differences then matter
 */
public record Layout(int features, int scores, boolean intercept) {
  /** The parameters of one score. */
  public int width() {
    return features + (intercept ? 1 : 0);
  }

  public int dimension() {
    return scores * width();
  }

  public boolean isIntercept(int position) {
    return position % width() == features;
  }

  /** Along such a direction no feature matters, so a wide sparse row need not be spread out. */
  public boolean movesInterceptsAlone(double[] direction) {
    return intercept
        && IntStream.range(0, direction.length)
            .allMatch(at -> direction[at] == 0 || isIntercept(at));
  }
}
