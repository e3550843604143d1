package frost.cli.job;

import frost.coordinator.report.Fit;
import frost.coordinator.report.Snapshot;
import frost.data.output.CsvOutput;
import frost.data.output.TextTable;
import frost.model.family.ModelSpec;
import frost.proto.v1.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The content of estimates.csv and trace.csv. */
final class Tables {
  private Tables() {}

  static String estimates(Fit fit, Schema schema) {
    ModelSpec spec = ModelSpec.describes(schema) ? ModelSpec.of(schema) : null;
    List<String> terms = new ArrayList<>(schema.getFeaturesList());
    if (spec != null && spec.intercept()) terms.add("intercept");
    Stream<String> columns =
        spec == null || spec.scores() == 1
            ? terms.stream()
            : schema.getClassesList().stream()
                .flatMap(name -> terms.stream().map(term -> name + ":" + term));
    return CsvOutput.written(
        csv -> {
          csv.row(Stream.concat(Stream.of("agent"), columns).toList());
          for (int id = 0; id < fit.names().size(); id++) {
            csv.text(fit.names().get(id));
            for (double value : fit.estimates().get(id)) csv.number(value);
            csv.endRow();
          }
        });
  }

  static String trace(List<Snapshot.Point> trace) {
    return new TextTable<>(trace)
        .text("round", at -> Long.toString(at.round()))
        .text("iteration", at -> Long.toString(at.iteration()))
        .text("epoch", at -> Integer.toString(at.epoch()))
        .number("seconds", Snapshot.Point::seconds)
        .number("loss", Snapshot.Point::loss)
        .number("distance", Snapshot.Point::distance)
        .number("disagreement", Snapshot.Point::disagreement)
        .csv();
  }
}
