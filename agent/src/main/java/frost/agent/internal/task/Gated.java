package frost.agent.internal.task;

import frost.core.BadInputException;
import frost.core.internal.solver.Verdict;
import frost.core.internal.sum.Sum;
import frost.proto.v1.Schema;
import frost.proto.v1.Solved;

/** Runs a task once the sites' rules have let it pass. */
final class Gated {
  private Gated() {}

  /** A refusal is the verdict of all sites, and no one site's failure. */
  static Solved run(Task task, Assignment job, double[] start, Sum sum, Task.Host host) {
    Schema schema = job.epoch().getSchema();
    if (!schema.hasGate()) return task.run(job, start, sum, host);
    long rows;
    try {
      rows = job.site().rows().orElseThrow().admit(schema, sum);
    } catch (BadInputException e) {
      return refused(e.shareable());
    } catch (Sum.OutOfRounds e) {
      return refused(
          "The job's rounds end before the sites have counted their rows. Raise --max-rounds.");
    }
    Solved.Builder solved = task.run(job, start, sum, host).toBuilder();
    solved.getVerdictBuilder().setRows(rows);
    return solved.build();
  }

  private static Solved refused(String why) {
    Solved.Builder solved = Solved.newBuilder().setDigest(why.hashCode());
    solved.getVerdictBuilder().setEnding(Verdict.Ending.STALLED.wireName).setRefusal(why);
    return solved.build();
  }
}
