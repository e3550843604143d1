package frost.cli.job;

import frost.cli.data.Csv;
import frost.coordinator.internal.Track;
import frost.coordinator.report.Fit;
import frost.coordinator.report.Snapshot;
import frost.model.family.ModelSpec;
import frost.proto.v1.Schema;
import java.io.StringWriter;
import java.util.List;
import java.util.Objects;

/** The content of estimates.csv, periods.csv and trace.csv. */
final class Tables {
  private Tables() {}

  static String estimates(Fit fit, Schema schema) {
    StringWriter text = new StringWriter();
    try (Csv csv = Csv.to(text)) {
      csv.text("agent");
      ModelSpec spec = ModelSpec.describes(schema) ? ModelSpec.of(schema) : null;
      for (String prefix :
          spec != null && spec.scores() > 1
              ? schema.getClassesList().stream().map(name -> name + ":").toList()
              : List.of("")) {
        schema.getFeaturesList().forEach(feature -> csv.text(prefix + feature));
        if (spec != null && spec.intercept()) csv.text(prefix + "intercept");
      }
      csv.endRow();
      for (int id = 0; id < fit.names().size(); id++) {
        csv.text(fit.names().get(id));
        for (double value : fit.estimates().get(id)) csv.number(value);
        csv.endRow();
      }
    }
    return text.toString();
  }

  /** What is not known is left empty. */
  static String periods(Track track) {
    StringWriter text = new StringWriter();
    try (Csv csv = Csv.to(text)) {
      List.of("period", "seconds", "met", "late", "agents").forEach(csv::text);
      track.names().forEach(csv::text);
      csv.endRow();
      for (Track.Row row : track.rows()) {
        csv.number(row.period()).number(row.seconds());
        csv.text(Objects.toString(row.met(), "")).text(Boolean.toString(row.late()));
        csv.text(Objects.toString(row.agents(), ""));
        for (double value : row.x()) csv.number(value);
        csv.endRow();
      }
    }
    return text.toString();
  }

  static String trace(List<Snapshot.Point> trace) {
    StringWriter text = new StringWriter();
    try (Csv csv = Csv.to(text)) {
      List.of("round", "iteration", "epoch", "seconds", "loss", "distance", "disagreement")
          .forEach(csv::text);
      csv.endRow();
      for (Snapshot.Point point : trace) {
        csv.number(point.round()).number(point.iteration()).number(point.epoch());
        for (double value :
            new double[] {point.seconds(), point.loss(), point.distance(), point.disagreement()}) {
          if (Double.isNaN(value)) csv.text("");
          else csv.number(value);
        }
        csv.endRow();
      }
    }
    return text.toString();
  }
}
