package frost.cli.study.paper;

import frost.cli.study.output.Digits;
import frost.core.analysis.Curvature;
import frost.core.analysis.Mixing;
import frost.core.analysis.Problem;
import frost.core.analysis.StepLimit;
import frost.core.analysis.Theorem;
import java.util.List;

/** Theorem 1: steps under its bound make J a contraction, whichever agents take them. */
final class StepBound implements Experiment {
  @Override
  public List<Claim> run(Setting setting) {
    Problem problem = setting.problem(setting.graph());
    Theorem theorem = new Theorem(new Mixing(problem.graph()), Curvature.of(problem));
    double bound = theorem.stepBound();
    double gap = theorem.gap(0.99 * bound);
    for (int i = 0; i < problem.agents(); i++) {
      double[] steps = new double[problem.agents()];
      steps[i] = 0.99 * bound;
      gap = Math.min(gap, theorem.gap(steps));
    }
    double practice = StepLimit.of(problem, setting.rules()).orElse(0);
    return List.of(
        new Claim(
            "Theorem 1",
            "Steps just under the bound, at all agents or at any one, give J a spectral radius"
                + " below 1",
            gap > 0,
            "the radius is at most "
                + Digits.radius(gap)
                + "; the bound is "
                + Digits.brief(bound)
                + ", while steps up to "
                + Digits.brief(practice)
                + " converge"));
  }
}
