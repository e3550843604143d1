package frost.coordinator;

import frost.core.BadInputException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * What all agents understand, and which of it the job uses. An agent that joins or returns without
 * something in use is refused.
 */
final class CommonCapabilities {
  private final Supplier<List<Member>> members;

  /** Each capability in use, and what uses it, in words. */
  private final SortedMap<String, String> inUse = new TreeMap<>();

  CommonCapabilities(Supplier<List<Member>> members) {
    this.members = members;
  }

  /** Asks without committing the job to anything. */
  boolean allHave(String capability) {
    return lacking(capability).isEmpty();
  }

  /** Whether all have it. If they do, the job uses it from now on. */
  boolean useIfAllHave(String capability) {
    if (!allHave(capability)) return false;
    inUse.putIfAbsent(capability, "the job under way");
    return true;
  }

  /** Uses it from now on, or refuses the job, naming the agents that lack it. */
  void require(String capability, String flag) {
    List<String> lacking = lacking(capability);
    if (!lacking.isEmpty())
      throw new BadInputException(tooOld(Ending.list(lacking), capability, flag));
    inUse.put(capability, flag);
  }

  /** Why an agent with these capabilities cannot take part, if it cannot. */
  Optional<String> refusal(String name, Collection<String> capabilities) {
    for (Map.Entry<String, String> used : inUse.entrySet()) {
      if (!capabilities.contains(used.getKey()))
        return Optional.of(tooOld(name, used.getKey(), used.getValue()));
    }
    return Optional.empty();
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
