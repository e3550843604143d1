package frost.coordinator;

import static java.util.Objects.requireNonNull;

import frost.proto.v1.Description;
import frost.proto.v1.Join;
import frost.proto.v1.Spelling;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The agents and the data with which the job began. One may be left out, but never comes back. */
record FixedLineup() implements Lineup {

  @Override
  public Optional<String> refusal(Roster roster, Join join, @Nullable Member known) {
    if (known != null) return Optional.of(Lineup.goneOnWithout(known)).filter(why -> known.dropped);
    if (roster.all().size() < roster.job.agents) return Optional.empty();
    return Optional.of(
        "The job already has its "
            + roster.job.agents
            + " agents, and "
            + join.getName()
            + " is not one of them. Check its --name, or start the coordinator with more --agents,"
            + " or with --open.");
  }

  /**
   * One that has been left out still shapes the model, so that the estimates keep their meaning.
   */
  @Override
  public SettledJob settle(Roster roster, @Nullable SettledJob earlier) {
    return earlier != null ? earlier : SettledJob.of(roster, roster.all());
  }

  @Override
  public Optional<String> takeIn(
      Roster roster, Member member, Description description, boolean changed) {
    if (!changed) return Optional.empty();
    boolean sameMethod =
        description.getMethod().equals(requireNonNull(member.description).getMethod());
    return Optional.of(
        (sameMethod ? "The data of " : "The method of ")
            + member.name
            + " has changed: it is not what it was when the job began. Start the agent again with"
            + " the same file, or start the job afresh.");
  }

  @Override
  public boolean leavesOutAtOnce(Job job, Member member) {
    return false;
  }

  @Override
  public Optional<String> leaveOut(Roster roster, Member member) {
    List<Member> others = roster.active().stream().filter(each -> each != member).toList();
    if (classes(roster, others) < classes(roster, roster.active()))
      return Optional.of(
          "No other agent holds one of the classes, so the model cannot be fitted without it.");
    member.dropped = true;
    return Optional.empty();
  }

  /** How many of the classes that the model tells apart these agents hold. */
  private static long classes(Roster roster, List<Member> members) {
    Set<String> positive =
        Member.descriptions(roster.all()).values().stream()
            .flatMap(site -> site.getPositiveList().stream())
            .map(Spelling::getKey)
            .collect(Collectors.toSet());
    return Member.descriptions(members).values().stream()
        .flatMap(site -> site.getClassesList().stream())
        .map(label -> positive.isEmpty() ? label.getKey() : positive.contains(label.getKey()))
        .distinct()
        .count();
  }
}
