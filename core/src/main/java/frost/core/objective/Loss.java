package frost.core.objective;

/** One row's loss as a function of its score. StrictMath gives the same bits on every machine. */
sealed interface Loss {
  double value(double score, double label);

  double slope(double score, double label);

  double curvature(double score, double label, double caution);

  record Squared() implements Loss {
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
  }

  record Logistic() implements Loss {
    @Override
    public double value(double score, double label) {
      double margin = label > 0 ? score : -score;
      return Math.max(-margin, 0) + StrictMath.log1p(StrictMath.exp(-Math.abs(margin)));
    }

    @Override
    public double slope(double score, double label) {
      double sign = label > 0 ? 1 : -1;
      return -sign / (1 + StrictMath.exp(sign * score));
    }

    @Override
    public double curvature(double score, double label, double caution) {
      double tail = StrictMath.exp(-Math.abs(score));
      return tail / ((1 + tail) * (1 + tail));
    }
  }

  /** Half the deviance, which is zero at a perfect fit. */
  record Poisson() implements Loss {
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
  }

  record Huber(double delta) implements Loss {
    @Override
    public double value(double score, double label) {
      double size = Math.abs(score - label);
      return size <= delta ? size * size / 2 : delta * (size - delta / 2);
    }

    @Override
    public double slope(double score, double label) {
      return Math.max(-delta, Math.min(delta, score - label));
    }

    /** At full caution, the weight of iteratively reweighted least squares. */
    @Override
    public double curvature(double score, double label, double caution) {
      double size = Math.abs(score - label);
      return size <= delta ? 1 : caution * delta / size;
    }
  }
}
