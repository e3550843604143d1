package frost.model.family;

import frost.model.survival.FollowUp;
import java.util.function.IntToDoubleFunction;

/** Labelled rows, with the linear scores that a fitted model gives them. */
public interface ScoredRows {
  int count();

  double[] scores(int row);

  /** Encoded as {@link frost.data.LabelKind} says. */
  double label(int row);

  double weight(int row);

  /** For a survival model. */
  FollowUp followUp();

  /** The weighted mean of a quantity, given by row. */
  default double mean(IntToDoubleFunction quantity) {
    double sum = 0;
    double weights = 0;
    for (int row = 0; row < count(); row++) {
      sum += weight(row) * quantity.applyAsDouble(row);
      weights += weight(row);
    }
    return sum / weights;
  }
}
