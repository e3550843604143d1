package frost.study.paper;

import frost.core.algorithm.Algorithms;
import frost.core.analysis.Curve;
import frost.core.analysis.Problem;
import frost.core.analysis.StepSearch;
import frost.core.analysis.Tuned;
import frost.study.output.CostAxis;
import frost.study.output.Digits;
import frost.study.output.Figure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Beyond the paper: frost-auto beside the tuned rest, on features of very different sizes. */
final class BadScaling implements Experiment {
  private static final int DECADES = 2;

  @Override
  public List<Claim> run(Setting setting) {
    Problem problem = setting.problem(setting.graph(), DECADES);
    Curve auto = StepSearch.tune(problem, Algorithms.FROST_AUTO, setting.rules()).curve();
    Figure figure = new Figure("Features whose scales run from 1 to 100").add("frost-auto", auto);
    List<Tuned> rest = new ArrayList<>();
    for (String name : List.of("frost", "frozen", "add-opt", "ab", "abm")) {
      Tuned tuned = StepSearch.tune(problem, Algorithms.named(name), setting.rules());
      figure.add(name, tuned.curve());
      rest.add(tuned);
    }
    figure.saveLogLog(setting.folder(), "bad-scaling", CostAxis.ROUNDS);
    Tuned best =
        Collections.min(rest, Comparator.comparingDouble(tuned -> tuned.curve().last().residual()));
    return List.of(
        new Claim(
            "this project",
            "On badly scaled data, frost-auto converges sooner than five tuned rivals",
            rest.stream().allMatch(tuned -> Claim.sooner(auto, tuned.curve())),
            "%s rounds; the nearest rival, %s, goes from %s to %s in %s"
                .formatted(
                    Claim.rounds(List.of(auto)),
                    best.algorithm().name(),
                    Digits.brief(auto.points().get(0).residual()),
                    Digits.brief(best.curve().last().residual()),
                    best.curve().last().rounds())));
  }
}
