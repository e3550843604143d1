package frost.core.analysis;

import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** The course of one run, from its start to its last round. Late rounds are thinned out. */
public record Curve(Ending ending, List<Point> points) {
  /** From best to worst. */
  public enum Ending {
    CONVERGED,
    LIMIT_REACHED,
    DIVERGED;

    /** As result files name an outcome. */
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** The residual after so many rounds, and what one agent has sent and computed by then. */
  public record Point(long rounds, long bytes, long gradients, long hessians, double residual) {}

  /** A sublinear method needs many times more rounds for each further digit. */
  private static final double MOST_SLOWDOWN = 2;

  public Point last() {
    return points.get(points.size() - 1);
  }

  public boolean converged() {
    return ending == Ending.CONVERGED;
  }

  /** The rounds that the last third of the digits took, over those that the middle third took. */
  public double slowdown() {
    double first = points.get(0).residual();
    double third = StrictMath.cbrt(last().residual() / first);
    long one = roundsTo(first * third);
    long two = roundsTo(first * third * third);
    return (double) (last().rounds() - two) / (double) Math.max(1, two - one);
  }

  /** Whether it converged, with late digits about as cheap as earlier ones. */
  public boolean linear() {
    return converged() && slowdown() <= MOST_SLOWDOWN;
  }

  /** Whether it stood still short of x* throughout the last tenth of its rounds. */
  public boolean stalled() {
    return ending == Ending.LIMIT_REACHED
        && tail() <= residuals(0.9, 1).min().orElseThrow() * (1 + 1e-4);
  }

  /** Converging sooner wins, and short of that, ending closer. */
  boolean beats(Curve other) {
    if (ending != other.ending) return ending.compareTo(other.ending) < 0;
    return switch (ending) {
      case CONVERGED ->
          last().rounds() == other.last().rounds()
              ? last().residual() < other.last().residual()
              : last().rounds() < other.last().rounds();
      case LIMIT_REACHED -> tail() < other.tail();
      case DIVERGED -> false;
    };
  }

  /** Whether it ends nearer to x* than it began. */
  boolean gained() {
    return converged() || (ending == Ending.LIMIT_REACHED && tail() < points.get(0).residual());
  }

  /**
   * The natural logarithm by which a round of the second half shrank the residual, counted from the
   * best of the first half to the worst of the last tenth. A cycle or a plateau has no positive
   * pace.
   */
  public double pace() {
    double earlier = residuals(0, 0.5).min().orElseThrow();
    return StrictMath.log(earlier / tail()) / (0.4 * (double) Math.max(1, last().rounds()));
  }

  /**
   * The rounds, in all, after which it would reach this residual at its pace; infinite if never.
   */
  public double roundsToReach(double goal) {
    if (converged()) return (double) last().rounds();
    if (!gained() || !(pace() > 0)) return Double.POSITIVE_INFINITY;
    return (double) last().rounds() + StrictMath.log(tail() / goal) / pace();
  }

  /** The worst residual of the last tenth, so that a lucky swing past x* counts for nothing. */
  public double tail() {
    return residuals(0.9, 1).max().orElseThrow();
  }

  private DoubleStream residuals(double from, double to) {
    double end = (double) last().rounds();
    return points.stream()
        .filter(
            point -> from * end <= (double) point.rounds() && (double) point.rounds() <= to * end)
        .mapToDouble(Point::residual);
  }

  /** The first round from which the residual stays at or below the level. */
  private long roundsTo(double level) {
    int k = points.size() - 1;
    while (k > 0 && points.get(k - 1).residual() <= level) k--;
    return points.get(k).rounds();
  }
}
