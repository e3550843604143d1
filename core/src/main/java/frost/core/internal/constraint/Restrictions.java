package frost.core.internal.constraint;

import frost.core.BadInputException;
import frost.core.Limits;
import frost.core.Vectors;
import frost.core.internal.cost.Triangles;
import frost.core.objective.Constraints;
import frost.core.objective.Constraints.Equality;
import frost.core.objective.Constraints.ProximalMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The constraints of a cost and of its job together, checked against the number of parameters. */
public record Restrictions(
    Kinks kinks, List<Equality> equalities, @Nullable ProximalMap map, boolean isEmpty) {
  public static final Restrictions NONE = new Restrictions(Kinks.NONE, List.of(), null, true);

  /** Where both state bounds, the narrower hold. L1 terms add up. */
  public static Restrictions of(int p, Constraints own, Constraints job) {
    if (own.equals(Constraints.NONE) && job.equals(Constraints.NONE)) return NONE;
    double[] lower = filled(p, Double.NEGATIVE_INFINITY);
    double[] upper = filled(p, Double.POSITIVE_INFINITY);
    double[] l1 = new double[p];
    for (Constraints each : List.of(own, job)) {
      combine(lower, each.lower(), Math::max, "bounds");
      combine(upper, each.upper(), Math::min, "bounds");
      combine(l1, each.l1(), Double::sum, "L1 weights");
    }
    // This refuses bounds that leave no room.
    Constraints both = Constraints.NONE.bounds(lower, upper);
    for (Equality equality : own.equalities())
      checkLength(equality.row(), p, "entries in an equality's row");
    if (!own.equalities().isEmpty() && p > Limits.WIDEST_HESSIAN)
      throw new BadInputException(
          "Equalities allow "
              + Limits.WIDEST_HESSIAN
              + " parameters, and this cost has "
              + p
              + ". Impose them with a proximal map instead.");
    Kinks kinks = new Kinks(both.lower(), both.upper(), l1);
    boolean binds = IntStream.range(0, p).anyMatch(kinks::binds);
    ProximalMap map = own.proximal().orElse(null);
    if (binds && map != null)
      throw new BadInputException(
          "This cost has a proximal map, which cannot be combined with --bounds or --l1. Leave"
              + " those out, and have the map impose them.");
    return new Restrictions(
        kinks, own.equalities(), map, !binds && map == null && own.equalities().isEmpty());
  }

  /** The nearest point that meets the constraints, or nothing if none was found. */
  public Optional<double[]> nearest(double[] x) {
    if (map != null) {
      double[] mapped = x.clone();
      map.apply(mapped, Double.MIN_NORMAL);
      return Optional.of(mapped).filter(Vectors::isFinite);
    }
    double[] inside = kinks.clamped(x);
    if (Equalities.hold(equalities, inside, Kinks.ROUNDING)) return Optional.of(inside);
    double[] identity = new double[Triangles.size(x.length)];
    for (int j = 0; j < x.length; j++) identity[Triangles.at(j, j)] = 1;
    Minimum found =
        new Equalities(equalities, identity, kinks.withoutL1())
            .minimise(x, new double[x.length], 1, inside);
    return Optional.of(found).filter(Minimum::solved).map(Minimum::point);
  }

  /** Where a run from this guess begins. */
  public double[] start(double[] guess) {
    if (isEmpty) return guess;
    return nearest(guess)
        .orElseThrow(
            () ->
                new BadInputException(
                    map != null
                        ? "The proximal map gives NaN or an infinity at the start. Mend it, or"
                            + " start elsewhere."
                        : "No point meets all the equalities and bounds. Check that they do not"
                            + " contradict each other."));
  }

  /**
   * The same at agents whose constraints are the same, and 0 if there are none. A map is known by
   * what it makes of some points, near and far. Seven digits count, so that platforms may round
   * apart.
   */
  public long fingerprint(int p) {
    if (isEmpty) return 0;
    List<double[]> numbers = new ArrayList<>(kinks.numbers());
    for (Equality equality : equalities)
      numbers.addAll(List.of(equality.row(), new double[] {equality.value()}));
    SplittableRandom random = new SplittableRandom(1);
    for (double size = 1e-6; map != null && size < 1e10; size *= 10) {
      double[] point = random.doubles(p, -size, size).toArray();
      map.apply(point, size);
      numbers.add(Arrays.stream(point).map(entry -> (float) entry).toArray());
    }
    long print = 0;
    for (double[] each : numbers) {
      for (double number : each)
        print = new SplittableRandom(print ^ Double.doubleToLongBits(number + 0.0)).nextLong();
    }
    return print | 1;
  }

  private static double[] filled(int p, double value) {
    double[] all = new double[p];
    Arrays.fill(all, value);
    return all;
  }

  private static void combine(
      double[] into, double[] given, java.util.function.DoubleBinaryOperator rule, String what) {
    if (given.length == 0) return;
    checkLength(given, into.length, what);
    Arrays.setAll(into, j -> rule.applyAsDouble(into[j], given[j]));
  }

  private static void checkLength(double[] given, int p, String what) {
    if (given.length != p)
      throw new BadInputException(
          "The cost has "
              + p
              + " parameters, but "
              + given.length
              + " "
              + what
              + ". Give one for each parameter.");
  }
}
