package frost.cli.model;

import frost.agent.data.HeldOut;
import frost.cli.data.Csv;
import frost.core.Model;
import frost.proto.v1.Schema;
import java.util.ArrayList;
import java.util.List;

/** Writes a row of CSV for each row of data: its number, its prediction, and any probabilities. */
final class Predictions {
  private final SavedModel saved;

  /** The outcomes of a classifier. A logistic model has two, the negative one first. */
  private final List<String> outcomes;

  Predictions(SavedModel saved) {
    this.saved = saved;
    Schema schema = saved.schema();
    List<String> negative = new ArrayList<>(schema.getClassesList());
    negative.removeAll(schema.getPositiveList());
    outcomes =
        saved.model() == Model.LOGISTIC
            ? List.of(String.join("|", negative), String.join("|", schema.getPositiveList()))
            : schema.getClassesList();
  }

  void write(HeldOut data, Csv csv) {
    csv.text("row").text("prediction");
    for (String outcome : outcomes) csv.text("probability_" + outcome);
    csv.endRow();
    for (int row = 0; row < data.size(); row++) {
      double[] response = data.predict(row, saved.x());
      csv.number(row + 1L);
      if (response.length == 0) {
        for (int k = 0; k <= outcomes.size(); k++) csv.text("");
      } else if (outcomes.isEmpty()) {
        csv.number(response[0]);
      } else {
        writeClass(response, csv);
      }
      csv.endRow();
    }
  }

  private void writeClass(double[] probabilities, Csv csv) {
    int best = 0;
    for (int k = 1; k < probabilities.length; k++) {
      if (probabilities[k] > probabilities[best]) best = k;
    }
    csv.text(outcomes.get(best));
    for (double probability : probabilities) csv.number(probability);
  }
}
