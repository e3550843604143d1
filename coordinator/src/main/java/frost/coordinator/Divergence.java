package frost.coordinator;

import frost.coordinator.internal.Words;
import frost.coordinator.report.Outcome;
import frost.core.convergence.Decision;
import frost.core.internal.solver.Verdict;
import java.util.List;

/** Puts into words why the estimates left all bounds, or could not be computed. */
final class Divergence {
  private static final String OVERFLOW =
      "Look there for values so large that their squares overflow, and rescale them.";

  private Divergence() {}

  static Conclusion unheard(Epoch epoch, int agent) {
    return new Conclusion(
        Outcome.DIVERGED,
        "By round "
            + epoch.history.rounds
            + ", the Perron weight of "
            + epoch.names.get(agent)
            + " is too small to divide by. Use a more balanced --topology, such as exponential.");
  }

  static Conclusion of(Epoch epoch, Decision.Diverged diverged, Verdict.Ending cause) {
    SettledJob settled = epoch.settled;
    String name = epoch.names.get(diverged.agent());
    if (cause == Verdict.Ending.UNDEFINED_AT_START || cause == Verdict.Ending.UNDEFINED)
      return undefined(epoch, List.of(name), cause);
    String what =
        "The estimate of "
            + name
            + (diverged.oscillating()
                ? " still swings without settling at round "
                : " blew up by round ")
            + epoch.history.rounds
            + ". ";
    String advice =
        settled.algorithm().takesStep()
            ? new AgentSteps(epoch).advice()
            : settled.spec() == null
                ? "Check that the summed cost has a minimum, and that its gradient is right."
                : OVERFLOW;
    return new Conclusion(Outcome.DIVERGED, what + advice);
  }

  /** No agent is named where only the sum of their costs overflows. */
  static Conclusion undefined(Epoch epoch, List<String> names, Verdict.Ending how) {
    SettledJob settled = epoch.settled;
    boolean atStart = how == Verdict.Ending.UNDEFINED_AT_START;
    boolean own = settled.spec() == null;
    String whose = names.isEmpty() ? "The summed cost" : "The cost of " + Words.list(names);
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
    return new Conclusion(
        Outcome.DIVERGED,
        whose
            + (atStart
                ? " is undefined at the start: its value, gradient or curvature is NaN or infinite"
                    + " there. "
                : " gave NaN or an infinity by round " + epoch.history.rounds + ". ")
            + advice);
  }
}
