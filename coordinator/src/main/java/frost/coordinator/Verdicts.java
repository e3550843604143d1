package frost.coordinator;

import static java.util.Objects.requireNonNull;

import frost.coordinator.report.Outcome;
import frost.core.Limits;
import frost.core.algorithm.Algorithm;
import frost.core.convergence.Decision;
import frost.core.internal.stage.Remarks;
import frost.data.LabelKind;
import frost.model.family.ModelSpec;
import frost.proto.internal.Capabilities;
import frost.proto.v1.Errors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts a pilot's last decision into words. Each says only what was shown, and advises only what
 * applies.
 */
final class Verdicts {
  private final SettledJob settled;
  private final List<Member> members;
  private final Remarks remarks;
  private final @Nullable ModelSpec spec;
  private final long rounds;

  Verdicts(SettledJob settled, List<Member> members, long rounds) {
    this.settled = settled;
    this.members = members;
    this.rounds = rounds;
    remarks = settled.memory().remarks();
    spec = settled.spec();
  }

  Ending of(Decision decision, double distance) {
    Ending ending = plain(decision, distance);
    if (remarks.mismatched.isEmpty()) return ending;
    List<String> names = remarks.mismatched.stream().map(id -> members.get(id).name).toList();
    return new Ending(
        ending.outcome(),
        ending.message()
            + " Warning: at "
            + Ending.list(names)
            + ", the cost's gradient does not match its value. The run followed the gradient, so"
            + " check it.");
  }

  private Ending plain(Decision decision, double distance) {
    if (decision instanceof Decision.Converged) return new Ending(Outcome.CONVERGED, converged());
    if (decision instanceof Decision.Collinear flat)
      return new Ending(Outcome.NO_UNIQUE_OPTIMUM, notUnique(flat.parameters()));
    if (decision instanceof Decision.Separable separable)
      return new Ending(Outcome.NO_UNIQUE_OPTIMUM, separable(separable.parameters()));
    if (decision instanceof Decision.Diverged diverged)
      return new Ending(Outcome.DIVERGED, diverged(diverged));
    if (decision instanceof Decision.Unheard unheard) {
      return new Ending(
          Outcome.DIVERGED,
          "By round "
              + rounds
              + ", the Perron weight of "
              + members.get(unheard.agent()).name
              + " is too small to divide by. Use a more balanced --topology, such as exponential.");
    }
    String away =
        remarks.distanceHolds && distance > settled.job().tolerance && Double.isFinite(distance)
            ? "about " + Ending.brief(distance) + " from the optimum, relative to its size"
            : "at an unknown distance from the optimum";
    return new Ending(
        Outcome.LIMIT_REACHED,
        decision instanceof Decision.Stalled
            ? "Not converged: " + stalled(away)
            : outOfRounds(away));
  }

  private String converged() {
    if (settled.algorithm().is(Algorithm.Trait.AVERAGES))
      return "The agents agree on the average of their column means.";
    String tolerance = Ending.brief(settled.job().tolerance);
    if (remarks.cause == Remarks.Cause.CONDITIONS) {
      return "The agents agree on a point that meets the optimality conditions to within "
          + tolerance
          + ". How far its coefficients are from those of an exact optimum is only estimated."
          + (remarks.parameters.isEmpty()
              ? ""
              : " The optimum may not be unique: "
                  + list(remarks.parameters)
                  + " can trade off at the same cost, which --l2 above 0 prevents.");
    }
    if (remarks.certified)
      return "The agents agree, and every coefficient is certified to be within "
          + tolerance
          + " of the pooled optimum.";
    boolean local = spec == null && remarks.local;
    return "The agents agree, within an estimated "
        + tolerance
        + (local ? " of a local minimum of the summed cost." : " of the pooled optimum.")
        + tooOld("certify it");
  }

  private String notUnique(List<Integer> parameters) {
    String columns = list(parameters);
    if (spec == null)
      return "The summed cost is flat along "
          + columns
          + " where its gradient vanishes, so no single minimum can be shown. Add data or a penalty"
          + " that determines them.";
    if (remarks.cause == Remarks.Cause.FLAT) {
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
    boolean counts = requireNonNull(spec).family().label() == LabelKind.COUNT;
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
    return (requireNonNull(spec).l2() > 0 ? "raise --l2" : "give --l2 above 0")
        + (spec.schema().getErrors() == Errors.ERRORS_MODEL
            ? ""
            : " without --errors and --cluster");
  }

  private boolean isInterceptAlone(List<Integer> parameters) {
    return spec != null && spec.intercept() && parameters.equals(List.of(spec.features()));
  }

  private String stalled(String away) {
    return switch (remarks.cause) {
      case ROUNDING ->
          "the steps are no larger than rounding errors, "
              + away
              + ". Accept a larger --tolerance.";
      case UNPROVEN ->
          "the gradient vanishes, but the curvature around the estimate does not show that it is"
              + " the only optimum. To make it so, "
              + penalise()
              + ".";
      case SADDLE ->
          "the gradient vanishes at a point that is not shown to be a minimum, and no step from"
              + " there led downhill. Give another --start.";
      case NEARLY_SEPARABLE ->
          list(remarks.parameters)
              + " predict some rows perfectly but for an overlap of less than a millionth, so"
              + " whether there is an optimum could not be shown. Look for extreme cells there, or "
              + penalise()
              + ".";
      case NEARLY_SINGULAR ->
          "the Hessian is singular to rounding in "
              + list(remarks.parameters)
              + "."
              + tooOld("tell why");
      default ->
          "the estimate stopped improving " + away + ". " + stallAdvice() + tooOld("tell why");
    };
  }

  private String stallAdvice() {
    if (spec == null)
      return "Check that the summed cost is smooth and has a minimum, and that its gradient is"
          + " right.";
    boolean couldWiden = !remarks.wholeHessian && settled.dimension() <= Limits.WIDEST_HESSIAN;
    return couldWiden
        ? "Give --curvature full, or " + penalise() + "."
        : "Accept a larger --tolerance, or " + penalise() + ".";
  }

  private String tooOld(String purpose) {
    List<String> old =
        members.stream()
            .filter(member -> !member.capabilities.contains(Capabilities.CERTIFICATE))
            .map(member -> member.name)
            .toList();
    return old.isEmpty()
        ? ""
        : " The Frost at " + Ending.list(old) + " is too old to " + purpose + ".";
  }

  private String outOfRounds(String away) {
    String remedy =
        settled.job().tolerance == 0
            ? "--tolerance 0 never stops sooner."
            : settled.algorithm().takesStep()
                ? "Raise --max-rounds, try another --step, or use --algorithm frost-auto."
                : "Raise --max-rounds, or use a better connected --topology.";
    return "Not converged within "
        + settled.job().maxRounds(settled.algorithm())
        + " rounds: the estimate is "
        + away
        + ". "
        + remedy;
  }

  private String diverged(Decision.Diverged diverged) {
    String name = members.get(diverged.agent()).name;
    String overflow =
        "Look there for values so large that their squares overflow, and rescale them.";
    if (remarks.cause == Remarks.Cause.UNDEFINED_AT_START) {
      return "The cost of "
          + name
          + " is undefined at the start: its value or gradient is NaN or infinite there. "
          + (spec == null
              ? "Give --start a point where it is finite, or mend the cost."
              : settled.terms().start().length > 0
                  ? "Leave --start out, or give smaller numbers."
                  : overflow);
    }
    if (remarks.cause == Remarks.Cause.UNDEFINED) {
      return "The cost of "
          + name
          + " gave NaN or an infinity by round "
          + rounds
          + ". "
          + (spec != null
              ? overflow
              : settled.algorithm().takesStep()
                  ? "Use frost-auto, which steps back from such points, or a smaller --step."
                  : "Check its gradient and Hessian.");
    }
    String what =
        "The estimate of "
            + name
            + (diverged.oscillating()
                ? " still swings without settling at round "
                : " blew up by round ")
            + rounds
            + ". ";
    if (!settled.algorithm().takesStep())
      return what
          + (spec == null
              ? "Check that the summed cost has a minimum, and that its gradient is right."
              : overflow);
    return what + stepAdvice();
  }

  private String stepAdvice() {
    if (settled.derivesSteps(members)) {
      return "No smaller step helped. "
          + (settled.algorithm().is(Algorithm.Trait.MOMENTUM) ? "Lower --momentum, or use" : "Use")
          + " another --algorithm or --topology.";
    }
    double largest = members.stream().mapToDouble(member -> member.step).max().orElseThrow();
    double derived =
        members.stream()
            .mapToDouble(member -> member.derivedStep)
            .filter(step -> step > 0)
            .min()
            .orElse(largest);
    boolean dips =
        settled.algorithm().is(Algorithm.Trait.LEARNS_PERRON) && settled.job().warmUp == null;
    return "Try --step "
        + Ending.brief(Math.min(largest, derived) / 4)
        + (dips ? " with --warm-up" : "")
        + ", or leave --step out.";
  }

  private String list(List<Integer> parameters) {
    return Ending.list(parameters.stream().map(settled::parameterName).distinct().toList());
  }
}
