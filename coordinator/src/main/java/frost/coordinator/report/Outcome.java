package frost.coordinator.report;

import java.util.Locale;

/** How a run ended. */
public enum Outcome {
  CONVERGED(0),
  BAD_INPUT(2),
  LIMIT_REACHED(3),
  /** Collinear columns or separable classes. */
  NO_UNIQUE_OPTIMUM(3),
  DIVERGED(4),
  CLUSTER_FAILED(5),
  /** A changing cost was followed as asked, and no precision is claimed for the last period. */
  FOLLOWED(0);

  private final int exitCode;

  Outcome(int exitCode) {
    this.exitCode = exitCode;
  }

  public int exitCode() {
    return exitCode;
  }

  /** As in result files: {@code limit-reached}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
