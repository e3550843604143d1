package frost.core.algorithm;

/**
 * An agent's state at the end of a stage, as far as it tells the coordinator.
 *
 * @param move how far the last round moved the estimate
 * @param y empty unless y is in the frames
 * @param ownY y[i], or 0 for a method without y
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
public record Observation(
    double[] estimate, double loss, double move, double[] y, double ownY, Finding finding) {}
