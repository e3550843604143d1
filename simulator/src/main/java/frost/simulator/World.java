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
  /** A fault, and the round at which it strikes. */
  private record Pending(long round, Runnable strike) {}

  final Clock clock = new Clock();
  final VirtualCoordinator coordinator;
  final Network network;
  final Map<String, SiteRules> rules;
  final @Nullable JarMethod method;

  private final Job job;
  private final Faults faults;
  private final List<String> names;
  private final List<VirtualAgent> agents = new ArrayList<>();
  private final List<Pending> pending = new ArrayList<>();
  private int[] hosts = {};
  private ByteString seatedEpoch = ByteString.EMPTY;
  private int seatedNumber;
  private int seated;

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
    coordinator = new VirtualCoordinator(clock, job, hasCrashes(), onEvent);
    network = new Network(clock, faults, agents, sites.size());
    sites.forEach(
        (name, site) ->
            agents.add(new VirtualAgent(agents.size(), name, site, this, faults.work.toNanos())));
    for (Faults.Crash crash : faults.crashes)
      pending.add(new Pending(crash.round(), () -> strike(crash)));
    faults.arrivals.forEach(
        (who, round) -> pending.add(new Pending(round, agents.get(who)::start)));
    for (Faults.Outage outage : faults.outages)
      pending.add(new Pending(outage.round(), () -> network.begin(outage)));
    for (Faults.HostFault fault : faults.hostFaults)
      pending.add(new Pending(fault.round(), () -> agents.get(fault.who()).suffer(fault)));
    if (faults.broadcastEnds != Long.MAX_VALUE)
      pending.add(new Pending(faults.broadcastEnds, network::endBroadcast));
  }

  void start() {
    coordinator.start();
    for (int host = 0; host < agents.size(); host++) {
      if (!faults.arrivals.containsKey(host)) agents.get(host).start();
    }
  }

  void stop() {
    agents.forEach(VirtualAgent::kill);
  }

  void step() {
    clock.step();
    if (pending.isEmpty()) return;
    long round = agents.stream().mapToLong(VirtualAgent::roundsBegun).max().orElse(0);
    pending.removeIf(
        fault -> {
          if (fault.round <= round) fault.strike.run();
          return fault.round <= round;
        });
  }

  private void strike(Faults.Crash crash) {
    boolean agent = crash.who() != Faults.COORDINATOR;
    if (agent) agents.get(crash.who()).kill();
    else coordinator.kill();
    Runnable restart = agent ? agents.get(crash.who())::start : coordinator::start;
    if (crash.down() != null) clock.after(crash.down().toNanos(), restart);
  }

  VirtualAgent agent(int host) {
    return agents.get(host);
  }

  boolean hasCrashes() {
    return !faults.crashes.isEmpty();
  }

  /** Notes which host has an ID in an epoch; once all are seated, their range is laid out. */
  void seat(Configure epoch, int host) {
    // A host that wakes may still open an epoch that is over.
    if (epoch.getEpoch() < seatedNumber) return;
    seatedNumber = epoch.getEpoch();
    if (!epoch.getSalt().equals(seatedEpoch)) {
      seatedEpoch = epoch.getSalt();
      hosts = new int[epoch.getAgents()];
      seated = 0;
    }
    hosts[epoch.getId()] = host;
    if (++seated < hosts.length) return;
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
    return agents.get(host).medium();
  }

  int hostOf(int id) {
    return hosts[id];
  }
}
