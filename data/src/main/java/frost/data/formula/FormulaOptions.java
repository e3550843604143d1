package frost.data.formula;

import frost.core.BadInputException;
import frost.data.LabelKind;
import frost.proto.v1.ReadOptions;
import java.util.Optional;

/** Checks that a job's formula goes with its other flags. */
public final class FormulaOptions {
  private FormulaOptions() {}

  /** The formula, if the job has one. */
  public static Optional<Formula> check(ReadOptions options, LabelKind kind) {
    if (!options.getSubset().isEmpty()) Formula.condition(options.getSubset());
    if (options.getFormula().isEmpty()) {
      if (kind != LabelKind.SURVIVAL || options.getStudy().hasScore()) return Optional.empty();
      throw new BadInputException(
          "A Cox model needs a time and a status. Give --formula 'Surv(time, status) ~ a + b'.");
    }
    if (!options.getLabel().isEmpty() || options.getIgnoreCount() > 0)
      throw new BadInputException(
          "--formula takes the place of --label and --ignore. Leave them out, and write 'y ~ . -"
              + " id' for all columns but id.");
    Formula formula = Formula.parse(options.getFormula(), kind);
    if (formula.countsTrials() && options.getPositiveCount() > 0)
      throw new BadInputException(
          "cbind() already says what counts as a success. Leave out --positive.");
    return Optional.of(formula);
  }
}
