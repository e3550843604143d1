package frost.core.internal.solver;

import frost.core.internal.step.Path;
import java.util.List;
import java.util.function.Supplier;

/** Says of each step whether the search is over, and if not, how it goes on. */
interface Judge {
  /** What the solver does next. */
  sealed interface Advice {}

  /** The estimate is in the user's coordinates. */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  record End(Verdict verdict, double[] estimate, double loss) implements Advice {}

  /**
   * Search along the path. A rise within the allowance may be rounding, and does not count. The sum
   * that tries the whole step also takes the gradient at the probes.
   */
  record Search(Path path, double allowance, List<double[]> probes) implements Advice {
    Search(Path path, double allowance) {
      this(path, allowance, List.of());
    }
  }

  /** Go on from this point, without a line search. */
  record Resume(Point point) implements Advice {}

  /**
   * Change the cost's coordinates, which makes every earlier point and step void.
   *
   * @param change makes the change, and says how to go on in the new coordinates
   */
  record Rebase(Supplier<Advice> change) implements Advice {}

  /**
   * Adds the step to the judge's record of the run, and takes as many further sums as it needs to
   * judge it. So all agents must call this once for each step. Unless the advice is to end, the
   * cost keeps its coordinates.
   */
  Advice recordAndProbe(ProposedStep step);

  /** As of the last recorded step: see {@link Standing}. */
  double distance();
}
