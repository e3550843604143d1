package frost.coordinator;

import frost.coordinator.report.Snapshot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The agents as a snapshot shows them. */
final class SnapshotViews {
  private SnapshotViews() {}

  /** One that was last heard before {@code lately} is silent. */
  static List<Snapshot.AgentView> agents(List<Member> members, @Nullable Epoch shown, long lately) {
    List<Snapshot.AgentView> views = new ArrayList<>();
    for (Member member : members) {
      int id =
          shown == null || member.dropped
              ? -1
              : Math.max(-1, Collections.binarySearch(shown.names, member.name));
      String state =
          member.dropped
              ? "dropped"
              : !member.isPresent() ? "away" : member.heardAt < lately ? "silent" : "present";
      views.add(
          new Snapshot.AgentView(
              member.name,
              id,
              state,
              shown != null && shown.settled.schema().getSeparatedSitesList().contains(member.name)
                  ? 0
                  : member.ownRows(),
              member.step,
              member.ownY,
              member.round,
              member.computingMillis >= 0,
              member.restarts,
              shown == null ? List.of() : shown.links.awaitedBy(member),
              member.counters()));
    }
    return views;
  }
}
