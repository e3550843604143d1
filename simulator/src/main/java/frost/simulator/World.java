package frost.simulator;

import com.google.protobuf.ByteString;
import frost.agent.internal.jar.JarMethod;
import frost.agent.internal.rules.SiteRules;
import frost.agent.site.Site;
import frost.coordinator.Job;
import frost.coordinator.report.Snapshot;
import frost.core.graph.DirectedGraph;
import frost.core.graph.Link;
import frost.proto.v1.Configure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The hosts of one simulation, the network between them, and the faults still to come. */
final class World {
  final Clock clock = new Clock();
  final VirtualCoordinator coordinator;
  final Network network;
  final Faults faults;
  final Map<String, SiteRules> rules;
  final @Nullable JarMethod method;

  private final Job job;

  private final List<String> names;
  private final List<VirtualAgent> agents = new ArrayList<>();
  private final List<Faults.Timed> pending;
  private int[] hosts = {};
  private ByteString assignedSalt = ByteString.EMPTY;
  private int assignedEpoch;
  private int assigned;

  World(
      Job job,
      SortedMap<String, Site> sites,
      Map<String, SiteRules> rules,
      @Nullable JarMethod method,
      Faults faults,
      Consumer<Snapshot.Event> onEvent) {
    this.job = job;
    this.rules = rules;
    this.method = method;
    this.faults = faults;
    names = List.copyOf(sites.keySet());
    coordinator = new VirtualCoordinator(clock, job, faults.hasCrashes, onEvent);
    network = new Network(clock, faults, agents, sites.size());
    sites.forEach((name, site) -> agents.add(new VirtualAgent(agents.size(), name, site, this)));
    pending = new ArrayList<>(faults.timed);
  }

  void start() {
    coordinator.start();
    for (int host = 0; host < agents.size(); host++) {
      if (!faults.late.contains(host)) agents.get(host).start();
    }
  }

  void stop() {
    agents.forEach(VirtualAgent::kill);
  }

  void step() {
    clock.step();
    if (pending.isEmpty()) return;
    long round = agents.stream().mapToLong(VirtualAgent::roundsBegun).max().orElse(0);
    for (Faults.Timed fault : pending) {
      if (fault.round() <= round) fault.strike().accept(this);
    }
    pending.removeIf(fault -> fault.round() <= round);
  }

  VirtualAgent agent(int host) {
    return agents.get(host);
  }

  /** Notes which host has an ID in an epoch; once all have one, their range is laid out. */
  void assign(Configure epoch, int host) {
    // A host that wakes may still open an epoch that is over.
    if (epoch.getEpoch() < assignedEpoch) return;
    assignedEpoch = epoch.getEpoch();
    if (!epoch.getSalt().equals(assignedSalt)) {
      assignedSalt = epoch.getSalt();
      hosts = new int[epoch.getAgents()];
      assigned = 0;
    }
    hosts[epoch.getId()] = host;
    if (++assigned < hosts.length) return;
    if (faults.range != null) {
      network.lay(faults.range.among(names, job.seed()));
      return;
    }
    DirectedGraph byId =
        job.topology()
            .buildWithout(names, Arrays.stream(hosts).mapToObj(names::get).toList(), job.seed());
    DirectedGraph byHost =
        DirectedGraph.of(
            names.size(),
            byId.links().stream()
                .map(link -> new Link(hosts[link.from()], hosts[link.to()]))
                .toList());
    network.lay(round -> byHost);
  }

  @Nullable VirtualMedium mediumOf(int host) {
    return agents.get(host).medium;
  }

  int hostOf(int id) {
    return hosts[id];
  }
}
