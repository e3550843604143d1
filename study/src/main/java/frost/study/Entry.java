package frost.study;

import frost.core.analysis.Curve;
import frost.core.analysis.Tuned;
import java.util.Comparator;
import java.util.List;

/** One method's results in a comparison: its best run in each trial. */
record Entry(List<Entry.Attempt> trials) {
  /** The note says what became of a run that fell short, or is empty. */
  record Attempt(Tuned tuned, String note) {}

  /** From best to worst: converging sooner, and short of that, ending closer. */
  private static final Comparator<Curve> MERIT =
      Comparator.comparing(Curve::ending)
          .thenComparingDouble(
              curve ->
                  curve.converged() ? (double) curve.last().rounds() : curve.last().residual());

  /** The trial in the middle; of an even number, the worse of the two. */
  Attempt median() {
    return trials.stream()
        .sorted(Comparator.comparing(trial -> trial.tuned().curve(), MERIT))
        .toList()
        .get(trials.size() / 2);
  }

  List<Curve> curves() {
    return trials.stream().map(trial -> trial.tuned().curve()).toList();
  }

  long converged() {
    return curves().stream().filter(Curve::converged).count();
  }
}
