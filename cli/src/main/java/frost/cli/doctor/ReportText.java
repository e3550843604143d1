package frost.cli.doctor;

import frost.core.graph.Link;
import frost.proto.v1.Transport;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** An examination as the user reads it. */
final class ReportText {
  private ReportText() {}

  static Step.Verdict of(Examination seen) {
    List<String> findings = Remedies.of(seen);
    Optional<Link> cut = seen.graph().unreachable();
    StringBuilder text =
        new StringBuilder(hosts(seen)).append('\n').append(losses(seen)).append('\n');
    if (cut.isPresent()) {
      text.append(
          "The graph is not strongly connected: nothing that "
              + seen.name(cut.get().from())
              + " sends can reach "
              + seen.name(cut.get().to())
              + ".");
    } else {
      text.append("The graph is strongly connected.");
      if (seen.graph().links().size() < seen.links().count())
        text.append(" Some links are missing; --topology heard uses those that work.");
    }
    findings.forEach(finding -> text.append("\n- ").append(finding));
    if (findings.isEmpty()) text.append(" No faults found.");
    // Beacons are small, so a run would take a link that drops full-size datagrams for a good one.
    boolean usable =
        cut.isEmpty()
            && seen.hosts() == seen.expected()
            && seen.links().noneMatch(seen::dropsFullSize);
    return new Step.Verdict(text.toString(), usable, null);
  }

  /** Of two examinations that both failed, the one in which more was heard says more. */
  static Step.Verdict afterFallback(Examination broadcast, Examination unicast) {
    boolean connects = unicast.graph().unreachable().isEmpty();
    Step.Verdict shown =
        of(
            connects || unicast.graph().links().size() >= broadcast.graph().links().size()
                ? unicast
                : broadcast);
    String lead =
        connects
            ? "Broadcast does not connect these hosts, so a run would go on by unicast."
            : "Neither broadcast nor unicast connects these hosts.";
    return new Step.Verdict(lead + "\n\n" + shown.text(), shown.usable(), null);
  }

  private static String hosts(Examination seen) {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("host", "interface", "MTU", "receive buffer")));
    for (Step.Station place : seen.places()) {
      rows.add(
          List.of(
              place.name(),
              place.nic(),
              place.mtu() == 0 ? "?" : Integer.toString(place.mtu()),
              (place.bufferBytes() >> 10) + " KB"));
    }
    return table(rows);
  }

  private static String losses(Examination seen) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        Stream.concat(Stream.of("from \\ to"), seen.places().stream().map(Step.Station::name))
            .toList());
    for (int from = 0; from < seen.hosts(); from++) {
      List<String> row = new ArrayList<>(List.of(seen.name(from)));
      for (int to = 0; to < seen.hosts(); to++) row.add(cell(seen, new Link(from, to)));
      rows.add(row);
    }
    return "Loss of "
        + 2 * Probes.COUNT
        + " probes "
        + (seen.transport() == Transport.RELAY
            ? "through the relay"
            : "by "
                + seen.transport().name().toLowerCase(Locale.ROOT)
                + " on UDP port "
                + seen.port())
        + ":\n"
        + table(rows);
  }

  private static String cell(Examination seen, Link link) {
    if (link.from() == link.to()) return ".";
    if (seen.isDead(link)) return "all";
    return seen.dropsFullSize(link) ? "large" : Math.round(100 * seen.loss(link)) + "%";
  }

  private static String table(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    Arrays.setAll(
        widths,
        column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow());
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++)
        line.append(row.get(column))
            .append(" ".repeat(widths[column] + 2 - row.get(column).length()));
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
