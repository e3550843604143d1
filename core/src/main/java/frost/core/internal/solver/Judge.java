package frost.core.internal.solver;

import frost.core.internal.step.Path;

/** Says of each step whether the search is over, and if not, how it goes on. */
interface Judge {
  /** What the solver does next. */
  sealed interface Advice {}

  /** The estimate is in the user's coordinates. */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  record End(Verdict verdict, double[] estimate, double loss) implements Advice {}

  /** Search along the path. A rise within the allowance may be rounding, and does not count. */
  record Search(Path path, double allowance) implements Advice {}

  /** Go on from another point, or from the same one in other coordinates. */
  record Resume(Point point) implements Advice {}

  Advice review(Step step);

  /** As of the last review: see {@link Standing}. */
  double distance();
}
