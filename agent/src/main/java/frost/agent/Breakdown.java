package frost.agent;

import frost.core.BadInputException;
import frost.core.internal.sum.ExactSum;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;

/**
 * Why an agent cannot go on, in words.
 *
 * @param full for the agent's own log
 * @param shareable for the coordinator; it quotes nothing of the data
 */
record Breakdown(String full, String shareable, boolean badInput) {
  static Breakdown of(Throwable problem) {
    if (problem instanceof BadInputException bad)
      return new Breakdown(bad.getMessage(), bad.shareable(), true);
    if (problem instanceof ExactSum.Mismatch) {
      String words = String.valueOf(problem.getMessage());
      return new Breakdown(words, words, false);
    }
    if (problem instanceof OutOfMemoryError) {
      String advice = "It ran out of memory. Give Java more, as in FROST_JAVA_OPTIONS=-Xmx8g.";
      return new Breakdown(advice, advice, false);
    }
    StringBuilder full = new StringBuilder();
    Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Throwable cause = problem; cause != null && seen.add(cause); cause = cause.getCause()) {
      StackTraceElement[] trace = cause.getStackTrace();
      full.append(seen.size() == 1 ? "" : "; caused by ").append(cause);
      if (trace.length > 0) full.append(" at ").append(trace[0]);
    }
    return new Breakdown(
        full.toString(), problem.getClass().getName() + "; its own log has the details.", false);
  }

  /** That of bad input, or of a failed cluster. */
  int exitCode() {
    return badInput ? 2 : 5;
  }
}
