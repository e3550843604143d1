package frost.core.internal.working;

import frost.core.objective.Objective;

/** A cost that is the least of another over further variables, and so is dear at each new point. */
public interface InnerMinimum {
  /** The cost of all the variables. */
  Objective whole();

  /** The values of all of them that go with x. */
  double[] wholePoint(double[] x);
}
