package frost.core.internal.solver;

import frost.core.Vectors;
import frost.core.internal.constraint.Kinks;
import frost.core.internal.cost.Basis;
import frost.core.internal.cost.Layout;
import frost.core.internal.cost.Likelihood;
import frost.core.internal.cost.Margins;
import frost.core.internal.solver.Verdict.Ending;
import frost.core.internal.sum.Sum;
import frost.core.internal.working.Directions;
import frost.core.internal.working.ModelCost;
import frost.core.internal.working.ModelCurvature;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Shows that a model has no optimum, or no unique one, by a direction that no row at any site
 * resists. Only counts of the sites that resist are summed, since a largest move would be a cell.
 */
final class SeparationWatch {
  /** Files hold numbers to 15 digits, so a move whose terms cancel to 14 is none. */
  private static final double CANCELLED = 1e-14;

  /**
   * A row's move whose terms cancel to this share counts as no gain, and as only slight resistance.
   */
  private static final double SLIGHT = 1e-6;

  /**
   * A message names ten columns, so trying more than a few times that one by one would not show.
   */
  private static final int MOST_TRIED = 32;

  /** Below this decrement, Newton's method near an optimum does far better than to halve it. */
  private static final double SHORT = 0.1;

  private final Sum sum;
  private final ModelCost model;
  private final Layout layout;
  private final Kinks kinks;

  /** The standard errors while all rows still counted, and round numbers amid the columns. */
  private double[] errors = {};

  private double[] origin = {};
  private @Nullable Likelihood centred;
  private double[] nearly = {};
  private double lastDecrement = Double.NaN;
  private boolean triedIntercept;

  SeparationWatch(Sum sum, ModelCost model, Kinks kinks) {
    this.sum = sum;
    this.model = model;
    this.kinks = kinks;
    layout = model.layout();
  }

  /** Takes each positive Hessian, and keeps the first. */
  void learnScales(ModelCurvature curvature) {
    if (errors.length > 0) return;
    errors = curvature.errors();
    origin = curvature.centres(model.basis());
    for (int j = 0; j < origin.length; j++) {
      // A round number keeps thresholds short, and leaves a column near zero as it is.
      double spread = 1 / (errors[j] * Math.sqrt(curvature.weight()));
      double grid = StrictMath.pow(10, Math.ceil(StrictMath.log10(spread)) + 1);
      origin[j] = grid > 0 && Double.isFinite(grid) ? grid * Math.rint(origin[j] / grid) : 0;
    }
  }

  /** Takes each step. Along a separating direction, each decrement is exp(-1/2) of the last. */
  Optional<Verdict> watch(ProposedStep step, ModelCurvature curvature, boolean constrained) {
    boolean suspect =
        errors.length > 0 && step.decrement() < SHORT && 2 * step.decrement() > lastDecrement;
    lastDecrement = step.decrement();
    if (!suspect || model.likelihood().isOfResidual()) return Optional.empty();
    if (model.raw().l2() > 0 || kinks.hasL1()) return ofIntercept();

    Basis basis = Basis.from(origin, layout, model.basis());
    double[] heading =
        basis.directionToRaw(constrained ? step.move() : curvature.heading(step.from().gradient()));
    double[] x = basis.toRaw(step.from().x());
    Directions directions = new Directions(layout, errors, curvature.centres(basis));
    List<double[]> guesses = new ArrayList<>(directions.guesses(heading));
    // Where all rows are separated, the estimate itself is the first to show it.
    guesses.add(x);
    return unresisted(centred(), x, guesses).stream()
        .findFirst()
        .map(found -> separable(fewest(directions, x, found, heading)));
  }

  /** A penalty holds all but the intercept, which escapes if all labels are alike. */
  Optional<Verdict> ofIntercept() {
    if (triedIntercept || !layout.intercept() || model.likelihood().isOfResidual())
      return Optional.empty();
    triedIntercept = true;
    List<double[]> found =
        unresisted(
            model.raw().likelihood(),
            new double[layout.dimension()],
            bothWays(List.of(intercept())));
    return found.isEmpty() ? Optional.empty() : Optional.of(separable(found));
  }

  double[] intercept() {
    double[] up = new double[layout.dimension()];
    up[layout.features()] = 1;
    return up;
  }

  /** Where the gradient vanishes, a direction that no row resists keeps the loss at its minimum. */
  Optional<Verdict> flat(double[] raw, List<double[]> flats) {
    List<double[]> found =
        unresisted(
            model.raw().likelihood(),
            raw,
            bothWays(flats.subList(0, Math.min(flats.size(), MOST_TRIED))));
    if (found.isEmpty() && nearly.length == 0) return Optional.empty();
    return Optional.of(
        Verdict.naming(Ending.FLAT, support(found.isEmpty() ? List.of(nearly) : found)));
  }

  /** The verdict for rows that were separated but for a slight overlap, if they were. */
  Optional<Verdict> nearly() {
    return Optional.of(nearly)
        .filter(direction -> direction.length > 0)
        .map(direction -> Verdict.naming(Ending.NEARLY_SEPARABLE, support(List.of(direction))));
  }

  /** Every column that separates by itself, or else as few of the direction's as will do. */
  private List<double[]> fewest(
      Directions directions, double[] x, double[] separating, double[] heading) {
    List<Integer> columns = new ArrayList<>(directions.byWeight(separating));
    if (columns.isEmpty()) return List.of(separating);
    List<double[]> singles = new ArrayList<>();
    for (double[] direction : List.of(separating, heading))
      directions.byWeight(direction).stream()
          .limit(MOST_TRIED)
          .forEach(j -> singles.addAll(directions.keeping(direction, List.of(j))));
    List<double[]> alone = unresisted(centred(), x, singles);
    if (!alone.isEmpty()) return alone;
    double[] thinnest = separating;
    for (int tried = Math.min(columns.size(), MOST_TRIED) - 1; tried >= 0; tried--) {
      int column = columns.remove(tried);
      List<double[]> found = unresisted(centred(), x, directions.keeping(thinnest, columns));
      if (found.isEmpty()) columns.add(tried, column);
      else thinnest = found.get(0);
    }
    return List.of(thinnest);
  }

  /** Those of the directions along which some row gains and none resists. */
  private List<double[]> unresisted(Likelihood rows, double[] x, List<double[]> directions) {
    double[] own = new double[3 * directions.size()];
    for (int k = 0; k < directions.size(); k++) {
      if (!kinks.allowsForEver(directions.get(k))) continue;
      Margins margins = rows.margins(x, directions.get(k));
      own[3 * k] = margins.relativeGain() > (rows.isOfResidual() ? 0 : SLIGHT) ? 1 : 0;
      own[3 * k + 1] = margins.relativeResistance() <= SLIGHT ? 0 : 1;
      own[3 * k + 2] = margins.relativeResistance() <= CANCELLED ? 0 : 1;
    }
    double[] sites = sum.counts(own);
    List<double[]> found = new ArrayList<>();
    for (int k = directions.size() - 1; k >= 0; k--) {
      if (sites[3 * k] == 0 || sites[3 * k + 1] > 0) continue;
      nearly = directions.get(k);
      if (sites[3 * k + 2] == 0) found.add(0, nearly);
    }
    return found;
  }

  /** A column's offset would make any overlap look like rounding. */
  private Likelihood centred() {
    if (centred == null) {
      Likelihood raw = model.raw().likelihood();
      centred =
          Vectors.norm(origin) == 0
              ? raw
              : raw.in(Basis.centring(layout, origin, new double[layout.dimension()]));
    }
    return centred;
  }

  private Verdict separable(List<double[]> directions) {
    return Verdict.naming(Ending.SEPARABLE, support(directions));
  }

  /** The columns that the directions move, and the intercept only if there is no other. */
  private List<Integer> support(List<double[]> directions) {
    SortedSet<Integer> columns = new TreeSet<>();
    for (double[] direction : directions) {
      for (int at = 0; at < direction.length; at++) {
        if (direction[at] != 0) columns.add(at % layout.width());
      }
    }
    if (columns.size() > 1) columns.remove(layout.features());
    return List.copyOf(columns);
  }

  private static List<double[]> bothWays(List<double[]> directions) {
    return directions.stream()
        .flatMap(way -> Stream.of(way, Vectors.difference(new double[way.length], way)))
        .toList();
  }
}
