package frost.coordinator;

import frost.coordinator.schema.internal.SiteRefusals;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Gathers why sites will not serve a job, so that one refusal names all that stands in its way. */
final class Refusals {
  private final Roster roster;
  private final SortedMap<String, String> bySite = new TreeMap<>();
  private long firstAt;

  Refusals(Roster roster) {
    this.roster = roster;
  }

  /** For a site that has refused to read its data for the job. */
  void add(String site, String why, long now) {
    if (bySite.isEmpty()) firstAt = now;
    bySite.put(site, why);
  }

  boolean has(String site) {
    return bySite.containsKey(site);
  }

  /**
   * The refusal, once all sites have answered. After a site has refused, those that have not joined
   * get the job's timeout, and those that are still reading get its patience.
   */
  Optional<String> due(long now) {
    List<Member> others = roster.all().stream().filter(member -> !has(member.name)).toList();
    boolean answered =
        others.stream()
            .allMatch(member -> member.line.described || !member.line.unapproved.isEmpty());
    boolean joined = others.size() + bySite.size() >= roster.job.agents;
    boolean late =
        !bySite.isEmpty()
            && now - firstAt > (answered ? roster.job.timeout : roster.job.patience).toNanos();
    return !roster.isClosed() && ((answered && joined) || late) ? words() : Optional.empty();
  }

  /** What is known so far, if a site has refused outright. */
  Optional<String> soFar() {
    return bySite.isEmpty() ? Optional.empty() : words();
  }

  static String unapproved(String sites, String why) {
    return "The job has yet to be approved at " + sites + ". " + why;
  }

  private Optional<String> words() {
    Map<String, List<String>> unapproved = new TreeMap<>();
    for (Member member : roster.all()) {
      if (!member.line.unapproved.isEmpty())
        unapproved
            .computeIfAbsent(member.line.unapproved, why -> new ArrayList<>())
            .add(member.name);
    }
    StringJoiner approvals = new StringJoiner(" ");
    unapproved.forEach((why, sites) -> approvals.add(unapproved(String.join(", ", sites), why)));
    return Stream.of(SiteRefusals.inWords(bySite), approvals.toString())
        .filter(part -> !part.isEmpty())
        .reduce((one, other) -> one + "\n" + other);
  }
}
