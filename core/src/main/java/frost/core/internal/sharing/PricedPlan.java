package frost.core.internal.sharing;

import frost.core.BadInputException;
import frost.core.objective.ChangingObjective;
import frost.core.objective.Period;
import frost.core.objective.Planner;
import java.util.List;

/** A planner in the place of a cost. Its x is the limits' prices. */
public final class PricedPlan implements ChangingObjective {
  /** Each step of the prices takes a response for each limit, and sums a matrix of their square. */
  public static final int MOST_LIMITS = 500;

  private final Planner planner;
  private final List<Planner.Limit> limits;

  /** The usage that goes with the prices of the next estimate or answer. */
  double[] usage = {};

  public PricedPlan(Planner planner) {
    this.planner = planner;
    limits = List.copyOf(planner.limits());
    if (limits.isEmpty() || limits.size() > MOST_LIMITS)
      throw new BadInputException(
          "The plan has " + limits.size() + " shared limits. Give from 1 to " + MOST_LIMITS + ".");
    if (!limits.stream().allMatch(limit -> Double.isFinite(limit.amount())))
      throw new BadInputException(
          "A shared limit is not a finite number. Leave out a limit that does not apply.");
  }

  public Planner planner() {
    return planner;
  }

  public List<Planner.Limit> limits() {
    return limits;
  }

  @Override
  public int dimension() {
    return limits.size();
  }

  @Override
  public List<String> parameterNames() {
    return limits.stream().map(Planner.Limit::name).toList();
  }

  @Override
  public void gradient(double[] x, double[] out) {
    throw new BadInputException(
        "A plan under shared limits has no gradient. Run it with frost-auto, in an agent or a"
            + " simulation.");
  }

  @Override
  public void answer(String outcome, double[] prices) {
    planner.answer(outcome, usage.clone(), prices);
  }

  @Override
  public void advance(long period, double seconds) {
    planner.advance(period, seconds);
  }

  @Override
  public void estimate(Period period) {
    planner.estimate(period.about(usage.clone(), true), period.x());
  }

  @Override
  public void missed(double seconds) {
    planner.missed(seconds);
  }
}
