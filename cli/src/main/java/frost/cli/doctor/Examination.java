package frost.cli.doctor;

import frost.core.graph.DirectedGraph;
import frost.core.graph.Link;
import frost.proto.v1.Transport;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the probes showed. Hosts are indexed by sorted name. */
record Examination(
    Transport transport, int port, int expected, Whereabouts where, List<Step.Heard> heard) {
  /** The poorest link that {@code --topology heard} takes delivers this share. */
  private static final double LEAST_SHARE = 0.1;

  List<Step.Station> places() {
    return where.places();
  }

  int hosts() {
    return places().size();
  }

  String name(int host) {
    return places().get(host).name();
  }

  String name(Link link) {
    return name(link.from()) + " -> " + name(link.to());
  }

  /** Every ordered pair of hosts. */
  Stream<Link> links() {
    return IntStream.range(0, hosts() * hosts())
        .mapToObj(k -> new Link(k / hosts(), k % hosts()))
        .filter(link -> link.from() != link.to());
  }

  boolean isDead(Link link) {
    return small(link) + full(link) == 0;
  }

  /** Whether full-size probes fared far worse than small ones, beyond what chance does. */
  boolean dropsFullSize(Link link) {
    return small(link) >= Probes.COUNT / 5 && full(link) < small(link) / 5;
  }

  /** The share of probes lost. */
  double loss(Link link) {
    return (2 * Probes.COUNT - small(link) - full(link)) / (2.0 * Probes.COUNT);
  }

  /** The links that can carry frames. */
  DirectedGraph graph() {
    return DirectedGraph.of(
        hosts(),
        links().filter(link -> loss(link) <= 1 - LEAST_SHARE && !dropsFullSize(link)).toList());
  }

  private int small(Link link) {
    return heard.get(link.to()).small().get(link.from());
  }

  private int full(Link link) {
    return heard.get(link.to()).full().get(link.from());
  }
}
