package frost.core.legacy.pilot;

import frost.core.convergence.Decision;
import frost.core.convergence.Summary;
import frost.core.internal.solver.Verdict.Ending;
import frost.core.internal.working.Directions;
import frost.core.legacy.stage.Order;
import frost.core.legacy.stage.Order.Task;
import frost.core.legacy.stage.Reading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Proves that a model has no optimum, or no unique one, by a direction that no row at any site
 * resists.
 */
final class Separation {
  /** Files hold numbers to 15 digits, so a move whose terms cancel to 14 is none. */
  private static final double CANCELLED = 1e-14;

  /**
   * An overlap below this share of the gains is reported as such, once nothing else can be shown.
   */
  private static final double SLIGHT = 1e-6;

  /**
   * A message names ten columns, so trying more than a few times that one by one would not show.
   */
  private static final int MOST_TRIED = 32;

  private final Course course;
  private double[] errors = {};
  private double[] nearly = {};
  private boolean triedIntercept;

  Separation(Course course) {
    this.course = course;
  }

  /**
   * Along a separating direction, each decrement is exp(-1/2) of the last, where it would soon be
   * far less. Ask in each iteration.
   */
  boolean suspects(Descent descent, Bound bound) {
    if (errors.length == 0 && bound.isPositive())
      errors = Arrays.stream(bound.curving().variances()).map(Math::sqrt).toArray();
    return errors.length > 0 && descent.decrement() < 1 && descent.ratio() > 0.5;
  }

  Move probe(Summary observed, Supplier<Move> otherwise) {
    double[] x = observed.mean();
    if (course.mixing.opening().kind() != Reading.Kind.LIKELIHOOD) return otherwise.get();
    if (course.plan.penalised() || course.hasL1()) return probeIntercept(x.length, otherwise);
    return course.ask(
        Task.HEADING,
        0,
        answers -> {
          Reading.Heading heading = Readings.of(answers, Reading.Heading.class).get(0);
          Directions directions =
              new Directions(course.mixing.opening().layout(), errors, heading.centres());
          List<double[]> guesses = new ArrayList<>(directions.guesses(heading.direction()));
          // Where all rows are separated, the estimate itself is the first to show it.
          guesses.add(x);
          return ask(
              guesses,
              found ->
                  found.isEmpty()
                      ? otherwise.get()
                      : name(directions, found.get(0), heading.direction()));
        });
  }

  /** A penalty holds all but the intercept, which escapes if all labels are alike. */
  Move probeIntercept(int dimension, Supplier<Move> otherwise) {
    Reading.Opening model = course.mixing.opening();
    if (triedIntercept || !model.intercept() || model.kind() != Reading.Kind.LIKELIHOOD)
      return otherwise.get();
    triedIntercept = true;
    double[] up = new double[dimension];
    up[model.width() - 1] = 1;
    return ask(
        bothWays(List.of(up)), found -> found.isEmpty() ? otherwise.get() : separable(found));
  }

  /** Where the gradient vanishes, a direction that no row resists keeps the loss at its minimum. */
  Move probeFlats(Reading.Rank rank, Supplier<Move> otherwise) {
    List<double[]> flats = rank.flats().subList(0, Math.min(rank.flats().size(), MOST_TRIED));
    return ask(
        bothWays(flats),
        found -> {
          if (found.isEmpty() && nearly.length == 0) return otherwise.get();
          course.remarks.cause = Ending.FLAT;
          return Move.end(
              new Decision.Collinear(support(found.isEmpty() ? List.of(nearly) : found)));
        });
  }

  /**
   * The ending for rows that were separated but for a slight overlap, if they were. It proves
   * nothing.
   */
  Optional<Move> nearly() {
    if (nearly.length == 0) return Optional.empty();
    course.remarks.parameters = support(List.of(nearly));
    return Optional.of(course.stall(Ending.NEARLY_SEPARABLE));
  }

  /** Names every column that separates by itself, or else as few of the direction's as will do. */
  private Move name(Directions directions, double[] separating, double[] step) {
    List<double[]> singles = new ArrayList<>();
    for (double[] direction : List.of(separating, step))
      directions.byWeight(direction).stream()
          .limit(MOST_TRIED)
          .forEach(j -> singles.addAll(directions.keeping(direction, List.of(j))));
    List<Integer> columns = directions.byWeight(separating);
    if (columns.isEmpty()) return separable(List.of(separating));
    return ask(
        singles,
        found ->
            found.isEmpty()
                ? thin(directions, separating, columns, Math.min(columns.size(), MOST_TRIED) - 1)
                : separable(found));
  }

  private Move thin(Directions directions, double[] separating, List<Integer> columns, int tried) {
    if (tried < 0) return separable(List.of(separating));
    List<Integer> fewer = new ArrayList<>(columns);
    fewer.remove(tried);
    return ask(
        directions.keeping(separating, fewer),
        found ->
            found.isEmpty()
                ? thin(directions, separating, columns, tried - 1)
                : thin(directions, found.get(0), fewer, tried - 1));
  }

  private Move separable(List<double[]> directions) {
    course.distance = Double.NaN;
    return Move.end(new Decision.Separable(support(directions)));
  }

  /** The columns that the directions move, and the intercept only if there is no other. */
  private List<Integer> support(List<double[]> directions) {
    Reading.Opening model = course.mixing.opening();
    SortedSet<Integer> columns = new TreeSet<>();
    for (double[] direction : directions)
      IntStream.range(0, direction.length)
          .filter(at -> direction[at] != 0)
          .forEach(at -> columns.add(at % model.width()));
    if (model.intercept() && columns.size() > 1) columns.remove(model.width() - 1);
    return List.copyOf(columns);
  }

  /** Passes on those of the directions that no row resists. */
  private Move ask(List<double[]> directions, Function<List<double[]>, Move> then) {
    Order order = new Order(Task.PROBE, course.mixing.style(false, false), 0, 0, directions);
    return course.ask(
        order,
        answers -> {
          List<Reading.Probes> sites = Readings.of(answers, Reading.Probes.class);
          List<double[]> found = new ArrayList<>();
          for (int k = directions.size() - 1; k >= 0; k--) {
            double gain = largest(sites, Reading.Probes::gain, k);
            double relative = largest(sites, Reading.Probes::relativeResistance, k);
            if (!(gain > 0
                && largest(sites, Reading.Probes::resistance, k) <= SLIGHT * gain
                && relative <= SLIGHT)) continue;
            nearly = directions.get(k);
            if (relative <= CANCELLED) found.add(0, nearly);
          }
          return then.apply(found);
        });
  }

  private static double largest(
      List<Reading.Probes> sites, Function<Reading.Probes, double[]> figure, int k) {
    return sites.stream().mapToDouble(site -> figure.apply(site)[k]).max().orElseThrow();
  }

  private static List<double[]> bothWays(List<double[]> directions) {
    return directions.stream()
        .flatMap(
            direction ->
                Stream.of(direction, Arrays.stream(direction).map(entry -> -entry).toArray()))
        .toList();
  }
}
