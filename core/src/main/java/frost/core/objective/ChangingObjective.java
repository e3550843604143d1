package frost.core.objective;

/**
 * A cost that changes with time, for a job that follows it. In each period it is told the time, is
 * minimised from the last estimate, and is told the result.
 */
public interface ChangingObjective extends Objective {
  /**
   * Begins a period. The cost must then stand still until the next call. After a fault, a period
   * may be begun again.
   *
   * @param period counted from 1
   * @param seconds from the job's start to that of the period; the same at all agents
   */
  void advance(long period, double seconds);

  /** Takes the period's estimate, which it may keep. */
  default void estimate(long period, double[] x) {}

  /** Takes the period's estimate with what is known of it. The default passes on x alone. */
  default void estimate(Period period) {
    estimate(period.number(), period.x());
  }

  /**
   * Is told that a period's time has passed with no estimate. It may come between {@link #advance}
   * and the estimate, and must then leave the cost as it is.
   *
   * @param seconds from the job's start to the end of that time
   */
  default void missed(double seconds) {}
}
