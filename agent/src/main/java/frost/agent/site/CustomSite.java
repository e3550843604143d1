package frost.agent.site;

import com.google.protobuf.ByteString;
import frost.core.BadInputException;
import frost.core.Limits;
import frost.core.internal.constraint.Restrictions;
import frost.core.internal.sharing.PricedPlan;
import frost.core.internal.stage.MethodOptions;
import frost.core.objective.Objective;
import frost.proto.v1.Description;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A site that brings its own objective. The job's model and penalty do not apply to it. */
public final class CustomSite implements Site {
  private final Objective objective;
  private final SharedPart shared;

  /** The cost as the last epoch had it. */
  private Objective inJob;

  public CustomSite(Objective objective) {
    this.objective = objective;
    shared = new SharedPart(objective);
    inJob = objective;
  }

  @Override
  public Description describe(ReadOptions options) {
    int dimension = objective.dimension();
    if (dimension < 1 || dimension > Limits.PARAMETERS) {
      throw new BadInputException(
          "The objective's dimension is "
              + dimension
              + ". It must be from 1 to "
              + Limits.PARAMETERS
              + ".");
    }
    List<String> names = objective.parameterNames();
    if (names.size() != dimension) {
      throw new BadInputException(
          "The objective names "
              + names.size()
              + " parameters but has "
              + dimension
              + ". Make parameterNames() match dimension().");
    }
    Optional<Description> part = shared.description();
    if (part.isPresent()) return part.get();
    Restrictions restrictions = MethodOptions.PLAIN.restrictions(objective);
    // This refuses constraints that no point meets, before any round is spent.
    restrictions.start(guess());
    return Description.newBuilder()
        .addAllParameters(names)
        .setConstraints(restrictions.fingerprint(dimension))
        .setEqualities(!restrictions.equalities().isEmpty())
        .build();
  }

  @Override
  public Objective objective(Schema schema, double l2, int agents, double huberDelta) {
    inJob = shared.under(schema);
    return inJob;
  }

  @Override
  public void answer(String outcome, double[] x) {
    inJob.answer(outcome, x);
  }

  /** The data is hidden in the objective, so its gradient at a fixed point stands in for it. */
  @Override
  public ByteString digest() {
    double[] gradient = new double[objective.dimension()];
    try {
      if (objective instanceof PricedPlan plan)
        gradient = plan.planner().respond(gradient, gradient.clone(), 1);
      else objective.gradient(MethodOptions.PLAIN.restrictions(objective).start(guess()), gradient);
    } catch (RuntimeException e) {
      // A cost may be undefined there, and yet fit well from the job's own start.
      return ByteString.EMPTY;
    }
    return ByteString.copyFromUtf8(Integer.toHexString(Arrays.hashCode(gradient)));
  }

  private double[] guess() {
    return objective
        .start()
        .filter(start -> start.length == objective.dimension())
        .orElseGet(() -> new double[objective.dimension()]);
  }
}
