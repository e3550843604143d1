package frost.core.algorithm;

import static frost.core.algorithm.Algorithm.Trait.AVERAGES;
import static frost.core.algorithm.Algorithm.Trait.COMMON_STEP;
import static frost.core.algorithm.Algorithm.Trait.DIMINISHING;
import static frost.core.algorithm.Algorithm.Trait.LEARNS_PERRON;
import static frost.core.algorithm.Algorithm.Trait.MOMENTUM;
import static frost.core.algorithm.Algorithm.Trait.ROWS_TOO;
import static frost.core.algorithm.Algorithm.Trait.SELF_TUNING;
import static frost.core.algorithm.Algorithm.column;
import static frost.core.algorithm.Algorithm.doubly;
import static frost.core.algorithm.Algorithm.row;

import frost.core.BadInputException;
import frost.core.internal.method.Ab;
import frost.core.internal.method.AddOpt;
import frost.core.internal.method.Dextra;
import frost.core.internal.method.Dgd;
import frost.core.internal.method.Extra;
import frost.core.internal.method.Frost;
import frost.core.internal.method.Frozen;
import frost.core.internal.method.GradientTracking;
import frost.core.internal.method.PushSum;
import frost.core.internal.method.RowDgd;
import frost.core.internal.method.SubgradientPush;
import frost.core.legacy.PilotedSolver;
import java.util.List;
import java.util.stream.Collectors;

/** Every method, by name. A new one needs its class and one line here. */
public final class Algorithms {
  private static final List<Algorithm> ALL =
      List.of(
          row("frost-auto", PilotedSolver::method, LEARNS_PERRON, SELF_TUNING),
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

  public static final Algorithm FROST_AUTO = named("frost-auto");
  public static final Algorithm FROST = named("frost");

  private Algorithms() {}

  public static List<Algorithm> all() {
    return ALL;
  }

  public static Algorithm named(String name) {
    for (Algorithm algorithm : ALL) {
      if (algorithm.name().equals(name)) return algorithm;
    }
    throw new BadInputException(
        "There is no algorithm '"
            + name
            + "'. Choose one of "
            + ALL.stream().map(Algorithm::name).collect(Collectors.joining(", "))
            + ".");
  }
}
