package frost.core.internal.stage;

import frost.core.algorithm.Directive;
import frost.core.algorithm.Observation;

/**
 * A method at one agent, stage by stage. A stage is {@link #begin}, then in each round {@link
 * #writeFrame} and {@link #mix}, then {@link #observe}. Moving the frames is the caller's job.
 */
public interface StagedMethod {
  void begin(Directive directive);

  /** The number of values in each frame of this stage. */
  int frameLength();

  /** No stage's frames are longer than this. */
  int longestFrame();

  void writeFrame(double[] out);

  /** Completes a round with the frames of this agent and its in-neighbours, in ID order. */
  void mix(double[][] frames);

  /** Ends the stage. */
  Observation observe();

  /** A copy of the method's estimate. */
  double[] estimate();
}
