package frost.coordinator;

import frost.coordinator.internal.Track;
import frost.coordinator.report.Fit;
import frost.core.algorithm.Directive;
import frost.core.convergence.Decision;
import frost.core.convergence.Summary;
import frost.proto.v1.CoordinatorCheckpoint;
import frost.proto.v1.Findings;
import frost.proto.v1.Report;
import frost.proto.v1.Schema;
import frost.proto.v1.Solve;
import frost.proto.v1.SolveProgress;
import frost.proto.v1.Tick;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The coordinator's side of what the agents compute: its settings, its result and its wording. One
 * lasts for the whole job.
 */
interface Task {
  static Task of(Job job, RunHistory history) {
    if (job.follows()) return new Following(job.follow.build(), history);
    return job.read.hasStudy() ? new Studying() : new Fitting();
  }

  /** Tells the agents of the figures that all of them can find. */
  void addTo(Schema.Builder schema, CommonCapabilities capabilities);

  /** Refuses a job that cannot carry the task out. */
  default void check(SettledJob settled, CommonCapabilities capabilities) {}

  default boolean hasEstimate() {
    return true;
  }

  /** Whether an agent's data is meant to change while the job runs. */
  default boolean expectsChange() {
    return false;
  }

  /** {@code quick} says that all agents have the solver that can go on from an earlier solve. */
  default void addTo(Solve.Builder order, boolean quick, long now) {}

  default void onProgress(SolveProgress progress, long now) {}

  /** Whether what the agents still find in a broken-off epoch of that job counts. */
  default boolean keepsResultsOf(SettledJob earlier) {
    return false;
  }

  /** Takes the result that the agents have found on exact sums. */
  Conclusion onSolved(SolverWatch solved);

  /** Adds to a tick in which a method iterates. */
  default void addTo(Tick.Builder tick, long now) {}

  /** Takes one agent's report of such a tick, which the others may never finish. */
  default void onIterated(Report report, int agents, long now) {}

  /** Takes the reports at the end of a stage in ticks. */
  default void onReports(List<Report> reports, long now) {}

  /** What follows that stage. As a rule, the pilot says. */
  default Decision afterStage(
      Directive stage, Summary observed, Supplier<Decision> pilot, long now) {
    return pilot.get();
  }

  /** Whether nothing happens only because the task wants it so. */
  default boolean isResting(long now) {
    return false;
  }

  /** What the agents are doing, given the run's own words for it. */
  default String activity(String run) {
    return run;
  }

  /** The job's ending, from that of its last run. */
  default Conclusion conclude(Conclusion last) {
    return last;
  }

  /** The ending if the user stops the job now, unless that leaves it unfinished. */
  default Optional<Conclusion> stopped() {
    return Optional.empty();
  }

  /** The user has asked for the end, which is to come as soon as all agents are at one point. */
  default void askToStop() {}

  /** Whether a result that was due long ago has not come, however busy the agents are. */
  default boolean isOverdue(long epochBegunAt, long now) {
    return false;
  }

  default @Nullable Track track() {
    return null;
  }

  /** The warnings that no site can give alone, since they rest on all sites together. */
  List<String> warnings(SettledJob settled, List<Member> members, long rows, @Nullable Fit fit);

  default @Nullable Findings findings() {
    return null;
  }

  default void restore(CoordinatorCheckpoint checkpoint) {}
}
