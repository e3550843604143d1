package frost.cli.job;

import frost.cli.data.Csv;
import frost.coordinator.report.Fit;
import frost.coordinator.report.Snapshot;
import frost.model.family.ModelSpec;
import frost.proto.v1.Schema;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The content of estimates.csv and trace.csv. */
final class Tables {
  private Tables() {}

  static String of(Stream<String> header, Consumer<Csv> rows) {
    StringWriter text = new StringWriter();
    try (Csv csv = Csv.to(text)) {
      header.forEach(csv::text);
      csv.endRow();
      rows.accept(csv);
    }
    return text.toString();
  }

  static String estimates(Fit fit, Schema schema) {
    ModelSpec spec = ModelSpec.describes(schema) ? ModelSpec.of(schema) : null;
    List<String> terms = new ArrayList<>(schema.getFeaturesList());
    if (spec != null && spec.intercept()) terms.add("intercept");
    Stream<String> columns =
        spec == null || spec.scores() == 1
            ? terms.stream()
            : schema.getClassesList().stream()
                .flatMap(name -> terms.stream().map(term -> name + ":" + term));
    return of(
        Stream.concat(Stream.of("agent"), columns),
        csv -> {
          for (int id = 0; id < fit.names().size(); id++) {
            csv.text(fit.names().get(id));
            for (double value : fit.estimates().get(id)) csv.number(value);
            csv.endRow();
          }
        });
  }

  static String trace(List<Snapshot.Point> trace) {
    return of(
        Stream.of("round", "iteration", "epoch", "seconds", "loss", "distance", "disagreement"),
        csv -> {
          for (Snapshot.Point at : trace) {
            csv.number(at.round()).number(at.iteration()).number(at.epoch());
            for (double value :
                List.of(at.seconds(), at.loss(), at.distance(), at.disagreement())) {
              if (Double.isNaN(value)) csv.text("");
              else csv.number(value);
            }
            csv.endRow();
          }
        });
  }
}
