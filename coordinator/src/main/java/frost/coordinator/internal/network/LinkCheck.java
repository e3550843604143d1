package frost.coordinator.internal.network;

import frost.core.graph.DirectedGraph;
import frost.core.graph.Link;
import frost.proto.v1.Survey;
import frost.proto.v1.SurveyResult;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds the graph that works, from what the agents hear, and explains the links that do not. */
public final class LinkCheck {
  /**
   * Why the links do not connect the agents, who is cut off from the rest, and how much was heard.
   */
  public record Disconnection(String why, List<String> cutOff, int linksHeard) {}

  /** Good links are preferred, and poorer ones taken only if the graph needs them. */
  private static final double[] LEAST_SHARES = {0.5, 0.25, 0.1};

  private static final int MOST_LINKS_NAMED = 12;

  private final WantedGraph wanted;
  private final List<String> names;
  private Set<Link> notAwaited;
  private List<SurveyResult> results = List.of();
  private Earshot earshot = new Earshot(List.of());
  private int attempts;

  /**
   * The first survey does not wait for links that were lately dead, but takes them if they are
   * heard.
   */
  public LinkCheck(WantedGraph wanted, List<String> names, Set<Link> latelyDead) {
    this.wanted = wanted;
    this.names = names;
    notAwaited = latelyDead;
  }

  /** Why the topology cannot serve those who remain, even with every link working. */
  public Optional<String> flaw() {
    return wanted.links().unreachable().map(this::noPath);
  }

  public Survey.Builder survey(int agent) {
    Survey.Builder survey = Survey.newBuilder();
    for (int sender : wanted.links().inNeighbours(agent)) {
      if (!notAwaited.contains(new Link(sender, agent))) survey.addSenders(sender);
    }
    if (wanted.listensFirst())
      survey.setLeastShare(LEAST_SHARES[Math.min(attempts, LEAST_SHARES.length - 1)]);
    return survey;
  }

  /** The links that work, if they are strongly connected. */
  public Optional<DirectedGraph> judge(List<SurveyResult> surveyed) {
    results = surveyed;
    earshot = new Earshot(surveyed.stream().map(LinkCheck::audible).toList());
    attempts++;
    notAwaited = attempts == 1 && notAwaited.isEmpty() ? Set.copyOf(dead()) : Set.of();
    DirectedGraph working = wanted.usable(this::carries);
    return working.unreachable().isEmpty() ? Optional.of(working) : Optional.empty();
  }

  /**
   * Whether to survey again before giving up. Agents that listen first may take poorer links. Those
   * with a given graph answer once they have heard their own senders, perhaps before another's
   * first beacon, so they are asked again, without the dead links, lest that other be blamed as
   * mute.
   */
  public boolean hasMoreToAsk() {
    return attempts < (wanted.listensFirst() ? LEAST_SHARES.length : 2);
  }

  public Earshot earshot() {
    return earshot;
  }

  /** The links of a given graph that carry nothing. */
  public List<Link> dead() {
    return wanted.listensFirst()
        ? List.of()
        : wanted.links().links().stream().filter(link -> !carries(link)).toList();
  }

  /** A sentence for each dead link, up to a bound, with its cause unless one cause explains all. */
  public List<String> describeDead(Diagnosis diagnosis) {
    List<String> lines = new ArrayList<>();
    List<Link> dead = dead();
    boolean explained = !dead.isEmpty() && diagnosis.widestCause().isPresent();
    for (Link link : dead.subList(0, Math.min(dead.size(), MOST_LINKS_NAMED))) {
      lines.add(
          "The link "
              + name(link)
              + " carries nothing."
              + (explained ? "" : " " + diagnosis.cause(link)));
    }
    if (dead.size() > MOST_LINKS_NAMED)
      lines.add("So do " + (dead.size() - MOST_LINKS_NAMED) + " more links.");
    return lines;
  }

  /** The likeliest cause comes first. */
  public Disconnection failure(Diagnosis diagnosis) {
    Link cut = wanted.usable(this::carries).unreachable().orElseThrow();
    List<String> lines = new ArrayList<>();
    diagnosis.widestCause().ifPresent(lines::add);
    if (lines.isEmpty() && wanted.listensFirst()) lines.add(diagnosis.cause(cut));
    lines.addAll(describeDead(diagnosis));
    lines.add(noPath(cut));
    lines.add("'frost doctor' shows who hears whom.");
    return new Disconnection(
        String.join("\n", lines),
        earshot.cutOff().stream().map(names::get).toList(),
        earshot.links());
  }

  public String name(Link link) {
    return names.get(link.from()) + " -> " + names.get(link.to());
  }

  private boolean carries(Link link) {
    return wanted.listensFirst()
        ? Collections.binarySearch(results.get(link.to()).getSendersList(), link.from()) >= 0
        : earshot.carries(link);
  }

  private static BitSet audible(SurveyResult result) {
    BitSet audible = new BitSet();
    result.getAudibleList().forEach(audible::set);
    return audible;
  }

  private String noPath(Link cut) {
    return "The graph is not strongly connected: nothing that "
        + names.get(cut.from())
        + " sends can reach "
        + names.get(cut.to())
        + ".";
  }
}
