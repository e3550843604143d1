package frost.cli.job;

import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.cli.internal.findings.FindingsView;
import frost.cli.internal.findings.LimitsView;
import frost.cli.page.Page;
import frost.coordinator.Job;
import frost.coordinator.internal.Track;
import frost.coordinator.report.Fit;
import frost.coordinator.report.Outcome;
import frost.coordinator.report.Result;
import frost.core.Model;
import frost.core.Vectors;
import frost.core.algorithm.Algorithms;
import frost.model.file.ModelJson;
import frost.model.file.Penalty;
import frost.model.inference.FitEvidence;
import frost.model.report.CoefficientsCsv;
import frost.proto.Protocol;
import frost.proto.v1.Schema;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The content of a finished run's result files. */
final class ResultFiles {
  private ResultFiles() {}

  /** What model.json holds, or null if the run left no usable estimate. */
  static @Nullable ObjectNode model(Job job, Result result) {
    Fit fit = result.fit();
    if (fit == null || result.outcome() == Outcome.DIVERGED || !Vectors.isFinite(fit.estimate()))
      return null;
    FitEvidence evidence =
        new FitEvidence(
            Protocol.toArray(fit.variances()),
            fit.solution().covariance(),
            fit.solution().sandwich(),
            Double.isNaN(fit.solution().optimalLoss()) ? fit.loss() : fit.solution().optimalLoss(),
            result.rows(),
            fit.goodness());
    ObjectNode model =
        ModelJson.toJson(
            schema(fit, result),
            job.read(),
            fit.estimate(),
            result.outcome() == Outcome.CONVERGED,
            new Penalty(job.l2(), job.l1(), job.bounds()),
            evidence);
    if (!result.missing().isEmpty())
      result.missing().forEach(model.putArray("missing_agents")::add);
    return model;
  }

  /** Averages are no model to predict with, so they are written as bare parameters. */
  private static Schema schema(Fit fit, Result result) {
    if (!Algorithms.averages(result.last().algorithm())) return fit.schema();
    return Schema.newBuilder()
        .setModel(Model.CUSTOM)
        .addAllFeatures(fit.schema().getFeaturesList())
        .addFeatures(fit.schema().getLabel().isEmpty() ? "label" : fit.schema().getLabel())
        .build();
  }

  /** Each file that the run has something to put in, by name. */
  static Map<String, byte[]> of(
      Result result,
      ObjectNode summary,
      @Nullable ObjectNode model,
      @Nullable FindingsView findings,
      PeriodsFile periods)
      throws IOException {
    Map<String, String> texts = new TreeMap<>();
    if (model != null) {
      texts.put("model.json", model.toPrettyString() + "\n");
      texts.put("coefficients.csv", CoefficientsCsv.of(model));
    }
    if (summary.has("limits")) texts.put(LimitsView.FILE, LimitsView.table(summary));
    Fit fit = result.fit();
    if (fit != null) texts.put("estimates.csv", Tables.estimates(fit, schema(fit, result)));
    if (findings != null) texts.put(findings.fileName(), findings.table());
    else texts.put("trace.csv", Tables.trace(result.last().trace()));
    Track track = result.last().track();
    if (track != null) texts.put("periods.csv", periods.text(track));
    if (!result.graph().isEmpty()) texts.put("graph.txt", result.graph());
    texts.put("summary.json", summary.toPrettyString() + "\n");
    Map<String, byte[]> files = new TreeMap<>();
    texts.forEach((name, text) -> files.put(name, text.getBytes(StandardCharsets.UTF_8)));
    files.put(
        "report.html",
        Page.report(result.last(), summary, model, findings == null ? null : findings.page()));
    return files;
  }
}
