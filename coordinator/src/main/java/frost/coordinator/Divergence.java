package frost.coordinator;

import frost.coordinator.report.Outcome;
import frost.core.algorithm.Algorithm;
import frost.core.convergence.Decision;
import frost.core.internal.solver.Verdict;
import java.util.List;

/** Puts into words why the estimates left all bounds, or could not be computed. */
final class Divergence {
  private static final String OVERFLOW =
      "Look there for values so large that their squares overflow, and rescale them.";

  private final SettledJob settled;
  private final List<Member> members;
  private final long rounds;

  Divergence(SettledJob settled, List<Member> members, long rounds) {
    this.settled = settled;
    this.members = members;
    this.rounds = rounds;
  }

  /** For a pilot's {@code Diverged} or {@code Unheard}. */
  Ending of(Decision decision, Verdict.Ending cause) {
    if (decision instanceof Decision.Unheard unheard)
      return new Ending(
          Outcome.DIVERGED,
          "By round "
              + rounds
              + ", the Perron weight of "
              + members.get(unheard.agent()).name
              + " is too small to divide by. Use a more balanced --topology, such as exponential.");
    Decision.Diverged diverged = (Decision.Diverged) decision;
    String name = members.get(diverged.agent()).name;
    if (cause == Verdict.Ending.UNDEFINED_AT_START || cause == Verdict.Ending.UNDEFINED)
      return undefined(List.of(name), cause);
    String what =
        "The estimate of "
            + name
            + (diverged.oscillating()
                ? " still swings without settling at round "
                : " blew up by round ")
            + rounds
            + ". ";
    String advice =
        settled.algorithm().takesStep()
            ? stepAdvice()
            : settled.spec() == null
                ? "Check that the summed cost has a minimum, and that its gradient is right."
                : OVERFLOW;
    return new Ending(Outcome.DIVERGED, what + advice);
  }

  /** No agent is named where only the sum of their costs overflows. */
  Ending undefined(List<String> names, Verdict.Ending how) {
    boolean atStart = how == Verdict.Ending.UNDEFINED_AT_START;
    boolean own = settled.spec() == null;
    String whose = names.isEmpty() ? "The summed cost" : "The cost of " + Ending.list(names);
    String advice;
    if (atStart)
      advice =
          own
              ? "Give --start a point where it is finite, or mend the cost."
              : settled.start().length > 0
                  ? "Leave --start out, or give smaller numbers."
                  : OVERFLOW;
    else
      advice =
          !own
              ? OVERFLOW
              : settled.algorithm().takesStep()
                  ? "Use frost-auto, which steps back from such points, or a smaller --step."
                  : "Check its gradient and Hessian.";
    return new Ending(
        Outcome.DIVERGED,
        whose
            + (atStart
                ? " is undefined at the start: its value, gradient or curvature is NaN or infinite"
                    + " there. "
                : " gave NaN or an infinity by round " + rounds + ". ")
            + advice);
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
}
