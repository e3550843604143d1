package frost.core.algorithm;

/** How many others hear an agent. Only {@link Algorithm.ColumnStochastic} methods get one. */
public record OutDegree(int listeners) {
  /** The weight b_ij that the sender gives each listener and itself. */
  public double share() {
    return 1.0 / (listeners + 1);
  }
}
