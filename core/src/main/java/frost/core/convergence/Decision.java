package frost.core.convergence;

import frost.core.algorithm.Directive;
import java.util.List;

/** What a pilot makes of a stage. */
public sealed interface Decision {
  /** Go on with this stage. */
  record Stage(Directive directive, long rounds) implements Decision {}

  /** Within the tolerance of the optimum; with the inverse Hessian's diagonal if asked for. */
  record Converged(List<Double> variances) implements Decision {}

  /** The next stage does not fit the rounds that are left. */
  record OutOfRounds() implements Decision {}

  /** Iterating brings the estimate no closer. */
  record Stalled() implements Decision {}

  /** These parameters cannot be told apart. */
  record Collinear(List<Integer> parameters) implements Decision {}

  /** The loss falls for ever as these parameters grow. */
  record Separable(List<Integer> parameters) implements Decision {}

  /** This agent's estimate blew up, or swings without settling. */
  record Diverged(int agent, boolean oscillating) implements Decision {}

  /** This agent's Perron weight is too small to divide by. */
  record Unheard(int agent) implements Decision {}
}
