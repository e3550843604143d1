package frost.coordinator;

import frost.coordinator.report.Snapshot;
import frost.core.graph.DirectedGraph;
import frost.core.graph.Link;
import frost.core.graph.Topology;
import frost.proto.v1.MovingSums;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Who has heard whom in one epoch on a moving graph, and how often. An agent of 0.3.0 does not say.
 */
final class HeardLinks {
  private final List<String> names;

  /** The most datagrams that each agent is known to have sent. */
  private final long[] sent;

  /** By listener and sender, the share of those that came. */
  private final double[][] shares;

  HeardLinks(List<String> names) {
    this.names = names;
    sent = new long[names.size()];
    shares = new double[names.size()][names.size()];
  }

  /** A share is fixed now, since what is sent later is not lost for being untold. */
  void onState(int listener, MovingSums state) {
    if (state.getHeardCount() != sent.length || state.getSentCount() != sent.length) return;
    for (int from = 0; from < sent.length; from++) {
      sent[from] = Math.max(sent[from], state.getSent(from));
      shares[listener][from] = (double) state.getHeard(from) / (double) Math.max(1, sent[from]);
    }
  }

  List<Snapshot.LinkView> views() {
    return links().stream()
        .map(
            link ->
                new Snapshot.LinkView(
                    names.get(link.from()), names.get(link.to()), 1 - share(link), false))
        .toList();
  }

  String graphFile() {
    DirectedGraph graph = DirectedGraph.of(names.size(), links());
    List<String> lines = new ArrayList<>(Topology.format(graph, names).lines().toList());
    int at = lines.size() - graph.links().size();
    for (Link link : graph.links()) {
      lines.set(
          at,
          String.format(
              Locale.ROOT, "%s # heard %.3g%% of the datagrams", lines.get(at), 100 * share(link)));
      at++;
    }
    return String.join("\n", lines) + "\n";
  }

  private double share(Link link) {
    return shares[link.to()][link.from()];
  }

  private List<Link> links() {
    List<Link> links = new ArrayList<>();
    for (int to = 0; to < sent.length; to++) {
      for (int from = 0; from < sent.length; from++) {
        if (from != to && shares[to][from] > 0) links.add(new Link(from, to));
      }
    }
    return links;
  }
}
