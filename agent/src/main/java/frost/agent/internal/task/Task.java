package frost.agent.internal.task;

import frost.core.internal.sum.Sum;
import frost.proto.v1.SolveProgress;
import frost.proto.v1.Solved;
import java.util.List;

/**
 * A function of this agent's data and a {@link Sum}. It may be broken off at any sum and run again,
 * and then takes the same totals from the {@link Ledger}.
 */
interface Task {
  /** One of each for a job. The first that is asked for runs. */
  static List<Task> all() {
    return List.of(
        new Studying(), new Following(), new Planning(), new PrivateFitting(), new Fitting());
  }

  /** The task's way to the clock, the coordinator and the agent's driver. */
  interface Host {
    /** When the last total came or the last rest ended, in nanoseconds. */
    long now();

    /** Returns at this time, or at once if it has passed. The task may be broken off meanwhile. */
    void restUntil(long nanos);

    /** Whether the user wants the job to end. A rest is then cut short. */
    boolean isAskedToStop();

    EstimateFeed feed();

    /** Tells the coordinator. The estimate is also where the task begins if the members change. */
    void progress(SolveProgress.Builder progress);

    /** The job's result. */
    void answer(Answer answer);

    /** What is to count as the result if the job is stopped now. */
    void interim(Answer answer);
  }

  boolean isAskedFor(Assignment job);

  /** False if the terms change with time, so that past totals are of no use. */
  default boolean canBeReplayed() {
    return true;
  }

  /** {@code start} holds the iterations so far, and then the first estimate, if there is one. */
  Solved run(Assignment job, double[] start, Sum sum, Host host);
}
