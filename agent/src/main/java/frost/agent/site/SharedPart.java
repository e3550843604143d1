package frost.agent.site;

import frost.core.BadInputException;
import frost.core.internal.sharing.PricedPlan;
import frost.core.internal.sharing.PrivateBlock;
import frost.core.internal.sharing.ReducedCost;
import frost.core.objective.Constraints;
import frost.core.objective.Objective;
import frost.core.objective.Planner;
import frost.proto.Protocol;
import frost.proto.v1.Description;
import frost.proto.v1.Schema;
import frost.proto.v1.Sharing;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a cost has in common with the others, if that is not simply all of x. */
final class SharedPart {
  private final Objective cost;

  /** It lasts for the job, so that each epoch goes on from the private values of the last. */
  private @Nullable PrivateBlock block;

  SharedPart(Objective cost) {
    this.cost = cost;
  }

  /** Nothing of the private variables is in it, not even their number. */
  Optional<Description> description() {
    Description.Builder description = Description.newBuilder();
    if (cost instanceof PricedPlan plan) {
      Sharing.Builder sharing = description.getSharingBuilder().setLimits(true);
      for (Planner.Limit limit : plan.limits())
        sharing
            .addLower(limit.exactly() ? limit.amount() + 0.0 : Double.NEGATIVE_INFINITY)
            .addUpper(limit.amount() + 0.0);
      return Optional.of(description.addAllParameters(plan.parameterNames()).build());
    }
    if (cost.sharedNames().isEmpty()) return Optional.empty();
    List<String> names = cost.parameterNames();
    double[] lower = cost.constraints().lower();
    double[] upper = cost.constraints().upper();
    for (String name : block().sharedNames()) {
      description
          .addParameters(name)
          .getSharingBuilder()
          .addLower(lower.length == 0 ? Double.NEGATIVE_INFINITY : lower[names.indexOf(name)])
          .addUpper(upper.length == 0 ? Double.POSITIVE_INFINITY : upper[names.indexOf(name)]);
    }
    return Optional.of(description.build());
  }

  /** The cost as a function of the job's x. */
  Objective under(Schema schema) {
    if (!schema.hasSharing() && description().isPresent())
      throw new BadInputException(
          "The coordinator knows neither private variables nor shared limits. Install this agent's"
              + " release of Frost there.");
    Sharing sharing = schema.getSharing();
    if (!schema.hasSharing() || cost instanceof PricedPlan) return cost;
    return new ReducedCost(
        block(),
        schema.getFeaturesList(),
        Constraints.NONE.bounds(
            Protocol.toArray(sharing.getLowerList()), Protocol.toArray(sharing.getUpperList())));
  }

  private PrivateBlock block() {
    if (block == null) block = new PrivateBlock(cost);
    return block;
  }
}
