package frost.coordinator;

import static java.util.Objects.requireNonNull;

import frost.coordinator.internal.books.Member;
import frost.coordinator.schema.Schemas;
import frost.core.BadInputException;
import frost.proto.v1.Description;
import frost.proto.v1.Schema;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Changes whose data counts in an open job. A change is made only if the job could have begun with
 * the agents that it leaves, so the result is that of a job with just those agents.
 */
final class Lineup {
  private final Job job;
  private final Roster roster;

  Lineup(Job job, Roster roster) {
    this.job = job;
    this.roster = roster;
  }

  /** Counts this data for the member from now on, or says why not. */
  Optional<String> takeIn(Member member, Description description) {
    return change(member, description, false);
  }

  /** Goes on without the member's data, or says why not. */
  Optional<String> leaveOut(Member member) {
    return change(member, requireNonNull(member.description), true);
  }

  /**
   * Tells one set of agents and data from another. In an open job a new process may have new data,
   * which no fingerprint of a cost of the user's own is sure to show.
   */
  static long digest(Job job, List<Member> members) {
    long digest = 0;
    for (Member member : members) {
      for (char letter : member.name.toCharArray()) digest = stirred(digest, letter);
      digest = stirred(digest, job.open ? member.instance : 0);
    }
    return digest;
  }

  private static long stirred(long digest, long value) {
    return new SplittableRandom(digest ^ value).nextLong();
  }

  private Optional<String> change(Member member, Description description, boolean dropped) {
    Description described = member.description;
    boolean wasDropped = member.dropped;
    List<Member> before = roster.active();
    try {
      Schema schema = Schemas.merge(job.read, SettledJob.descriptions(before));
      member.description = description;
      member.dropped = dropped;
      if (!SettledJob.of(job, roster.all(), roster.capabilities()).schema().equals(schema)) {
        // The parameters have new meanings.
        for (Member each : roster.all()) each.estimate = new double[0];
      } else if (wasDropped) {
        member.estimate = before.get(0).estimate;
      }
      return Optional.empty();
    } catch (BadInputException e) {
      member.description = described;
      member.dropped = wasDropped;
      return Optional.of(e.getMessage());
    }
  }
}
