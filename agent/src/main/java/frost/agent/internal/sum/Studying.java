package frost.agent.internal.sum;

import frost.core.internal.solver.Verdict;
import frost.core.internal.sum.Sum;
import frost.model.study.OwnRows;
import frost.model.study.Studies;
import frost.proto.v1.PooledVerdict;
import frost.proto.v1.Schema;
import frost.proto.v1.Solved;
import java.util.Arrays;

/** What each agent does with the sum in a step of a study, which has no estimate. */
final class Studying {
  private Studying() {}

  static Solved run(OwnRows rows, Schema schema, Sum sum) {

    Solved.Builder solved = Solved.newBuilder();
    PooledVerdict.Builder pooled = solved.getVerdictBuilder();
    pooled.getStandingBuilder().setLoss(Double.NaN).setDistance(Double.NaN);
    try {
      pooled.setFindings(Studies.run(rows, schema, sum));
      pooled.setEnding(Verdict.Ending.CERTIFIED.name());
    } catch (Sum.OutOfRounds e) {
      pooled.setEnding(Verdict.Ending.OUT_OF_ROUNDS.name());
    }

    return solved.setDigest(Arrays.hashCode(pooled.getFindings().toByteArray())).build();
  }
}
