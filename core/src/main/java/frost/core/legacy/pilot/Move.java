package frost.core.legacy.pilot;

import frost.core.convergence.Decision;
import frost.core.convergence.Summary;
import java.util.function.Function;

/** A decision, and if it is a stage, what to make of the agents' answers to it. */
record Move(Decision decision, Function<Summary, Move> then) {
  static Move end(Decision ending) {
    return new Move(ending, observed -> end(ending));
  }
}
