package frost.coordinator;

import frost.coordinator.internal.MovingLimits;
import frost.core.BadInputException;
import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Algorithms;
import frost.proto.v1.Transport;

/** Refuses settings that are each valid, but contradict one another or would be ignored. */
final class JobConflicts {
  private JobConflicts() {}

  /** Those that show before any agent has joined. */
  static void refuse(Job job) {
    if (!job.follows() && job.follow.getPeriods() + job.follow.getPasses() > 0)
      throw new BadInputException(
          "--periods and --period-passes need --follow PERIOD. Give it too.");
    if (job.follows()
        && (job.maxRounds != null || job.tickRounds > 0 || !job.tickInterval.isZero()))
      throw new BadInputException(
          "With --follow, the periods set the pace and the end. Leave out --max-rounds,"
              + " --tick-rounds and --tick-interval.");
    if (job.transport != null && (job.transport == Transport.RELAY) == job.relay.isEmpty())
      throw new BadInputException(
          job.relay.isEmpty()
              ? "--transport relay needs the relay's address. Give --relay HOST:PORT."
              : "--relay and --transport contradict each other. Give one of them.");
    if (job.topology().isMoving()) {
      MovingLimits.checkAgents(job.agents);
      MovingLimits.checkMethod(job.solvesByExactSums());
    }
    refuseInexactOpenJob(job, Algorithms.FROST);
    // Agents may yet bring a method of their own, which takes a step and perhaps more.
    if (job.algorithm != null || (job.steps != null && job.momentum == null))
      refuse(job, job.algorithm(false));
  }

  /** Those with the method that the job runs. */
  static void refuse(Job job, Algorithm chosen) {
    job.solver.check(chosen);
    refuseInexactOpenJob(job, chosen);
    refuseUnless(job.steps == null || chosen.takesStep(), chosen, "--step");
    refuseUnless(job.momentum == null || chosen.is(Algorithm.Trait.MOMENTUM), chosen, "--momentum");
    refuseUnless(!job.constantStep || chosen.takesStep(), chosen, "--constant-step");
    refuseUnless(job.weights.equals("equal") || chosen.takesWeights(), chosen, "--weights");
    refuseUnless(
        job.warmUp == null || chosen.is(Algorithm.Trait.LEARNS_PERRON), chosen, "--warm-up");
  }

  private static void refuseInexactOpenJob(Job job, Algorithm chosen) {
    if (job.open && !job.solver.allowsExact(chosen))
      throw new BadInputException(
          "--open needs exact sums. Leave out --mixing and --weights, or --open.");
  }

  private static void refuseUnless(boolean applies, Algorithm chosen, String flag) {
    if (!applies)
      throw new BadInputException(
          chosen.name()
              + " has no use for "
              + flag
              + ". Leave it out, or choose another --algorithm.");
  }
}
