package frost.coordinator.internal.network;

import frost.proto.v1.Endpoint;
import frost.proto.v1.Reroute;
import frost.proto.v1.Survey;
import frost.proto.v1.Transport;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Keeps an epoch's agents informed of each other's addresses, and of the size of their datagrams.
 */
public final class Addressing {
  private final int epoch;
  private final RouteChooser routes;
  private final Route route;
  private List<Host> told = List.of();
  private int datagramBytes;
  private boolean withUnicast;
  private boolean moved;
  private Optional<String> outdated = Optional.empty();

  public Addressing(int epoch, RouteChooser routes) {
    this.epoch = epoch;
    this.routes = routes;
    route = routes.current();
    withUnicast = route.transport == Transport.UNICAST;
  }

  /** Adds to an agent's survey where to send, and how much at once. */
  public Survey.Builder complete(Survey.Builder survey, int agent, List<Host> hosts) {
    if (hosts != told) datagramBytes = routes.datagramBytes(hosts);
    told = hosts;
    moved = false;
    outdated = Optional.empty();
    if (withUnicast) survey.addAllDirectory(route.directory(agent, hosts));
    return survey.setDatagramBytes(datagramBytes);
  }

  /** Some agent's address or sockets may have changed. */
  public void onMoved() {
    moved = true;
  }

  public boolean hasMoved() {
    return moved;
  }

  /** Has the agents send by unicast as well, and says whether that is new. */
  public boolean addUnicast() {
    if (withUnicast) return false;
    withUnicast = true;
    told = List.of();
    moved = true;
    return true;
  }

  /**
   * The new addresses for each agent by ID, or none. Unless all {@code understand} such an order,
   * the epoch is outdated instead.
   */
  public List<Reroute> update(List<Host> hosts, boolean understand) {
    moved = false;
    int fits = routes.datagramBytes(hosts);
    if (fits > 0 && fits < datagramBytes) outdated = Optional.of("An agent's MTU has shrunk.");
    if (!withUnicast || addresses(hosts).equals(addresses(told))) return List.of();
    told = hosts;
    if (!understand) {
      outdated = Optional.of("An agent's address has changed.");
      return List.of();
    }
    return IntStream.range(0, hosts.size())
        .mapToObj(
            id ->
                Reroute.newBuilder()
                    .setEpoch(epoch)
                    .setAddUnicast(route == Route.BROADCAST)
                    .addAllDirectory(route.directory(id, hosts))
                    .build())
        .toList();
  }

  /** Why only a new epoch can follow the network, if that is so. */
  public Optional<String> outdated() {
    return outdated;
  }

  private static List<List<Endpoint>> addresses(List<Host> hosts) {
    return hosts.stream().map(host -> List.of(host.place().getEndpoint(), host.outside())).toList();
  }
}
