package frost.cli.doctor;

import frost.core.graph.Link;
import frost.proto.v1.Transport;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Names each fault of an examination with its remedy, by the widest cause that explains it. */
final class Remedies {
  private static final int MOST_LINKS_NAMED = 12;
  private static final double NOTABLE_LOSS = 0.05;
  private static final int SMALL_BUFFER_BYTES = 1 << 20;

  private static final String USE_RELAY = "run 'frost relay' and give --relay.";

  private final Examination seen;
  private final String port;
  private final List<String> lines = new ArrayList<>();

  private Remedies(Examination seen) {
    this.seen = seen;
    port = "UDP port " + seen.port();
  }

  static List<String> of(Examination seen) {
    Remedies findings = new Remedies(seen);
    if (seen.hosts() < seen.expected())
      findings.lines.add(absentees(seen.hosts(), seen.expected()));
    findings.deadLinks();
    findings.fullSize();
    findings.loss();
    findings.buffers();
    return findings.lines;
  }

  static String absentees(int joined, int expected) {
    return "Only "
        + joined
        + " of "
        + expected
        + " hosts joined. Read what the others print, and check their --coordinator, their --key"
        + " and the firewall for this host's TCP port.";
  }

  private void deadLinks() {
    List<Link> dead = new ArrayList<>(seen.links().filter(seen::isDead).toList());
    if (dead.isEmpty()) return;
    if (seen.transport() == Transport.RELAY) {
      lines.add(
          links(dead, seen::name)
              + (dead.size() == 1 ? " carries" : " carry")
              + " nothing, although every host reached a relay. Check that the name in --relay"
              + " means the same one to all.");
      return;
    }
    if (seen.transport() == Transport.UNICAST) explainNat(dead);
    if (dead.isEmpty()) return;
    if (dead.size() == seen.links().count()) {
      lines.add(
          "No host hears any other. "
              + (spansSubnets(dead)
                  ? otherSubnets()
                  : "Open "
                      + port
                      + " in every firewall."
                      + (seen.transport() == Transport.UNICAST
                          ? " Where only TCP can go out, " + USE_RELAY
                          : " If it is open, the network drops "
                              + seen.transport().name().toLowerCase(Locale.ROOT)
                              + ", as clouds, overlays and many Wi-Fi networks do: use --transport"
                              + " unicast.")));
      return;
    }
    Set<Link> unexplained = Set.copyOf(dead);
    for (int id = 0; id < seen.hosts(); id++) {
      int host = id;
      boolean deaf = seen.links().filter(link -> link.to() == host).allMatch(unexplained::contains);
      boolean mute =
          seen.links().filter(link -> link.from() == host).allMatch(unexplained::contains);
      String name = seen.name(host);
      if (deaf && mute) {
        lines.add(
            name
                + " hears nobody and nobody hears it. It uses "
                + seen.places().get(host).nic()
                + ". "
                + (spansSubnets(seen.links().filter(link -> link.to() == host).toList())
                    ? otherSubnets()
                    : "Open "
                        + port
                        + " both ways in its firewall, or give it another --interface."));
      } else if (deaf) {
        lines.add(name + " hears nobody. Let " + port + " in through its firewall.");
      } else if (mute) {
        lines.add("Nobody hears " + name + ". Let " + port + " out through its firewall.");
      }
      dead.removeIf(link -> (deaf && link.to() == host) || (mute && link.from() == host));
    }
    if (!dead.isEmpty()) {
      lines.add(
          links(dead, seen::name)
              + (dead.size() == 1 ? " carries" : " carry")
              + " nothing. "
              + (spansSubnets(dead)
                  ? otherSubnets()
                  : "Both ends reach others, so look for a firewall rule on "
                      + port
                      + " between them, or for radios out of range."));
    }
  }

  /**
   * Names each host behind NAT that nothing reaches from outside, and strikes off the links to it.
   */
  private void explainNat(List<Link> dead) {
    for (int id = 0; id < seen.hosts(); id++) {
      int host = id;
      Optional<String> router = seen.where().router(host);
      List<Link> inward =
          seen.links()
              .filter(link -> link.to() == host && !seen.where().router(link.from()).equals(router))
              .toList();
      if (router.isEmpty() || inward.isEmpty() || !dead.containsAll(inward)) continue;
      lines.add(
          seen.name(host)
              + " is behind NAT, and no datagram from outside reaches it. Have its router, "
              + router.get()
              + ", forward "
              + port
              + " to "
              + seen.places().get(host).address()
              + ", or "
              + USE_RELAY);
      dead.removeAll(inward);
    }
  }

  private boolean spansSubnets(List<Link> links) {
    return seen.transport() != Transport.UNICAST
        && links.stream()
            .anyMatch(
                link ->
                    !seen.places()
                        .get(link.from())
                        .subnet()
                        .equals(seen.places().get(link.to()).subnet()));
  }

  private static String otherSubnets() {
    return "The hosts are on different subnets: give each the --interface that they share, or use"
        + " --transport unicast.";
  }

  private void fullSize() {
    List<Link> narrow = seen.links().filter(seen::dropsFullSize).toList();
    if (narrow.isEmpty()) return;
    java.util.IntSummaryStatistics mtu =
        seen.places().stream().mapToInt(Step.Station::mtu).summaryStatistics();
    lines.add(
        links(narrow, seen::name)
            + (narrow.size() == 1 ? " passes" : " pass")
            + " small datagrams but not full-size ones, so a run with large frames would stall. "
            + (mtu.getMin() < mtu.getMax()
                ? "The hosts' MTUs range from "
                    + mtu.getMin()
                    + " to "
                    + mtu.getMax()
                    + ". Give all the same: ip link set INTERFACE mtu "
                    + mtu.getMin()
                : "A switch or tunnel on the way has an MTU below "
                    + mtu.getMin()
                    + ". Lower every host's to match it: ip link set INTERFACE mtu BYTES"));
  }

  private void loss() {
    List<Link> lossy =
        seen.links()
            .filter(
                link ->
                    seen.loss(link) >= NOTABLE_LOSS
                        && !seen.isDead(link)
                        && !seen.dropsFullSize(link))
            .sorted(Comparator.comparingDouble(seen::loss).reversed())
            .toList();
    if (lossy.isEmpty()) return;
    lines.add(
        links(lossy, link -> seen.name(link) + " (" + Math.round(100 * seen.loss(link)) + "%)")
            + (lossy.size() == 1 ? " loses" : " lose")
            + " datagrams. That costs time, not accuracy. "
            + (seen.transport() == Transport.UNICAST || seen.transport() == Transport.RELAY
                ? "Look for congestion or a weak signal."
                : "Wi-Fi and rate-limiting switches do better with --transport unicast."));
  }

  private void buffers() {
    List<String> small =
        seen.places().stream()
            .filter(place -> place.bufferBytes() < SMALL_BUFFER_BYTES)
            .map(Step.Station::name)
            .toList();
    if (small.isEmpty()) return;
    lines.add(
        "The receive buffer is small on "
            + String.join(", ", small)
            + ", so large frames go slowly. On Linux: sysctl -w net.core.rmem_max=8388608");
  }

  private static String links(List<Link> links, Function<Link, String> words) {
    return (links.size() == 1 ? "The link " : "The links ")
        + links.stream().limit(MOST_LINKS_NAMED).map(words).collect(Collectors.joining(", "))
        + (links.size() > MOST_LINKS_NAMED
            ? " and " + (links.size() - MOST_LINKS_NAMED) + " more"
            : "");
  }
}
