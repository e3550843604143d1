package frost.cli.page.live;

import frost.cli.page.WorstLinks;
import frost.coordinator.report.Outcome;
import frost.coordinator.report.Snapshot;
import frost.coordinator.report.Snapshot.AgentView;
import frost.coordinator.report.Snapshot.LinkView;
import frost.coordinator.report.Snapshot.Point;
import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.Gauge;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;

/** One snapshot in Prometheus's text format. A figure that is not known is left out. */
final class Metrics {
  static final String CONTENT_TYPE = PrometheusTextFormatWriter.CONTENT_TYPE;

  private final PrometheusRegistry registry = new PrometheusRegistry();

  private Metrics() {}

  static byte[] of(Snapshot now) throws IOException {
    Metrics metrics = new Metrics();
    metrics.addRun(now);
    if (!now.trace().isEmpty()) metrics.addProgress(now.trace().get(now.trace().size() - 1));
    metrics.addAgents(now.agents());
    metrics.addLinks(now.links());
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    PrometheusTextFormatWriter.create().write(text, metrics.registry.scrape());
    return text.toByteArray();
  }

  private void addRun(Snapshot now) {
    Set<String> states = new TreeSet<>(Set.of("waiting", "starting", "running", "stalled"));
    for (Outcome outcome : Outcome.values()) states.add(outcome.label());
    states.add(now.state());
    Gauge state = gauge("state", "1 for the state that the run is in.", "state");
    for (String each : states) state.labelValues(each).set(each.equals(now.state()) ? 1 : 0);
    counter("rounds", "Broadcast rounds, over all epochs.").inc(now.rounds());
    counter("iterations", "Iterations of the method.").inc(now.iterations());
    set("epoch", "The current epoch; each recovery begins a new one.", now.epoch());
    set("elapsed_seconds", "Time since the first tick.", now.seconds());
    set("tolerance", "The distance at which the run stops.", now.tolerance());
    set("agents_expected", "The agents that the job needs.", now.expectedAgents());
    set(
        "agents_present",
        "The agents that are connected.",
        (double) now.agents().stream().filter(Metrics::isPresent).count());
  }

  private void addProgress(Point last) {
    set("loss", "The sum of the agents' costs.", last.loss());
    set("distance", "The estimated relative distance to the optimum.", last.distance());
    set("disagreement", "How far the agents' estimates differ, relatively.", last.disagreement());
  }

  private void addAgents(List<AgentView> agents) {
    each(agents, "up", "1 if the agent is connected.", agent -> isPresent(agent) ? 1 : 0);
    each(
        agents,
        "rows",
        "The rows that it holds.",
        agent -> agent.rows() < 0 ? Double.NaN : (double) agent.rows());
    each(agents, "round", "The round that it has reached.", agent -> (double) agent.round());
    each(agents, "step", "Its step size.", AgentView::step);
    each(agents, "perron_weight", "Its entry of the Perron vector.", AgentView::perronWeight);
    each(agents, "waiting_for", "The agents whose frames it lacks.", a -> a.waitingFor().size());
    Counter restarts = counter("agent_restarts", "Restarts of its process.", "agent");
    Map<String, Counter> network = new HashMap<>();
    for (AgentView agent : agents) {
      restarts.labelValues(agent.name()).inc(agent.restarts());
      agent
          .counters()
          .forEach(
              (name, count) -> {
                // Agents choose these names, and one that is unfit must not spoil the scrape.
                if (name.matches("[a-z_]+_(sent|received|relayed|suppressed)|dropped_[a-z_]+"))
                  network
                      .computeIfAbsent(name, this::networkCounter)
                      .labelValues(agent.name())
                      .inc(Math.max(0, count));
              });
    }
  }

  private void addLinks(List<LinkView> links) {
    set("links", "The graph's links, dead ones included.", links.size());
    set(
        "links_dead",
        "The links that carry nothing.",
        (double) links.stream().filter(LinkView::dead).count());
    Gauge loss =
        gauge("link_loss_ratio", "The share of fragments repaired; 1 if dead.", "from", "to");
    for (LinkView link : WorstLinks.of(links))
      loss.labelValues(link.from(), link.to()).set(link.dead() ? 1 : link.loss());
  }

  private static boolean isPresent(AgentView agent) {
    return agent.state().equals("present");
  }

  private void each(
      List<AgentView> agents, String name, String help, ToDoubleFunction<AgentView> figure) {
    Gauge gauge = gauge("agent_" + name, help, "agent");
    for (AgentView agent : agents) {
      double value = figure.applyAsDouble(agent);
      if (!Double.isNaN(value)) gauge.labelValues(agent.name()).set(value);
    }
  }

  private void set(String name, String help, double value) {
    if (!Double.isNaN(value)) gauge(name, help).set(value);
  }

  private Counter networkCounter(String name) {
    return counter("agent_" + name, "Its " + name + " counter, over all restarts.", "agent");
  }

  private Gauge gauge(String name, String help, String... labels) {
    return Gauge.builder()
        .name("frost_" + name)
        .help(help)
        .labelNames(labels)
        .withoutExemplars()
        .register(registry);
  }

  private Counter counter(String name, String help, String... labels) {
    return Counter.builder()
        .name("frost_" + name)
        .help(help)
        .labelNames(labels)
        .withoutExemplars()
        .register(registry);
  }
}
