package frost.core.internal.cost;

/** The losses of the built-in models with one score. */
public final class Losses {
  private Losses() {}

  /** Half the squared error. */
  public record Squared() implements RowLoss {
    @Override
    public double value(double score, double label) {
      return (score - label) * (score - label) / 2;
    }

    @Override
    public double slope(double score, double label) {
      return score - label;
    }

    @Override
    public double curvature(double score, double label, double caution) {
      return 1;
    }

    @Override
    public boolean isOfResidual() {
      return true;
    }
  }

  /** The cross-entropy. A label is the share of successes, from 0 to 1. */
  public record Logistic() implements RowLoss {
    @Override
    public double value(double score, double label) {
      return straightPart(score, label)
          + Logarithm.ofOnePlus(Exponential.ofNegative(-Math.abs(score)));
    }

    @Override
    public double slope(double score, double label) {
      double failing = label < 1 ? (1 - label) / (1 + StrictMath.exp(-score)) : 0;
      return label > 0 ? failing - label / (1 + StrictMath.exp(score)) : failing;
    }

    @Override
    public void valueAndSlope(double score, double label, double[] out) {
      double tail = Exponential.ofNegative(-Math.abs(score));
      out[0] = straightPart(score, label) + Logarithm.ofOnePlus(tail);
      out[1] = (score > 0 ? (1 - label) - label * tail : (1 - label) * tail - label) / (1 + tail);
    }

    @Override
    public double curvature(double score, double label, double caution) {
      double tail = Exponential.ofNegative(-Math.abs(score));
      return tail / ((1 + tail) * (1 + tail));
    }

    @Override
    public boolean gives(double score, double label, boolean upwards) {
      return label == (upwards ? 1 : 0);
    }

    private static double straightPart(double score, double label) {
      return score > 0 ? (1 - label) * score : -label * score;
    }
  }

  /** Half the deviance, which is zero at a perfect fit. */
  public record Poisson() implements RowLoss {
    /**
     * Beyond this score (a rate of 1e43), exp continues as its Taylor parabola and stays finite.
     */
    private static final double KNEE = 100;

    @Override
    public double value(double score, double label) {
      double over = Math.max(score - KNEE, 0);
      double rate = curvature(score, label, 0) * (1 + over + over * over / 2);
      return label > 0 ? rate - label - label * (score - StrictMath.log(label)) : rate;
    }

    @Override
    public double slope(double score, double label) {
      return curvature(score, label, 0) * (1 + Math.max(score - KNEE, 0)) - label;
    }

    @Override
    public double curvature(double score, double label, double caution) {
      return StrictMath.exp(Math.min(score, KNEE));
    }

    @Override
    public double highestScore() {
      return KNEE;
    }

    @Override
    public double peak(double label) {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean gives(double score, double label, boolean upwards) {
      return label == 0 && !upwards;
    }
  }

  /** Squared up to a residual of {@code delta}, the corner, and straight beyond it. */
  public record Huber(double delta) implements RowLoss {
    /** Newton's method stops on a corner, to about this share of delta. */
    private static final double ON_CORNER = 1e-7;

    @Override
    public double value(double score, double label) {
      double size = Math.abs(score - label);
      return size <= delta ? size * size / 2 : delta * (size - delta / 2);
    }

    @Override
    public double slope(double score, double label) {
      return Math.max(-delta, Math.min(delta, score - label));
    }

    @Override
    public double curvature(double score, double label, double caution) {
      double size = Math.abs(score - label);
      return size <= delta ? 1 : caution * delta / size;
    }

    @Override
    public boolean isOfResidual() {
      return true;
    }

    @Override
    public boolean gives(double score, double label, boolean upwards) {
      double outside = Math.abs(score - label) / delta - 1;
      return outside > (upwards == score > label ? -ON_CORNER : ON_CORNER);
    }
  }
}
