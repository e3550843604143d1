package frost.agent.internal.task;

import frost.core.internal.solver.Verdict;
import frost.core.internal.sum.Sum;
import frost.model.study.Studies;
import frost.proto.v1.PooledVerdict;
import frost.proto.v1.Solved;
import java.util.Arrays;

/** A step of a study, which yields figures and has no estimate. */
final class Studying implements Task {
  @Override
  public boolean isAskedFor(Assignment job) {
    return job.read().hasStudy();
  }

  @Override
  public Solved run(Assignment job, double[] start, Sum sum, Host host) {
    PooledVerdict.Builder pooled = PooledVerdict.newBuilder();
    try {
      pooled.setFindings(
          Studies.run(job.site().rows().orElseThrow(), job.epoch().getSchema(), sum));
      pooled.setEnding(Verdict.Ending.CERTIFIED.wireName);
    } catch (Sum.OutOfRounds e) {
      pooled.setEnding(Verdict.Ending.OUT_OF_ROUNDS.wireName);
    }
    int digest = Arrays.hashCode(pooled.getFindings().toByteArray());
    return Solved.newBuilder().setVerdict(pooled).setDigest(digest).build();
  }
}
