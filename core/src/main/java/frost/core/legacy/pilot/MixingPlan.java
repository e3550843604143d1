package frost.core.legacy.pilot;

import frost.core.algorithm.Directive;
import frost.core.algorithm.Directive.Action;
import frost.core.convergence.Decision;
import frost.core.convergence.Plan;
import frost.core.convergence.Summary;
import frost.core.internal.cost.Triangles;
import frost.core.internal.stage.Calibration;
import frost.core.internal.stage.Remarks;
import frost.core.legacy.stage.Order;
import frost.core.legacy.stage.Order.Task;
import frost.core.legacy.stage.Reading;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Settles how agents mix and with which curvature, and finds R: the rounds of one <em>pass</em>,
 * after which they all weigh each agent's terms alike to within the slack.
 */
final class MixingPlan {
  /** Longer windows hardly shorten a pass. */
  private static final int WINDOW = 8;

  /** With a shorter window, learning can stall for ever. */
  private static final int SHORTEST_WINDOW = 3;

  /** An agent holds at most 128 MB of frames. */
  private static final double MOST_HELD = 16 << 20;

  /**
   * Learning one round takes an agent at most this many multiplications: about one round's latency.
   */
  private static final double MOST_LEARNING = 2e7;

  /**
   * From here on, the y in each frame and the learning outweigh the rounds saved on usual graphs.
   */
  private static final int TOO_MANY_AGENTS = 1_000;

  private final Plan plan;
  private final Remarks remarks;
  private final List<Reading.Opening> openings;
  private final StageCosts costs;
  private final Calibration calibration;
  private final int agents;
  private int window;
  private boolean learning;
  private long passRounds;
  private double slack = Calibration.SLACK;
  private double weightError = Calibration.SLACK;
  private double roundoff = 16 * Math.ulp(1.0);

  MixingPlan(Plan plan, Remarks remarks, Summary start) {
    this.plan = plan;
    this.remarks = remarks;
    openings = Readings.of(start, Reading.Opening.class);
    agents = start.agents().size();
    int p = start.agents().get(0).estimate().length;
    costs = new StageCosts(openings, p);
    calibration = new Calibration(plan.diameter());
    remarks.wholeHessian = choosesHessian(shortestPass());
    remarks.fixed = chooseWindow(p);
    learning = window > 0;
  }

  private Remarks.@Nullable Fixed chooseWindow(int p) {
    if (plan.approach().fixed() != null) return plan.approach().fixed();
    if (openings.isEmpty()) return Remarks.Fixed.RELEASED_AGENT;
    if (openings.stream().anyMatch(Reading.Opening::ownWeights)) return Remarks.Fixed.OWN_WEIGHTS;
    double heard = openings.stream().mapToInt(Reading.Opening::heard).max().orElseThrow();
    double frame =
        agents
            + 4.0 * p
            + (remarks.wholeHessian
                ? (plan.approach().sandwich() ? 2.0 : 1.0) * Triangles.size(p)
                : 0);
    double byMemory = MOST_HELD / (heard * frame);
    double byWork =
        Math.min(Math.sqrt(MOST_LEARNING / agents), StrictMath.cbrt(MOST_LEARNING)) / heard;
    long needed = Math.min(SHORTEST_WINDOW, shortestPass());
    if (agents >= TOO_MANY_AGENTS || byWork < needed) return Remarks.Fixed.MANY_AGENTS;
    if (byMemory < needed) return Remarks.Fixed.WIDE_FRAMES;
    window = (int) Math.min(WINDOW, Math.min(byMemory, byWork));
    return null;
  }

  private boolean choosesHessian(long rounds) {
    return plan.fullHessian()
        || (plan.approach().mayUseHessian() && !openings.isEmpty() && costs.favoursHessian(rounds));
  }

  /**
   * Finds R. Where mixing is learned and the agents already agree, the first pass carries the first
   * iteration, which {@code first} forms, and {@code carried} follows. Otherwise it mixes the
   * estimates, and {@code calibrated} follows.
   */
  Move calibrate(
      Summary start,
      Function<Order, Directive> first,
      Function<Summary, Move> carried,
      Function<Summary, Move> calibrated) {
    if (!learning) return mixFixed(start, calibrated);
    boolean carries = start.disagreement() <= Calibration.SLACK;
    Directive opening =
        carries ? first.apply(Order.of(Task.OPEN, style(false, false))) : calibrating();
    Directive onwards = carries ? first.apply(Order.of(Task.MIX_ON, style(false, false))) : opening;
    long rounds = Math.max(shortestPass(), plan.approach().knownRounds());
    return learn(opening, rounds, onwards, carries ? carried : calibrated, calibrated);
  }

  private Move learn(
      Directive directive,
      long rounds,
      Directive onwards,
      Function<Summary, Move> learned,
      Function<Summary, Move> calibrated) {
    passRounds += rounds;
    return new Move(
        new Decision.Stage(directive, rounds),
        observed -> {
          if (observed.largest(agent -> offUniform(agent.y())) <= Calibration.SLACK / 2)
            return learned.apply(settle(observed));
          // A pass has taken at most twice the diameter on every kind of graph tried.
          if (passRounds < 4 * shortestPass() + WINDOW)
            return learn(onwards, 1 + passRounds / (2 * WINDOW), onwards, learned, calibrated);
          remarks.fixed = Remarks.Fixed.STALLED;
          window = 0;
          learning = false;
          return new Move(
              new Decision.Stage(calibrating(), 0), reset -> mixFixed(reset, calibrated));
        });
  }

  /** Finds R for fixed weights. */
  Move mixFixed(Summary observed, Function<Summary, Move> calibrated) {
    long more = calibration.more(observed.ySpread());
    if (more > 0) {
      return observed
          .unheard(calibration)
          .map(Move::end)
          .orElse(
              new Move(
                  new Decision.Stage(calibrating(), more), next -> mixFixed(next, calibrated)));
    }
    passRounds = calibration.rounds();
    remarks.wholeHessian = choosesHessian(passRounds);
    return calibrated.apply(settle(observed));
  }

  private Summary settle(Summary observed) {
    learning = false;
    slack = observed.ySpread();
    remarks.passRounds = passRounds;
    // The entries of y would sum to 1 but for rounding, which so shows what it does to any frame.
    double shown = observed.largest(agent -> Math.abs(Arrays.stream(agent.y()).sum() - 1));
    roundoff += shown * Math.sqrt(agents);
    return observed;
  }

  private double offUniform(double[] y) {
    return Arrays.stream(y).map(weight -> Math.abs(agents * weight - 1)).max().orElseThrow();
  }

  private Directive calibrating() {
    Order order =
        openings.isEmpty() ? Order.RELEASED : Order.of(Task.CALIBRATE, style(false, false));
    return new Directive(Action.CALIBRATE, false, false, false, false, 0, order);
  }

  private long shortestPass() {
    return Math.max(1, plan.diameter());
  }

  /** Whether some agent is of 0.1.0, and so knows only that release's stages. */
  boolean hasReleasedAgent() {
    return openings.isEmpty();
  }

  /** The first agent's, which all share but for the efforts. */
  Reading.Opening opening() {
    return openings.get(0);
  }

  /** Whether the sum may have several minima. */
  boolean mayHaveOtherMinima() {
    return openings.stream().anyMatch(opening -> opening.kind() == Reading.Kind.OWN);
  }

  boolean isHessianCheap() {
    return costs.isHessianCheap(passRounds);
  }

  Order.Style style(boolean tracked, boolean sandwich) {
    return new Order.Style(window, learning, remarks.wholeHessian, tracked, sandwich);
  }

  /** The rounds of as many passes as it takes to shrink the agents' differences by this factor. */
  long rounds(double factor) {
    double passes =
        StrictMath.log(Math.max(factor, roundoff)) / StrictMath.log(Math.max(slack, roundoff));
    return passRounds * Math.max(1, (long) Math.ceil(passes));
  }

  /** Whether y may leave the frames. Ask once for each iteration, as it begins. */
  boolean freezes(Summary observed) {
    if (observed.agents().get(0).y().length > 0) weightError = observed.ySpread();
    return calibration.frozen(observed.ySpread());
  }

  /** By what share the agents' weights for any one agent differ after a pass. */
  double slack() {
    return slack;
  }

  /** By what share the y that the last iteration divided by can be off. */
  double weightError() {
    return weightError;
  }

  /** What rounding does to a sum or a pass, as a share of the magnitudes in it. */
  double roundoff() {
    return roundoff;
  }
}
