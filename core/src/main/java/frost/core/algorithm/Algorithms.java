package frost.core.algorithm;

import static frost.core.algorithm.Algorithm.Trait.AVERAGES;
import static frost.core.algorithm.Algorithm.Trait.COMMON_STEP;
import static frost.core.algorithm.Algorithm.Trait.DIMINISHING;
import static frost.core.algorithm.Algorithm.Trait.LEARNS_PERRON;
import static frost.core.algorithm.Algorithm.Trait.MOMENTUM;
import static frost.core.algorithm.Algorithm.Trait.ROWS_TOO;
import static frost.core.algorithm.Algorithm.Trait.RUNNING_TOTALS;
import static frost.core.algorithm.Algorithm.Trait.SELF_TUNING;
import static frost.core.algorithm.Algorithm.Trait.SURPLUS;
import static frost.core.algorithm.Algorithm.column;
import static frost.core.algorithm.Algorithm.doubly;
import static frost.core.algorithm.Algorithm.row;

import frost.core.BadInputException;
import frost.core.internal.method.Ab;
import frost.core.internal.method.AddOpt;
import frost.core.internal.method.Admm;
import frost.core.internal.method.Ddgd;
import frost.core.internal.method.Dextra;
import frost.core.internal.method.Dgd;
import frost.core.internal.method.Dng;
import frost.core.internal.method.ExactDiffusion;
import frost.core.internal.method.Extra;
import frost.core.internal.method.Frost;
import frost.core.internal.method.Frozen;
import frost.core.internal.method.GradientTracking;
import frost.core.internal.method.Next;
import frost.core.internal.method.PushSum;
import frost.core.internal.method.RobustAddOpt;
import frost.core.internal.method.RowDgd;
import frost.core.internal.method.Sonata;
import frost.core.internal.method.SubgradientPush;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every method, by name. A new one needs its class and one line here. */
public final class Algorithms {
  /** The default is no {@link Method}, as it runs on exact sums. Only {@link Engine} starts it. */
  public static final Algorithm FROST_AUTO =
      row("frost-auto", Engine::frostAutoInStages, LEARNS_PERRON, SELF_TUNING);

  /** Every release has these. */
  private static final List<Algorithm> BASIC =
      List.of(
          FROST_AUTO,
          row("frost", Frost::new, LEARNS_PERRON),
          row("frozen", Frozen::new, LEARNS_PERRON, MOMENTUM),
          row("row-dgd", RowDgd::new, LEARNS_PERRON, DIMINISHING, COMMON_STEP),
          doubly("dgd", Dgd::new, DIMINISHING, COMMON_STEP),
          doubly("gradient-tracking", GradientTracking::new),
          doubly("extra", Extra::new, COMMON_STEP),
          column("push-sum", PushSum::new, AVERAGES),
          column("subgradient-push", SubgradientPush::new, DIMINISHING, COMMON_STEP),
          column("add-opt", AddOpt::new),
          column("dextra", Dextra::new, COMMON_STEP),
          column("ab", Ab::plain, ROWS_TOO),
          column("abm", Ab::heavyBall, ROWS_TOO, MOMENTUM));

  /** Agents of 0.3.0 lack these, and its users may have given their own methods these names. */
  private static final List<Algorithm> FURTHER =
      List.of(
          doubly("exact-diffusion", ExactDiffusion::new, COMMON_STEP),
          doubly("next", Next::new),
          doubly("admm", Admm::new, COMMON_STEP),
          doubly("d-ng", Dng::new, DIMINISHING, COMMON_STEP),
          column("sonata", Sonata::new),
          column("d-dgd", Ddgd::new, ROWS_TOO, DIMINISHING, COMMON_STEP, MOMENTUM, SURPLUS),
          column("robust-add-opt", RobustAddOpt::new, RUNNING_TOTALS));

  private static final List<Algorithm> ALL =
      Stream.concat(BASIC.stream(), FURTHER.stream()).toList();

  public static final Algorithm FROST = named("frost");

  private Algorithms() {}

  public static List<Algorithm> all() {
    return ALL;
  }

  public static Algorithm named(String name) {
    Optional<Algorithm> found = find(name);
    if (found.isPresent()) return found.get();
    throw new BadInputException(
        "There is no algorithm '"
            + name
            + "'. Choose one of "
            + ALL.stream().map(Algorithm::name).collect(Collectors.joining(", "))
            + ". For a method of your own, give its jar to the agents alone, in --methods.");
  }

  /** Internal: the built-in method of that name. */
  public static Optional<Algorithm> find(String name) {
    return ALL.stream().filter(algorithm -> algorithm.name().equals(name)).findFirst();
  }

  /** Internal: whether no user's method may have that name. Under any other, the user's wins. */
  public static boolean isReserved(String name) {
    return BASIC.stream().anyMatch(algorithm -> algorithm.name().equals(name));
  }

  /** Internal: whether it is a built-in method that not every release has. */
  public static boolean isFurther(Algorithm method) {
    return FURTHER.contains(method);
  }

  /** Internal: whether that is the name of a method that optimises nothing. */
  public static boolean averages(String name) {
    return find(name).filter(algorithm -> algorithm.is(AVERAGES)).isPresent();
  }

  /** Internal: refuses a user's method that agents cannot run. */
  public static void checkOwn(Algorithm method) {
    if (method.name().isBlank() || isReserved(method.name()))
      throw new BadInputException(
          "A method of your own cannot be called '" + method.name() + "'. Give it another name.");
    if (method.is(SELF_TUNING) || method.is(AVERAGES))
      throw new BadInputException(
          method.name()
              + " has the trait SELF_TUNING or AVERAGES, which only built-in methods can have."
              + " Leave it out; a method may ignore its step.");
  }

  /**
   * Internal: a user's method as the coordinator knows it, which is enough to plan a run but not to
   * start one.
   */
  public static Algorithm outlined(String name, String weights, List<String> traitNames) {
    return outlined(
        name,
        weights,
        traitNames,
        (local, share) -> {
          throw new IllegalStateException("only the agents have the code of " + name);
        });
  }

  /**
   * Internal: the same with its code, which gets an {@link OutDegree#share}, or NaN if it may not.
   */
  public static Algorithm outlined(
      String name,
      String weights,
      List<String> traitNames,
      BiFunction<Local, Double, Method> start) {
    Function<Local, Method> untold = local -> start.apply(local, Double.NaN);
    Algorithm.Trait[] traits =
        Stream.of(Algorithm.Trait.values())
            .filter(trait -> traitNames.contains(trait.name()))
            .toArray(Algorithm.Trait[]::new);
    Algorithm method =
        switch (traits.length == traitNames.size() ? weights : "") {
          case "RowStochastic" -> row(name, untold, traits);
          case "DoublyStochastic" -> doubly(name, untold, traits);
          case "ColumnStochastic" ->
              column(name, (local, degree) -> start.apply(local, degree.share()), traits);
          default ->
              throw new BadInputException(
                  name
                      + " is a kind of method that the coordinator does not know. Install the"
                      + " agents' release of Frost there.");
        };
    checkOwn(method);
    return method;
  }
}
