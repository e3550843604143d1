package frost.study;

import frost.core.algorithm.Algorithm;
import frost.core.analysis.Curve;
import frost.core.analysis.Rules;
import frost.core.analysis.StepSearch;
import frost.core.analysis.Tuned;
import frost.core.internal.changing.LossyLinks;
import frost.core.internal.testbed.Testbed;
import frost.study.output.Digits;
import java.util.Locale;

/**
 * One trial of a comparison: the costs and the links that every method meets.
 *
 * @param title the kind of cost, such as "logistic model"
 * @param size its data in a few words, or empty
 */
public record Contest(Testbed problem, LossyLinks air, String title, String size) {
  /** A run that fell short is given this many times the rounds, to tell slow from wrong. */
  private static final int OVERTIME = 10;

  /** Even a residual that falls as 1/sqrt(k) shrinks by more than this in the overtime. */
  private static final double LEAST_GAIN = 2;

  Entry.Attempt tune(Algorithm method, Rules rules) {
    Tuned tuned = StepSearch.tune(problem, air, method, rules);
    boolean fellShort = air.change() && tuned.curve().ending() == Curve.Ending.LIMIT_REACHED;
    return new Entry.Attempt(tuned, fellShort ? fate(tuned, rules) : "");
  }

  /** The search favours a step that passes x* just as the rounds run out, so it looks further. */
  private String fate(Tuned tuned, Rules rules) {
    Rules longer =
        new Rules(rules.tolerance(), OVERTIME * rules.rounds(), false, rules.constantStep());
    Curve later = StepSearch.repeat(problem, air, tuned, longer);
    String rounds = Digits.count(later.last().rounds()) + " rounds";
    if (later.converged()) return "is only slow: it converges after " + rounds;
    if (later.ending() == Curve.Ending.DIVERGED) return "diverges after " + rounds;
    return String.format(
        Locale.ROOT,
        LEAST_GAIN * later.tail() < tuned.curve().tail()
            ? "is still closing in: it is %.1e away after %s"
            : "misses the optimum: it is still %.1e away after %s",
        later.tail(),
        rounds);
  }

  String introduction(String topology, Rules rules) {
    int graphs = air.sequence().graphs().size();
    return String.format(
        Locale.ROOT,
        "Problem: %s, %d parameters%s. Graph: %s%s, n = %d%s.\nEach run starts at the"
            + " residual %s and ends at %s, or after %,d rounds. Costs are per agent.",
        title,
        problem.optimum().length,
        size.isEmpty() ? "" : ", " + size,
        topology,
        graphs > 1 ? ", a sequence of " + graphs : "",
        problem.agents(),
        air.drop() > 0 ? ", " + Digits.brief(100 * air.drop()) + "% of frames lost for good" : "",
        Digits.brief(problem.residual(problem.starts())),
        Digits.brief(problem.goal(rules.tolerance())),
        rules.rounds());
  }
}
