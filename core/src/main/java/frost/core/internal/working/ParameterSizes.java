package frost.core.internal.working;

/**
 * For a cost of one's own, the size that each parameter's error is taken relative to. A parameter
 * whose optimum is zero has no size, so a small share of the run's own scale stands in.
 */
public final class ParameterSizes {
  /** At the usual tolerance this asks for twelve digits of that scale, which doubles can give. */
  private static final double SHARE = 1e-4;

  /** The same for fifteen digits, which a well-conditioned Hessian allows. */
  private static final double FINEST = 1e-7;

  /** The greatest curvature seen, so that a flat spot cannot make a parameter seem large. */
  private final double[] stiffness;

  /** The farthest that each has been from zero. */
  private final double[] travel;

  private final double[] units;

  public ParameterSizes(int p) {
    stiffness = new double[p];
    travel = new double[p];
    units = new double[p];
  }

  /**
   * A parameter's scale is the size at which its square times its curvature equals the largest such
   * product, of any parameter's value or of the step that one agent's gradient alone would call
   * for.
   */
  public void update(double[] x, double[] diagonal, double[] ownGradient, double inflation) {
    double weightiest = 0;
    for (int j = 0; j < x.length; j++) {
      stiffness[j] = Math.max(stiffness[j], Math.sqrt(Math.abs(diagonal[j])));
      if (stiffness[j] > 0)
        weightiest =
            Math.max(
                weightiest,
                Math.max(Math.abs(x[j]) * stiffness[j], Math.abs(ownGradient[j]) / stiffness[j]));
    }
    for (int j = 0; j < x.length; j++) {
      double scale = stiffness[j] > 0 ? weightiest / stiffness[j] : 0;
      travel[j] = Math.max(travel[j], Math.abs(x[j]));
      units[j] = Math.max(SHARE * travel[j], Math.min(SHARE, FINEST * inflation) * scale);
    }
  }

  /** The largest share of its size by which a parameter moves. */
  public double share(double[] x, double[] move) {
    double largest = 0;
    for (int j = 0; j < x.length; j++) {
      if (move[j] != 0)
        largest = Math.max(largest, Math.abs(move[j]) / Math.max(Math.abs(x[j]), units[j]));
    }
    return largest;
  }

  /** What the parameter's error is relative to at this value; 1 if nothing shows that. */
  public double size(int j, double value) {
    return value == 0 && units[j] == 0 ? 1 : Math.max(Math.abs(value), units[j]);
  }

  /** How large the parameter has been or would matter at; 1 if nothing shows that. */
  public double scale(int j) {
    return units[j] > 0 ? units[j] / SHARE : 1;
  }

  public double[] units() {
    return units.clone();
  }
}
