package frost.model.study;

import frost.data.LabelKind;
import frost.model.family.Family;
import frost.model.family.ScoredRows;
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
    // A Cox model has no baseline hazard, so each stratum here supplies its own.
    return new Forecasts(
        predicted,
        family.label() == LabelKind.SURVIVAL
            ? rows.followUp()
                .expectedEvents(
                    observed,
                    IntStream.range(0, rows.count()).mapToDouble(rows::weight).toArray(),
                    predicted)
            : predicted,
        observed);
  }
}
