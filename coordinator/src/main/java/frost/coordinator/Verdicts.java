package frost.coordinator;

import static java.util.Objects.requireNonNull;

import frost.coordinator.internal.Solution;
import frost.coordinator.internal.Words;
import frost.core.Limits;
import frost.core.algorithm.Algorithm;
import frost.core.internal.solver.Verdict;
import frost.data.LabelKind;
import frost.model.family.ModelSpec;
import frost.proto.internal.Capabilities;
import frost.proto.v1.Errors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts a verdict into words. Each says only what was shown, and advises only what applies. */
final class Verdicts {
  static final String PRICE_ADVICE =
      "If x is a price, supply need not meet demand there: state shared limits instead.";

  private final Epoch epoch;
  private final SettledJob settled;
  private final Solution solution;
  private final @Nullable ModelSpec spec;

  Verdicts(Epoch epoch, Solution solution) {
    this.epoch = epoch;
    this.solution = solution;
    settled = epoch.settled;
    spec = settled.spec();
  }

  /** The names are of the agents whose own cost was undefined, and whose gradient is wrong. */
  Conclusion of(Verdict verdict, List<String> undefined, List<String> mismatched) {
    Verdict.Ending how = verdict.ending();
    if (how == Verdict.Ending.UNDEFINED || how == Verdict.Ending.UNDEFINED_AT_START)
      return warned(Divergence.undefined(epoch, undefined, how), mismatched);
    String words =
        switch (how) {
          case COLLINEAR, FLAT -> notUnique(verdict.parameters(), how == Verdict.Ending.FLAT);
          case SEPARABLE -> separable(verdict.parameters());
          case UNBOUNDED ->
              "The summed cost went on falling while the estimate grew by thirty orders of"
                  + " magnitude, so it seems to have no minimum. Give it bounds or a penalty,"
                  + " or check the sign of its gradient.";
          case OUT_OF_ROUNDS -> outOfRounds(verdict);
          default ->
              how.isConvergence() ? converged(verdict) : "Not converged: " + stalled(verdict);
        };
    return warned(Conclusion.of(how, words), mismatched);
  }

  static Conclusion warned(Conclusion ending, List<String> mismatched) {
    if (mismatched.isEmpty()) return ending;
    return ending.adding(
        "Warning: at "
            + Words.list(mismatched)
            + ", the cost's gradient does not match its value. The run followed the gradient, so"
            + " check it.");
  }

  private String converged(Verdict verdict) {
    if (settled.algorithm().is(Algorithm.Trait.AVERAGES))
      return "The agents agree on the average of their column means.";
    String tolerance = Words.exact(settled.job().tolerance);
    return switch (verdict.ending()) {
      case CONDITIONS ->
          "The agents agree on a point that meets the optimality conditions to within a relative "
              + tolerance
              + ". How far its coefficients are from those of an exact optimum is only estimated."
              + (verdict.parameters().isEmpty()
                  ? ""
                  : " The optimum may not be unique: "
                      + list(verdict.parameters())
                      + " can trade off at the same cost, which --l2 above 0 prevents.");
      case CERTIFIED ->
          "The agents agree, and every coefficient is certified to be within "
              + tolerance
              + " of the pooled optimum, "
              + relative()
              + ".";
      default ->
          "The agents agree, within an estimated "
              + tolerance
              + (verdict.ending() == Verdict.Ending.LOCAL_MINIMUM && spec == null
                  ? " of a local minimum of the summed cost, "
                  : " of the pooled optimum, ")
              + relative()
              + "."
              + tooOld("certify it");
    };
  }

  private String relative() {
    return spec == null
        ? "relative to each parameter's size"
        : "relative to the larger of a coefficient's size and its uncertainty";
  }

  private String away(Verdict verdict) {
    return verdict.distance() > settled.job().tolerance && Double.isFinite(verdict.distance())
        ? "an estimated " + Words.brief(verdict.distance()) + " from the optimum, " + relative()
        : "at an unknown distance from the optimum";
  }

  /** The first power of ten that the distance is within. */
  private static String attainable(Verdict verdict) {
    double reach =
        StrictMath.pow(10, Math.ceil(StrictMath.log10(Math.nextDown(verdict.distance()))));
    return reach < 1 ? "--tolerance " + Words.brief(reach) + " can be met." : "";
  }

  private String stalled(Verdict verdict) {
    String columns = list(verdict.parameters());
    return switch (verdict.ending()) {
      case ROUNDING ->
          ("the steps are no larger than rounding errors, "
                  + away(verdict)
                  + ". "
                  + attainable(verdict))
              .strip();
      case NOISE ->
          Double.isNaN(verdict.distance())
              ? "the gradient is too noisy, coarse or jumpy for any --tolerance to be shown"
                  + (mayWiden() ? " without --curvature full" : "")
                  + ". Compute it in double precision, and without sampling."
              : "the gradient's noise or limited precision lets the estimate come no nearer than "
                  + away(verdict).replace(" from ", " to ")
                  + ". "
                  + attainable(verdict);
      case KINK ->
          "the gradient jumps near the estimate, as it does at a kink, so steps no longer lower the"
              + " cost. The estimate is "
              + away(verdict)
              + ". Make the cost smooth, or state the kink as an L1 term, a bound or a proximal"
              + " map. "
              + PRICE_ADVICE;
      case UNPROVEN ->
          "the gradient vanishes, but the curvature around the estimate does not show that it is"
              + " the only optimum. To make it so, "
              + penalise()
              + "."
              + hugeCounts();
      case SADDLE ->
          "the gradient vanishes at a point that is not shown to be a minimum, and no step from"
              + " there led downhill. Give another --start.";
      case NEARLY_SEPARABLE ->
          columns
              + " predict some rows perfectly but for an overlap of less than a millionth, so"
              + " whether there is an optimum could not be shown. Look for extreme cells there, or "
              + penalise()
              + ".";
      case NEARLY_SINGULAR ->
          "the Hessian is singular to rounding in " + columns + "." + tooOld("tell why");
      default ->
          "the estimate stopped improving "
              + away(verdict)
              + ". "
              + stallAdvice()
              + hugeCounts()
              + tooOld("tell why");
    };
  }

  private String hugeCounts() {
    return spec != null && spec.family().label() == LabelKind.COUNT
        ? " Counts or rates above 1e43 are too large to fit."
        : "";
  }

  private String stallAdvice() {
    if (spec == null)
      return "Check that the summed cost is smooth and has a minimum, and that its gradient is"
          + " right.";
    return (mayWiden() ? "Give --curvature full, or " : "Accept a larger --tolerance, or ")
        + penalise()
        + ".";
  }

  private boolean mayWiden() {
    return solution.curvature().equals("lbfgs") && settled.dimension() <= Limits.WIDEST_HESSIAN;
  }

  private String outOfRounds(Verdict verdict) {
    String remedy =
        "Raise --max-rounds"
            + (solution.passRounds() > 1 && epoch.links.wanted.links().diameter() > 1
                ? ", or use a better connected --topology."
                : ".");
    if (settled.algorithm().takesStep())
      remedy = "Raise --max-rounds, try another --step, or use --algorithm frost-auto.";
    if (settled.job().tolerance == 0) remedy = "--tolerance 0 never stops sooner.";
    return "Not converged within "
        + settled.job().maxRounds(settled.algorithm())
        + " rounds: the estimate is "
        + away(verdict)
        + ". "
        + remedy;
  }

  private String notUnique(List<Integer> parameters, boolean flat) {
    String columns = list(parameters);
    if (spec == null)
      return "The summed cost is flat along "
          + columns
          + " where its gradient vanishes, so no single minimum can be shown. Add data or a penalty"
          + " that determines them.";
    if (flat) {
      return "The optimum is not unique: too few residuals lie within --huber-delta to fix "
          + columns
          + ", so the loss is flat there. Raise --huber-delta"
          + (isInterceptAlone(parameters) ? "." : ", or " + penalise() + ".");
    }
    if (spec.family().label() == LabelKind.SURVIVAL) {
      return "Collinear columns: within each site and stratum, "
          + columns
          + (parameters.size() > 1 ? " are constant or linearly dependent" : " does not vary")
          + " among the rows at risk, so no data determines the hazard ratio. "
          + dropOrPenalise(parameters.size() > 1 ? "the needless ones" : "it");
    }
    return "Collinear columns: "
        + columns
        + (parameters.size() > 1
            ? " are linearly dependent in the data, so nothing tells their coefficients apart. "
            : " is all zero, so no data determines its coefficient. ")
        + dropOrPenalise(parameters.size() > 1 ? "one" : "it");
  }

  private String separable(List<Integer> parameters) {
    if (spec == null)
      return "Separable data: some rows can be predicted perfectly, so "
          + list(parameters)
          + " grow without bound. Give the cost a penalty.";
    boolean counts = spec.family().label() == LabelKind.COUNT;
    if (isInterceptAlone(parameters)) {
      return (counts ? "Every count is zero" : "All labels are alike")
          + ", so the intercept has no optimum, whatever the penalty. Check the label's column.";
    }
    return (counts
            ? "Separable data: some rows with a count of zero"
            : spec.outcomes().isEmpty()
                ? "Separable data: some rows"
                : "Separable classes: some rows")
        + " can be predicted perfectly, so the coefficients of "
        + list(parameters)
        + " grow without bound. "
        + dropOrPenalise("the column");
  }

  private String dropOrPenalise(String what) {
    return "Leave " + what + " " + requireNonNull(spec).howToDrop() + ", or " + penalise() + ".";
  }

  /** A penalised fit has no standard errors, and refuses the flags that ask for them. */
  private String penalise() {
    if (spec == null) return "give the cost a penalty";
    return (spec.l2() > 0 ? "raise --l2" : "give --l2 above 0")
        + (spec.schema().getErrors() == Errors.ERRORS_MODEL
            ? ""
            : " without --errors and --cluster");
  }

  private boolean isInterceptAlone(List<Integer> parameters) {
    return spec != null && spec.intercept() && parameters.equals(List.of(spec.features()));
  }

  private String tooOld(String purpose) {
    List<String> old = epoch.coordinator.roster.capabilities.lacking(Capabilities.CERTIFICATE);
    return old.isEmpty()
        ? ""
        : " The Frost at " + Words.list(old) + " is too old to " + purpose + ".";
  }

  private String list(List<Integer> parameters) {
    return Words.list(parameters.stream().map(settled::parameterName).distinct().toList());
  }
}
