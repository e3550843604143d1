package frost.core.analysis;

import frost.core.algorithm.Algorithm;
import frost.core.internal.changing.LossyLinks;
import frost.core.internal.testbed.Testbed;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/**
 * The one search that tunes every method: down a coarse ladder of steps, then ever finer around the
 * best, and all that for each momentum. No run goes on past the round at which a rival converged.
 */
public final class StepSearch {
  /** In units of 1 / l. Diminishing steps are best started far above that. */
  private static final double TOP = 64;

  private static final double RUNG = 4;
  private static final int MOST_RUNGS = 40;
  private static final int REFINEMENTS = 6;
  private static final int MOST_MOVES = 12;
  private static final int PATIENCE = 2;
  private static final double[] MOMENTA = {0.15, 0.3, 0.45, 0.6, 0.7, 0.8, 0.9, 0.95, 0.98};

  /** A surplus that returns too fast diverges and one too slow gains nothing, so all are tried. */
  private static final double[] SURPLUS_RATES = {0.003, 0.01, 0.03, 0.1, 0.3};

  /** Runs the method once, with a step for each agent. */
  private interface Runner {
    Curve run(Rules rules, double[] steps, double momentum);
  }

  private final Runner runner;
  private final Algorithm algorithm;
  private final double[] shares;
  private final double momentum;
  private final Set<Long> tried = new HashSet<>();
  private Rules rules;
  private Tuned best;

  private StepSearch(
      Runner runner,
      Algorithm algorithm,
      Rules rules,
      double[] shares,
      double momentum,
      double top) {
    this.runner = runner;
    this.algorithm = algorithm;
    this.rules = rules;
    this.shares = shares;
    this.momentum = momentum;
    best = run(top);
  }

  /** The best step common to all agents, and the best momentum. */
  public static Tuned tune(Problem problem, Algorithm algorithm, Rules rules) {
    return tune(problem, algorithm, rules, common(problem, 1));
  }

  /** Internal: the same on any costs, and on links that may change. */
  public static Tuned tune(Testbed problem, LossyLinks air, Algorithm algorithm, Rules rules) {
    return tuneShares(problem, air, algorithm, rules, common(problem, 1));
  }

  /** Internal: the tuned run again, under other rules. */
  public static Curve repeat(Testbed problem, LossyLinks air, Tuned tuned, Rules rules) {
    double[] steps = common(problem, tuned.step());
    return Trial.run(problem, air, tuned.algorithm(), rules, steps, tuned.momentum());
  }

  /** Agent i takes {@code shares[i]} times the step. */
  public static Tuned tune(Problem problem, Algorithm algorithm, Rules rules, double[] shares) {
    return tuneShares(problem, LossyLinks.steady(problem.graph()), algorithm, rules, shares);
  }

  private static double[] common(Testbed problem, double value) {
    double[] each = new double[problem.agents()];
    Arrays.fill(each, value);
    return each;
  }

  private static Tuned tuneShares(
      Testbed problem, LossyLinks air, Algorithm algorithm, Rules rules, double[] shares) {
    Runner runner =
        (terms, steps, momentum) -> Trial.run(problem, air, algorithm, terms, steps, momentum);
    if (!algorithm.takesStep())
      return new Tuned(algorithm, 0, 0, runner.run(rules, common(problem, 0), 0));
    Tuned best =
        new StepSearch(runner, algorithm, rules, shares, 0, TOP * problem.stepScale()).search();
    if (!algorithm.is(Algorithm.Trait.MOMENTUM)) return best;
    boolean surplus = algorithm.is(Algorithm.Trait.SURPLUS);
    double[] momenta = surplus ? SURPLUS_RATES : MOMENTA;
    for (int k = 0, misses = 0; k < momenta.length && (surplus || misses < PATIENCE); k++) {
      Rules left = best.curve().converged() ? rules.within(best.curve().last().rounds()) : rules;
      Tuned next =
          new StepSearch(runner, algorithm, left, shares, momenta[k], RUNG * best.step()).search();
      misses = next.curve().beats(best.curve()) ? 0 : misses + 1;
      if (misses == 0) best = next;
    }
    return best;
  }

  private Tuned search() {
    double step = best.step();
    for (int rung = 0, misses = 0; rung < MOST_RUNGS && misses < PATIENCE; rung++) {
      step /= RUNG;
      misses = improves(step) || !best.curve().gained() ? 0 : misses + 1;
    }
    double factor = RUNG;
    for (int level = 0; level < REFINEMENTS; level++) {
      factor = Math.sqrt(factor);
      for (int move = 0; move < MOST_MOVES; move++) {
        if (!improves(best.step() * factor) && !improves(best.step() / factor)) break;
      }
    }
    return best;
  }

  private boolean improves(double step) {
    if (tried.contains(key(step))) return false;
    Tuned next = run(step);
    boolean better = next.curve().beats(best.curve());
    if (better) best = next;
    return better;
  }

  /** Steps have three digits, so that the one printed repeats the run. */
  private Tuned run(double exact) {
    tried.add(key(exact));
    double step = BigDecimal.valueOf(exact).round(new MathContext(3)).doubleValue();
    double[] steps = Arrays.stream(shares).map(share -> share * step).toArray();
    Curve curve = runner.run(rules, steps, momentum);
    if (curve.converged()) rules = rules.within(curve.last().rounds());
    return new Tuned(algorithm, step, momentum, curve);
  }

  private long key(double step) {
    return Math.round(StrictMath.log(step) * 100);
  }
}
