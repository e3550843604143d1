package frost.coordinator.internal.network;

import frost.proto.v1.Endpoint;
import frost.proto.v1.Transport;
import java.util.List;

/** A way for datagrams to travel: a transport, and for unicast the kind of address. */
public enum Route {
  BROADCAST(Transport.BROADCAST, "broadcast"),
  MULTICAST(Transport.MULTICAST, "multicast"),
  RELAY(Transport.RELAY, "the relay"),

  /** To the addresses that the agents advertise, or that the coordinator sees. */
  UNICAST(Transport.UNICAST, "unicast"),

  /**
   * For hosts that reach each other inside a network, and the coordinator through several routers.
   */
  INSIDE_UNICAST(Transport.UNICAST, "unicast to the agents' own addresses");

  public final Transport transport;
  public final String label;

  Route(Transport transport, String label) {
    this.transport = transport;
    this.label = label;
  }

  /** Where one agent reaches the others by unicast. */
  public List<Endpoint> directory(int agent, List<Host> hosts) {
    return this == INSIDE_UNICAST
        ? hosts.stream().map(host -> host.place().getEndpoint()).toList()
        : hosts.get(agent).directory(hosts);
  }
}
