package frost.cli.page;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import frost.coordinator.internal.Track;
import frost.coordinator.report.Snapshot;
import frost.coordinator.report.Snapshot.AgentView;
import frost.coordinator.report.Snapshot.Event;
import frost.coordinator.report.Snapshot.LinkView;
import frost.coordinator.report.Snapshot.Point;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Made-up snapshots, for states that a real run passes through too quickly to look at. */
public final class Runs {
  /** Would end a script, open a comment, make an element, and fill an ECharts template. */
  public static final String MARKUP = "</script><!--<img id=\"made\" src=\"x\">{b}@run@&amp;";

  private Runs() {}

  public static AgentView agent(String name, long round, String... waitingFor) {
    return new AgentView(
        name,
        0,
        "present",
        100,
        0.01,
        0.25,
        round,
        false,
        name.equals(MARKUP) ? 1 : 0,
        List.of(waitingFor),
        Map.of("bytes_sent", 4_096L, "repairs_received", 7L));
  }

  public static Point point(long round, double loss, double distance, double disagreement) {
    return new Point(round, round, 1, 0.5, loss, distance, disagreement);
  }

  public static Snapshot of(
      String state, List<AgentView> agents, List<LinkView> links, Point... trace) {
    return new Snapshot(
        state,
        !Set.of("waiting", "running", "stalled").contains(state),
        "About " + MARKUP,
        "frost",
        1e-8,
        agents.size(),
        2,
        40,
        30,
        1.5,
        agents,
        links,
        List.of(trace),
        List.of(new Event(10, 0.5, "rejoined", MARKUP + " has rejoined.")));
  }

  static Snapshot with(Snapshot run, Track track) {
    return new Snapshot(
        run.state(),
        run.finished(),
        run.sentence(),
        run.algorithm(),
        run.tolerance(),
        run.expectedAgents(),
        run.epoch(),
        run.rounds(),
        run.iterations(),
        run.seconds(),
        run.agents(),
        run.links(),
        run.trace(),
        run.events(),
        false,
        track);
  }

  /** Two agents, of which the first has markup for a name. */
  public static Snapshot pair(String state, Point... trace) {
    return of(
        state,
        List.of(agent(MARKUP, 40), agent("b", 40)),
        List.of(new LinkView(MARKUP, "b", 0.25, false), new LinkView("b", MARKUP, 0, false)),
        trace);
  }

  /** A complete graph, whose link from a7 to a3 is dead and from a9 to a5 is lossy. */
  public static Snapshot complete(int size) {
    List<AgentView> agents = IntStream.range(0, size).mapToObj(i -> agent("a" + i, 40)).toList();
    List<LinkView> links = new ArrayList<>();
    for (int from = 0; from < size; from++) {
      for (int to = 0; to < size; to++) {
        double loss = from == 9 && to == 5 ? 0.5 : 0;
        if (from != to) links.add(new LinkView("a" + from, "a" + to, loss, from == 7 && to == 3));
      }
    }
    return of("running", agents, links, point(40, 1, 1, 1));
  }

  /** The run inside a report.html, cut out where a browser would end its element. */
  static JsonNode embeddedIn(Path report) throws IOException {
    String page = Files.readString(report);
    int start = page.indexOf('>', page.indexOf("<script id=\"run\"")) + 1;
    return new ObjectMapper().readTree(page.substring(start, page.indexOf('<', start)));
  }
}
