package frost.agent.internal.sum;

import frost.agent.internal.mask.History;
import frost.agent.internal.mask.Masks;
import frost.agent.site.Site;
import frost.core.objective.Objective;
import frost.proto.v1.Configure;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Solve;
import java.util.function.LongPredicate;

/**
 * An agent's place under one order to solve.
 *
 * @param mayAdd whether the job's rounds allow another sum after so many
 * @param mayReturn whether an agent of this job can be started again
 * @param speaks whether it tells the coordinator what all agents know
 */
public record Seat(
    ReadOptions read,
    Configure epoch,
    Solve order,
    Site site,
    Objective objective,
    LongPredicate mayAdd,
    boolean mayReturn,
    Masks masks,
    boolean speaks) {
  /** A solver that began under another of these must not add its terms to this epoch's. */
  History problem() {
    Configure cost =
        Configure.newBuilder()
            .setSchema(epoch.getSchema())
            .setL2(epoch.getL2())
            .setHuberDelta(epoch.getHuberDelta())
            .setCost(epoch.getCost())
            .build();
    return History.NONE.and(read).and(cost).and(order.getGoal());
  }
}
