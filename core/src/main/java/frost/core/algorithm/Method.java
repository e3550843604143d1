package frost.core.algorithm;

import java.util.Optional;
import java.util.OptionalDouble;

/** One agent's part in a method: what to broadcast, and what to do with what it heard. */
public interface Method {
  /** This round's broadcast. Every agent's has the same length. The engine copies it. */
  double[] frame();

  /**
   * Takes one of this round's frames, in the first {@code frame().length} entries, before {@link
   * #absorb}. The agent's own frame and each that it heard come in the order of the senders' IDs.
   * The array is the engine's: copy what you keep, and change nothing.
   */
  default void hear(int sender, double[] frame) {}

  /** Takes the weighted sum of the frames, in the first {@code frame().length} entries. */
  void absorb(double[] mixed);

  /** The current estimate. The engine copies it. */
  double[] estimate();

  /**
   * Entries from here on are added up unweighted, because their sender has divided them by its
   * out-degree.
   */
  default int summedFrom() {
    return Integer.MAX_VALUE;
  }

  /** The cost at the estimate, if the method has it at hand. */
  default OptionalDouble loss() {
    return OptionalDouble.empty();
  }

  /** Called before a stage's first round. */
  default void begin(Directive directive) {}

  /** Called after a stage's last round; a method that knows curvature says what it found. */
  default Optional<Finding> end() {
    return Optional.empty();
  }
}
