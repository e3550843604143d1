package frost.agent.internal.task;

import static java.util.Objects.requireNonNull;

import frost.agent.internal.mask.History;
import frost.agent.internal.mask.Masks;
import frost.agent.site.Site;
import frost.core.objective.Objective;
import frost.proto.v1.Configure;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Solve;
import frost.proto.v1.SolveGoal;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * All that an agent has for its task under one order to solve.
 *
 * @param cost null in a step of a study
 * @param mayAdd whether the job's rounds allow another sum after so many
 * @param mayReturn whether an agent of this job can be started again
 * @param speaks whether it tells the coordinator what all agents know
 */
public record Assignment(
    ReadOptions read,
    Configure epoch,
    Solve order,
    Site site,
    @Nullable Objective cost,
    LongPredicate mayAdd,
    boolean mayReturn,
    Masks masks,
    boolean speaks) {
  SolveGoal goal() {
    return order.getGoal();
  }

  Objective objective() {
    return requireNonNull(cost);
  }

  /** A digest of what is being solved. Masks cancel only among tasks that began with the same. */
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
