package frost.coordinator;

import frost.proto.v1.Description;
import frost.proto.v1.Join;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Who may be a member of a job that has begun. */
sealed interface Lineup permits FixedLineup, OpenLineup {
  /** Whether agents may join and return. */
  boolean isOpen();

  /** Why this agent may not join, if it may not. {@code known} is the member of its name. */
  Optional<String> refusal(Roster roster, Join join, @Nullable Member known);

  /** Of all the members, those whose data shapes the job. */
  List<Member> shaping(List<Member> all);

  /** Counts this data for the member from now on, or says why not. */
  Optional<String> takeIn(Roster roster, Member member, Description description, boolean changed);

  /** Whether the job goes on without an absent member at once, if it can. */
  boolean leavesOutAtOnce(Job job, Member member);

  /** Goes on without the member's data, or says why not. */
  Optional<String> leaveOut(Roster roster, Member member);

  /** Tells one set of agents and data from another. */
  default long digest(List<Member> members) {
    long digest = 0;
    for (Member member : members) {
      for (char letter : member.name.toCharArray()) digest = stirred(digest, letter);
      // A new process of an open job may have new data, which no fingerprint is sure to show.
      digest = stirred(digest, isOpen() ? member.call.getInstance() : 0);
    }
    return digest;
  }

  static String goneOnWithout(Member member) {
    return "The job has gone on without " + member.name + ". Start it again to include that data.";
  }

  private static long stirred(long digest, long value) {
    return new SplittableRandom(digest ^ value).nextLong();
  }
}
