package frost.core.legacy.method;

/**
 * Mixes a vector over all agents. In each round it takes the frames of the agent and of its
 * in-neighbours and gives the agent's next frame; it knows nothing of who listens.
 */
public interface Mixer {
  /** The frames are in ID order, and may be longer than {@code next}. None may be kept. */
  void round(double[][] frames, double[] next);
}
