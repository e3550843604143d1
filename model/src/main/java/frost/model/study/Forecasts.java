package frost.model.study;

import frost.data.LabelKind;
import frost.data.encoding.Role;
import frost.model.family.Family;
import frost.model.family.ScoredRows;
import frost.model.survival.TiedTimes;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * For each row, what a model expects and what happened.
 *
 * @param risks by which the rows are put in bins
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
record Forecasts(double[] risks, double[] predicted, double[] observed) {
  static Forecasts of(Family family, ScoredRows rows) {
    double[] predicted = new double[rows.count()];
    double[] observed = new double[rows.count()];
    for (int row = 0; row < predicted.length; row++) {
      double[] response = family.response(rows.scores(row));
      // A logistic model's positive side comes last.
      int shown = response.length - 1;
      observed[row] = rows.label(row);
      if (family.label() == LabelKind.CLASS) {
        for (int k = shown; k >= 0; k--) shown = response[k] >= response[shown] ? k : shown;
        observed[row] = rows.label(row) == shown ? 1 : 0;
      }
      predicted[row] = response[shown];
    }
    return new Forecasts(
        predicted,
        family.label() == LabelKind.SURVIVAL ? expectedEvents(rows, predicted) : predicted,
        observed);
  }

  /**
   * A Cox model has no baseline hazard, so each stratum here supplies its own, by Breslow's rule.
   */
  private static double[] expectedEvents(ScoredRows rows, double[] scores) {
    double[] times =
        TiedTimes.joined(
            IntStream.range(0, scores.length)
                .mapToDouble(row -> rows.value(Role.TIME, row))
                .toArray());
    double[] expected = new double[scores.length];
    for (List<Integer> stratum :
        IntStream.range(0, scores.length)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> times[row]))
            .collect(Collectors.groupingBy(row -> rows.value(Role.STRATUM, row)))
            .values()) {
      double highest = stratum.stream().mapToDouble(row -> scores[row]).max().orElseThrow();
      for (int row : stratum) expected[row] = StrictMath.exp(scores[row] - highest);
      double[] atRisk = new double[stratum.size() + 1];
      for (int i = stratum.size() - 1; i >= 0; i--)
        atRisk[i] = atRisk[i + 1] + rows.weight(stratum.get(i)) * expected[stratum.get(i)];
      double hazard = 0;
      for (int from = 0, to = 0; from < stratum.size(); ) {
        for (; to < stratum.size() && times[stratum.get(to)] == times[stratum.get(from)]; to++)
          hazard += rows.weight(stratum.get(to)) * rows.label(stratum.get(to)) / atRisk[from];
        while (from < to) expected[stratum.get(from++)] *= hazard;
      }
    }
    return expected;
  }
}
