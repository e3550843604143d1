package frost.cli.job;

import static frost.cli.internal.wording.Figures.finite;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.cli.internal.findings.LimitsView;
import frost.cli.internal.wording.RunFacts;
import frost.coordinator.Job;
import frost.coordinator.internal.Track;
import frost.coordinator.report.Fit;
import frost.coordinator.report.Result;
import frost.coordinator.report.Snapshot;
import frost.core.algorithm.Algorithms;
import frost.model.report.FindingsFiles;
import frost.proto.v1.Findings;
import frost.proto.v1.PeriodCounts;
import frost.proto.v1.Scores;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The content of summary.json. A figure that is not finite is null. */
final class SummaryFile {
  private SummaryFile() {}

  static ObjectNode toJson(Job job, Result result, double solveSeconds, CommandSpec command) {
    Snapshot last = result.last();
    Fit fit = result.fit();
    ObjectNode summary =
        JsonNodeFactory.instance
            .objectNode()
            .put("format", 1)
            .put("outcome", result.outcome().label())
            .put("certified", fit != null && fit.certified())
            .put("message", result.message())
            .put("algorithm", last.algorithm())
            .put("masked", last.masked())
            .put("rounds", last.rounds())
            .put("audit_rounds", result.auditRounds())
            .put("iterations", last.iterations())
            .put("epochs", last.epoch())
            .put("rows", result.rows())
            .put(
                "loss",
                finite(
                    fit == null || Algorithms.averages(last.algorithm()) ? Double.NaN : fit.loss()))
            .put("distance", finite(fit == null ? Double.NaN : fit.distance()))
            .put("disagreement", finite(fit == null ? Double.NaN : fit.disagreement()))
            .put("solve_seconds", solveSeconds);
    if (fit != null && fit.solution().passRounds() > 0) {
      summary
          .put("mixing", fit.solution().mixing())
          .put("pass_rounds", fit.solution().passRounds())
          .put("curvature", fit.solution().curvature());
    }
    Findings findings = result.findings();
    if (findings != null) FindingsFiles.addTo(summary, job.read().getStudy(), findings);
    if (fit != null) LimitsView.addTo(summary, fit);
    PeriodCounts periods = result.periods();
    if (periods != null)
      summary
          .put("periods", periods.getCompleted())
          .put("late_periods", periods.getLate())
          .put("skipped_periods", periods.getSkipped())
          .put("unmet_periods", periods.getUnmet());
    Track track = result.last().track();
    if (track != null && !track.shortfall().isEmpty()) summary.put("shortfall", track.shortfall());
    if (solveSeconds != last.seconds()) summary.put("simulated_seconds", last.seconds());
    ArrayNode counted = summary.putArray("counted_agents");
    if (fit != null) fit.names().forEach(counted::add);
    else if (result.outcome().exitCode() == 0)
      last.agents().stream()
          .filter(agent -> agent.id() >= 0)
          .forEach(agent -> counted.add(agent.name()));
    result.missing().forEach(summary.putArray("missing_agents")::add);
    RunFacts.returned(last).forEach(summary.putArray("returned_agents")::add);
    ArrayNode warnings = summary.putArray("warnings");
    result.warnings().forEach(warnings::add);
    summary.put("command", CommandText.join(repeating(job, last, command)));
    ObjectNode configuration = configuration(job, command).put("algorithm", last.algorithm());
    if (fit != null) configuration.put("model", fit.schema().getModel());
    if (fit != null && !fit.solution().topology().isEmpty())
      configuration.put("topology", fit.solution().topology());
    summary.set("configuration", configuration);
    ArrayNode agents = summary.putArray("agents");
    for (Snapshot.AgentView agent : last.agents()) {
      ObjectNode entry =
          agents
              .addObject()
              .put("name", agent.name())
              .put("id", agent.id())
              .put("state", agent.state())
              .put("rows", agent.rows() < 0 ? null : (Long) agent.rows())
              .put("step", finite(agent.step()))
              .put("perron_weight", finite(agent.perronWeight()))
              .put("restarts", agent.restarts());
      agent.counters().forEach(entry.putObject("network")::put);
    }
    ArrayNode tests = summary.putArray("tests");
    Map<String, Scores> tested = fit == null ? Map.of() : fit.scores();
    tested.forEach(
        (agent, scores) -> {
          ObjectNode entry =
              tests
                  .addObject()
                  .put("agent", agent)
                  .put("file", scores.getFile())
                  .put("rows", scores.getRows());
          new TreeMap<>(scores.getValuesMap())
              .forEach((name, value) -> entry.put(name, finite(value)));
          scores.getWarningsList().forEach(warnings::add);
        });
    RunFacts.addEvents(summary, last);
    return summary;
  }

  /** A coordinator took whoever came first, so the same words could take others next time. */
  private static List<String> repeating(Job job, Snapshot last, CommandSpec command) {
    List<String> words = CommandText.words(command);
    List<String> sites = last.agents().stream().map(Snapshot.AgentView::name).toList();
    if (command.name().equals("coordinator")
        && !job.isOpen()
        && !job.configuration().containsKey("sites")
        && sites.size() == job.agents()
        && sites.stream().allMatch(name -> !name.contains(",") && name.equals(name.strip())))
      words.addAll(List.of("--sites", String.join(",", sites)));
    return words;
  }

  /** The job's settings, defaults included, and whatever other flags were given. */
  private static ObjectNode configuration(Job job, CommandSpec command) {
    ObjectNode all = JsonNodeFactory.instance.objectNode();
    if (!job.read().hasStudy()) all.put("model", job.read().getModel());
    job.configuration()
        .forEach(
            (name, value) -> {
              if (value instanceof Double number) all.put(name, number);
              else if (value instanceof Number number) all.put(name, number.longValue());
              else if (value instanceof Boolean flag) all.put(name, flag);
              else all.put(name, value.toString());
            });
    for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
      String name = option.longestName().substring(2);
      if (all.has(name)) continue;
      if (option.isMultiValue()) option.stringValues().forEach(all.putArray(name)::add);
      else if (option.stringValues().isEmpty() || option.arity().max() == 0) all.put(name, true);
      else all.put(name, option.stringValues().get(option.stringValues().size() - 1));
    }
    return all;
  }
}
