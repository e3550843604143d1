package frost.coordinator;

import frost.proto.v1.Description;
import frost.proto.v1.Join;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Who may be a member of a job that has begun. */
sealed interface Lineup permits FixedLineup, OpenLineup {
  default void require(CommonCapabilities capabilities) {}

  /** Refuses a kind of run that cannot take such members. */
  default void check(RunKind kind) {}

  /** The job for the present members. {@code earlier} is what it was for the last epoch. */
  SettledJob settle(Roster roster, @Nullable SettledJob earlier);

  /** Why this agent may not join, if it may not. {@code known} is the member of its name. */
  Optional<String> refusal(Roster roster, Join join, @Nullable Member known);

  /** Counts this data for the member from now on, or says why not. */
  Optional<String> takeIn(Roster roster, Member member, Description description, boolean changed);

  /** Whether the job goes on without an absent member at once, if it can. */
  boolean leavesOutAtOnce(Job job, Member member);

  /** Goes on without the member's data, or says why not. */
  Optional<String> leaveOut(Roster roster, Member member);

  /** A number that changes whenever the member's data may have. */
  default long dataVersion(Member member) {
    return 0;
  }

  /** Tells one set of agents and data from another. */
  default long digest(List<Member> members) {
    long digest = 0;
    for (Member member : members) {
      for (char letter : member.name.toCharArray()) digest = stirred(digest, letter);
      digest = stirred(digest, dataVersion(member));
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
