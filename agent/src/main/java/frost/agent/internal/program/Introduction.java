package frost.agent.internal.program;

import frost.core.BadInputException;
import frost.core.Limits;
import frost.core.Vectors;
import frost.core.objective.Constraints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a program says of its cost before the first request. docs/own-costs.md lists the lines. */
final class Introduction {
  private static final String GREETING = "frost-objective";

  /** What a program may offer to take, beside requests for its gradient. */
  static final List<String> OPTIONAL_REQUESTS =
      List.of(
          "value",
          "hessian",
          "hessian-diagonal",
          "hessian-entries",
          "respond",
          "proximal",
          "evaluate",
          "answer",
          "advance",
          "estimate",
          "period",
          "missed");

  final int dimension;
  final List<String> names = new ArrayList<>();
  final Set<String> offers = new HashSet<>();
  double @Nullable [] start;
  boolean convex;

  // Each is empty unless its line came.
  double[] shared = {};
  double[] limits = {};
  double[] exactly = {};

  /** Without the proximal map, which is a request. */
  Constraints constraints = Constraints.NONE;

  private final Dialogue dialogue;

  /** Reads up to the line "ready". */
  Introduction(Dialogue dialogue) {
    this.dialogue = dialogue;
    String version = expect(GREETING, "its first line '" + GREETING + " 1'").rest();
    if (!version.equals("1"))
      throw dialogue
          .program()
          .fail(
              "speaks version "
                  + Program.quote(version)
                  + " of the protocol, and this Frost speaks version 1.");
    double count = dialogue.numbers(expect("dimension", "the line 'dimension'"), 1)[0];
    dimension = (int) count;
    if (dimension != count || dimension < 1 || dimension > Limits.PARAMETERS)
      throw dialogue
          .program()
          .fail(
              "has the dimension "
                  + count
                  + ". Give a whole number from 1 to "
                  + Limits.PARAMETERS
                  + ".");
    String wanted = "a setting or the line 'ready'";
    for (Message line = dialogue.next(wanted, 2L * dimension);
        !line.word().equals("ready");
        line = dialogue.next(wanted, 2L * dimension)) {
      if (!take(line)) throw dialogue.stray(line, wanted);
      if (names.size() > dimension) break;
    }
    if (!names.isEmpty() && names.size() != dimension)
      throw dialogue
          .program()
          .fail(
              "has "
                  + dimension
                  + " parameters, but another number of names. Name each one, or none.");
    if (shared.length > 0 && names.isEmpty())
      throw dialogue
          .program()
          .fail("shares variables, which are known by their names. Name each one.");
    if (offers.contains("respond") != (limits.length > 0) || exactly.length > limits.length)
      throw dialogue
          .program()
          .fail("must give both the line 'limits' and 'offers respond', or neither.");
    if (limits.length > 0
        && (shared.length > 0
            || start != null
            || !constraints.equals(Constraints.NONE)
            || offers.contains("proximal")))
      throw dialogue
          .program()
          .fail(
              "has shared limits, which take no shared variables, start or constraints. Keep to its"
                  + " own bounds in 'respond'.");
  }

  private double[] marks(Message line) {
    double[] marks = dialogue.numbers(line, dimension);
    if (Arrays.stream(marks).anyMatch(mark -> mark != 0 && mark != 1))
      throw dialogue.program().fail("must give only 0 or 1 after '" + line.word() + "'.");
    return marks;
  }

  private Message expect(String word, String wanted) {
    Message line = dialogue.next(wanted, 1);
    if (!line.word().equals(word)) throw dialogue.stray(line, wanted);
    return line;
  }

  private void constrain(Supplier<Constraints> further) {
    try {
      constraints = further.get();
    } catch (BadInputException e) {
      throw dialogue.program().fail("has a faulty constraint. " + e.getMessage());
    }
  }

  /** Whether the line is a setting. */
  private boolean take(Message line) {
    switch (line.word()) {
      case "name" -> names.add(line.rest());
      case "start" -> {
        start = dialogue.numbers(line, dimension);
        if (!Vectors.isFinite(start))
          throw dialogue.program().fail("has a start that is not finite. Give finite numbers.");
      }
      case "bounds" -> {
        double[] ends = dialogue.numbers(line, 2 * dimension);
        constrain(
            () ->
                constraints.bounds(
                    Arrays.copyOf(ends, dimension),
                    Arrays.copyOfRange(ends, dimension, ends.length)));
      }
      case "l1" -> {
        double[] weights = dialogue.numbers(line, dimension);
        constrain(() -> constraints.l1(weights));
      }
      case "equality" -> {
        double[] row = dialogue.numbers(line, dimension + 1);
        if (constraints.equalities().size() == dimension)
          throw dialogue
              .program()
              .fail(
                  "has more equalities than parameters. Leave out those that follow from the"
                      + " others.");
        constrain(() -> constraints.equality(Arrays.copyOf(row, dimension), row[dimension]));
      }
      case "shared" -> {
        shared = marks(line);
        if (Arrays.stream(shared).sum() == 0)
          throw dialogue.program().fail("shares no variable. Mark at least one with 1.");
      }
      case "limits" -> limits = dialogue.numbers(line, dimension);
      case "exactly" -> exactly = marks(line);
      case "convex" -> {
        convex = true;
        return line.rest().isEmpty();
      }
      case "offers" -> {
        List<String> requests = List.of(line.rest().split("\\s+", -1));
        if (!OPTIONAL_REQUESTS.containsAll(requests)) return false;
        offers.addAll(requests);
      }
      default -> {
        return false;
      }
    }
    return true;
  }
}
