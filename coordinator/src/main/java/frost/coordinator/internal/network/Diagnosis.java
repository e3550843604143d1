package frost.coordinator.internal.network;

import frost.coordinator.internal.Words;
import frost.core.graph.Link;
import frost.proto.v1.Transport;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The likeliest reason why datagrams do not arrive, from what the agents know.
 *
 * @param proven whether this route has connected the agents before
 */
public record Diagnosis(Route route, boolean proven, int port, List<Host> hosts, Earshot earshot) {

  /** A cause that reaches beyond one link, if the evidence points to one. */
  public Optional<String> widestCause() {
    return trouble()
        .or(this::nat)
        .or(this::multicastStopped)
        .or(this::subnets)
        .or(this::nobodyHears);
  }

  /** For a run in which beacons arrive and a frame of this many bytes a datagram does not. */
  public Optional<String> framesLost(int datagramBytes, int beaconBytes) {
    boolean large = datagramBytes > beaconBytes;
    String mtu =
        "small datagrams pass and those of "
            + datagramBytes
            + " bytes do not, because a tunnel or switch on the way has a smaller MTU. Lower the"
            + " hosts' MTU to match it.";
    if (route == Route.MULTICAST)
      return Optional.of(
          "Likely the network has stopped passing the multicast groups that carry frames, as IGMP"
              + " snooping without a querier does. Try another --transport."
              + (large ? " Or else " + mtu : ""));
    return large && route != Route.RELAY ? Optional.of("Likely " + mtu) : Optional.empty();
  }

  /** Why one link carries nothing, where there is no wider cause. */
  public String cause(Link link) {
    if (route == Route.RELAY) return "Check that both ends reach the same relay under its name.";
    for (int end : new int[] {link.to(), link.from()}) {
      if (earshot.isDeaf(end) && earshot.isMute(end)) {
        return name(end)
            + " hears nobody and nobody hears it: likely "
            + (proven
                ? "it is out of range or unplugged (it uses "
                : "the wrong interface (it uses ")
            + place(end)
            + (proven ? "), or its firewall has changed." : "; see --interface), or its firewall.");
      }
    }
    if (earshot.isDeaf(link.to()))
      return name(link.to())
          + " hears nobody: likely its firewall blocks incoming UDP port "
          + port
          + ".";
    if (earshot.isMute(link.from()))
      return "Nobody hears "
          + name(link.from())
          + ": likely a firewall blocks its outgoing UDP port "
          + port
          + ".";
    return "Both ends reach others: likely a firewall rule for UDP port "
        + port
        + " between them, or they are out of range.";
  }

  static boolean spansSubnets(List<Host> hosts) {
    return hosts.stream()
            .filter(host -> !host.hasTrouble())
            .map(host -> host.place().getBroadcastAddress())
            .filter(address -> !address.isEmpty())
            .distinct()
            .count()
        > 1;
  }

  private Optional<String> trouble() {
    List<Host> troubled = hosts.stream().filter(Host::hasTrouble).toList();
    if (troubled.isEmpty()) return Optional.empty();
    Host first = troubled.get(0);
    return Optional.of(
        first.name()
            + " cannot send or receive. "
            + first.place().getTrouble()
            + (troubled.size() == 1
                ? ""
                : " "
                    + troubled.size()
                    + " of the "
                    + hosts.size()
                    + " agents have such trouble."));
  }

  /**
   * Hosts behind one router may hear each other, so what counts is whether they hear any beyond it.
   */
  private Optional<String> nat() {
    if (route.transport != Transport.UNICAST) return Optional.empty();
    List<Integer> hidden =
        agents(agent -> hosts.get(agent).isBehindNat() && hearsNoneOutside(agent));
    if (hidden.isEmpty()) return Optional.empty();
    Host first = hosts.get(hidden.get(0));
    return Optional.of(
        "Likely NAT: no datagram from outside reaches "
            + names(hidden)
            + ". The address of "
            + first.name()
            + " is "
            + Host.format(first.dialsFrom())
            + ", and the coordinator sees it as "
            + Host.format(first.seenAs())
            + ". Have its router forward UDP port "
            + first.outside().getPort()
            + " to it, or run 'frost relay' and give the job --relay.");
  }

  private boolean hearsNoneOutside(int agent) {
    List<Integer> outside =
        agents(other -> !hosts.get(other).seenAs().equals(hosts.get(agent).seenAs()));
    return !outside.isEmpty()
        && outside.stream().noneMatch(other -> earshot.carries(new Link(other, agent)));
  }

  private Optional<String> multicastStopped() {
    // One agent that is both deaf and mute has more likely lost its link.
    boolean stopped =
        earshot.links() == 0
            || !agents(agent -> earshot.isDeaf(agent) && !earshot.isMute(agent)).isEmpty();
    if (route != Route.MULTICAST || !proven || !stopped) return Optional.empty();
    return Optional.of(
        "Multicast worked at first, and has stopped reaching "
            + names(agents(earshot::isDeaf))
            + ". Likely a switch does IGMP snooping without a querier. Enable one, or leave"
            + " --transport out.");
  }

  private Optional<String> subnets() {
    if (route != Route.BROADCAST || !spansSubnets(hosts)) return Optional.empty();
    int other =
        agents(
                agent ->
                    !hosts
                        .get(agent)
                        .place()
                        .getBroadcastAddress()
                        .equals(hosts.get(0).place().getBroadcastAddress()))
            .get(0);
    return Optional.of(
        "The agents are on different subnets, which broadcast does not cross ("
            + uses(0)
            + "; "
            + uses(other)
            + "). Give each the --interface that they share, or leave --transport out.");
  }

  private Optional<String> nobodyHears() {
    if (earshot.links() > 0) return Optional.empty();
    if (route == Route.RELAY)
      return Optional.of(
          "No agent hears any other through "
              + place(0)
              + ". Check that it runs, and that its name means one host to all.");
    if (proven)
      return Optional.of(
          "No agent hears any other any more. Likely their network is down, or a firewall has begun"
              + " to block UDP port "
              + port
              + ".");
    return Optional.of(
        "No agent hears any other. Likely a firewall blocks UDP port "
            + port
            + ", or an --interface is wrong ("
            + uses(0)
            + "; "
            + uses(1)
            + ")"
            + (route.transport == Transport.UNICAST
                ? ". Where only TCP can go out, run 'frost relay' and give the job --relay."
                : ", or the network drops " + route.label + ": try --transport unicast."));
  }

  private List<Integer> agents(IntPredicate test) {
    return IntStream.range(0, hosts.size()).filter(test).boxed().toList();
  }

  private String names(List<Integer> agents) {
    return Words.list(agents.stream().map(this::name).toList());
  }

  private String uses(int agent) {
    return name(agent) + " uses " + place(agent);
  }

  private String name(int agent) {
    return hosts.get(agent).name();
  }

  private String place(int agent) {
    return hosts.get(agent).place().getPlace();
  }
}
