package frost.coordinator;

import frost.coordinator.report.Snapshot;
import frost.core.graph.DirectedGraph;
import frost.core.graph.Link;
import frost.proto.v1.LinkHealth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The agents and links as a snapshot shows them. */
final class SnapshotViews {
  private SnapshotViews() {}

  static List<Snapshot.AgentView> agents(List<Member> members, @Nullable Epoch shown) {
    List<Snapshot.AgentView> views = new ArrayList<>();
    for (Member member : members) {
      int id =
          shown == null || member.dropped
              ? -1
              : Math.max(-1, Collections.binarySearch(shown.names, member.name));
      String state = member.dropped ? "dropped" : member.isPresent() ? "present" : "away";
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
              shown == null ? List.of() : Watchdog.awaitedBy(member, shown),
              member.counters()));
    }
    return views;
  }

  static List<Snapshot.LinkView> links(@Nullable Epoch shown) {
    DirectedGraph graph = shown == null ? null : shown.graph();
    if (shown == null || graph == null) return List.of();
    List<Snapshot.LinkView> views = new ArrayList<>();
    for (int to = 0; to < graph.size(); to++) {
      Member listener = shown.members.get(to);
      Map<Integer, LinkHealth> health = new HashMap<>();
      for (LinkHealth link : listener.links) health.put(link.getSender(), link);
      for (int from : graph.inNeighbours(to)) {
        LinkHealth link = health.getOrDefault(from, LinkHealth.getDefaultInstance());
        double loss = (double) link.getRepaired() / (double) Math.max(1, link.getFragments());
        views.add(
            new Snapshot.LinkView(
                shown.names.get(from),
                listener.name,
                loss,
                link.getSilent() || !shown.members.get(from).isPresent()));
      }
    }
    for (Link link : shown.unusedLinks())
      views.add(
          new Snapshot.LinkView(shown.names.get(link.from()), shown.names.get(link.to()), 1, true));
    return views;
  }
}
