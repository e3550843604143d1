package frost.coordinator;

import frost.coordinator.report.Outcome;
import frost.core.internal.solver.Verdict;
import java.util.stream.Stream;

/** An outcome, and the words that tell the user what happened and what to do. */
record Conclusion(Outcome outcome, String message) {
  static Conclusion of(Verdict.Ending how, String message) {
    return new Conclusion(
        Stream.of(Outcome.values())
            .filter(each -> each.label().equals(how.outcome))
            .findAny()
            .orElseThrow(),
        message);
  }

  /** The same with more said after it. */
  Conclusion adding(String words) {
    return new Conclusion(outcome, message + " " + words);
  }
}
