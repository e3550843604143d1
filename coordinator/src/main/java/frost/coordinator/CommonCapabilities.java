package frost.coordinator;

import frost.coordinator.internal.Words;
import frost.coordinator.schema.internal.ReadRequirements;
import frost.core.BadInputException;
import frost.proto.internal.Capabilities;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * What all agents understand, and which of it the job uses. An agent that joins or returns without
 * something in use is refused.
 */
final class CommonCapabilities {
  private final Job job;
  private final Supplier<List<Member>> members;

  /** Each capability in use, and what uses it, in words. */
  private final SortedMap<String, String> inUse = new TreeMap<>();

  CommonCapabilities(Job job, Supplier<List<Member>> members) {
    this.job = job;
    this.members = members;
    ReadRequirements.of(job.read, job.cost).forEach(this::require);
    job.graph.require(this);
    job.lineup.require(this);
    if (!job.relay.isEmpty()) require(Capabilities.RELAY, "--relay");
  }

  /** Asks without committing the job to anything. */
  boolean allHave(String capability) {
    return lacking(capability).isEmpty();
  }

  /** Whether all have it. If they do, the job uses it from now on. */
  boolean useIfAllHave(String capability) {
    if (!allHave(capability)) return false;
    // An open job is settled anew for each newcomer, so an older one is not kept out for this.
    if (!job.isOpen()) inUse.putIfAbsent(capability, "the job under way");
    return true;
  }

  /** Uses it from now on, or refuses the job, naming the agents that lack it. */
  void require(String capability, String flag) {
    List<String> lacking = lacking(capability);
    if (!lacking.isEmpty())
      throw new BadInputException(tooOld(Words.list(lacking), capability, flag));
    inUse.put(capability, flag);
  }

  /** Why an agent with these capabilities cannot take part, if it cannot. */
  Optional<String> refusal(String name, Collection<String> capabilities) {
    return inUse.entrySet().stream()
        .filter(used -> !capabilities.contains(used.getKey()))
        .findFirst()
        .map(used -> tooOld(name, used.getKey(), used.getValue()));
  }

  List<String> lacking(String capability) {
    return members.get().stream()
        .filter(member -> !member.call.getCapabilitiesList().contains(capability))
        .map(member -> member.name)
        .toList();
  }

  private static String tooOld(String names, String capability, String user) {
    return "The Frost at "
        + names
        + " is too old for "
        + user
        + ": it lacks '"
        + capability
        + "'. Install the coordinator's release there.";
  }
}
