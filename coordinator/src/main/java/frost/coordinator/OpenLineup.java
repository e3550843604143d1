package frost.coordinator;

import static java.util.Objects.requireNonNull;

import frost.coordinator.schema.Schemas;
import frost.core.BadInputException;
import frost.core.Limits;
import frost.proto.internal.Capabilities;
import frost.proto.v1.Description;
import frost.proto.v1.Join;
import frost.proto.v1.Schema;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Agents may join, leave and return. A change is made only if the job could have begun with the
 * agents that it leaves, so the result is that of a job with just those agents.
 */
record OpenLineup() implements Lineup {
  @Override
  public void require(CommonCapabilities capabilities) {
    capabilities.require(Capabilities.EXACT_SUMS, "--open");
  }

  @Override
  public void check(RunKind kind) {
    if (!kind.hasExactSums())
      throw new BadInputException(
          "--open needs exact sums. Leave out --mixing and --weights, or --open.");
  }

  /** A new process may have new data, which no fingerprint is sure to show. */
  @Override
  public long dataVersion(Member member) {
    return member.call.getInstance();
  }

  @Override
  public Optional<String> refusal(Roster roster, Join join, @Nullable Member known) {
    if (join.getNeedsAllSites())
      return Optional.of(
          "The --min-sites of "
              + join.getName()
              + " forbids an open job, since the totals before and after a site joins or leaves"
              + " reveal its term. Run the job without --open.");
    if (known != null)
      return Optional.of(Lineup.goneOnWithout(known))
          .filter(why -> known.dropped && known.isFutile(roster.history.iterations));
    if (roster.all().size() < Limits.AGENTS) return Optional.empty();
    return Optional.of(
        "The job has seen "
            + Limits.AGENTS
            + " names, which is the most. Join under the --name of an agent that has left.");
  }

  @Override
  public SettledJob settle(Roster roster, @Nullable SettledJob earlier) {
    return SettledJob.of(roster, roster.active());
  }

  @Override
  public Optional<String> takeIn(
      Roster roster, Member member, Description description, boolean changed) {
    return change(roster, member, description, false)
        .map(why -> "The job under way cannot take it in. " + why);
  }

  @Override
  public boolean leavesOutAtOnce(Job job, Member member) {
    return job.continueOnLoss || member.onTrial;
  }

  @Override
  public Optional<String> leaveOut(Roster roster, Member member) {
    return change(roster, member, requireNonNull(member.description), true)
        .map(why -> "The job cannot go on without it. " + why);
  }

  private static Optional<String> change(
      Roster roster, Member member, Description description, boolean dropped) {
    Description described = member.description;
    boolean wasDropped = member.dropped;
    List<Member> before = roster.active();
    try {
      Schema schema = Schemas.merge(roster.job.read, Member.descriptions(before));
      member.description = description;
      member.dropped = dropped;
      Schema next = SettledJob.of(roster, roster.active()).schema();
      if (!next.toBuilder().clearEvidence().build().equals(schema)) {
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
