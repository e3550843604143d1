package frost.simulator;

import com.google.protobuf.ByteString;
import frost.agent.exchange.Medium;
import frost.proto.v1.Configure;
import frost.proto.v1.Endpoint;
import frost.proto.v1.Ready;
import frost.proto.v1.Transport;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One agent's sockets in one epoch. Like real ones, they are dead once their address is gone. */
final class VirtualMedium implements Medium {
  private static final int DATAGRAM_BYTES = 1_472;
  private static final int BUFFER_BYTES = 8 << 20;

  private final int host;
  private final VirtualInterface nic;
  private final World world;
  private final Configure epoch;

  /** By host, not by ID. */
  private final BitSet senders = new BitSet();

  private final BitSet subscribers = new BitSet();
  private List<Endpoint> directory = List.of();
  private boolean unicast;
  private Ready ready;

  VirtualMedium(int host, VirtualInterface nic, World world, Configure epoch) {
    this.host = host;
    this.nic = nic;
    this.world = world;
    this.epoch = epoch;
    unicast = epoch.getTransport() == Transport.UNICAST;
    ready = open();
  }

  Ready ready() {
    return ready;
  }

  boolean isWorking() {
    return nic.serves(ready.getAddress());
  }

  @Override
  public Optional<Ready> refresh() {
    Ready before = ready;
    ready = open();
    return ready.equals(before) ? Optional.empty() : Optional.of(ready);
  }

  private Ready open() {
    ByteString address = nic.address();
    Ready.Builder opened =
        Ready.newBuilder()
            .setPlace("the simulated network")
            .setAddress(address)
            .setDatagramBytes(DATAGRAM_BYTES);
    if (address.isEmpty()) opened.setTrouble("Its interface has lost its address.");
    else if (unicast) opened.getEndpointBuilder().setAddress(address).setPort(epoch.getPort());
    return opened.build();
  }

  @Override
  public void send(int audience, byte[] datagram, int length) {
    if (!isWorking()) return;
    byte[] copy = Arrays.copyOf(datagram, length);
    boolean relayed = epoch.getTransport() == Transport.RELAY;
    if (relayed || (epoch.getTransport() != Transport.UNICAST && world.network.carriesBroadcast))
      world.network.send(
          host, to -> audience != LISTENERS || listens(world.mediumOf(to)), copy, relayed);
    if (unicast)
      world.network.send(host, to -> isAddressed(world.mediumOf(to), audience), copy, false);
  }

  private boolean listens(@Nullable VirtualMedium other) {
    return other != null && other.senders.get(host);
  }

  private boolean isAddressed(@Nullable VirtualMedium other, int audience) {
    if (other == null || !other.ready.hasEndpoint()) return false;
    int id = other.epoch.getId();
    return id < directory.size()
        && directory.get(id).equals(other.ready.getEndpoint())
        && (audience == LISTENERS ? subscribers.get(id) : audience == EVERYONE || audience == id);
  }

  @Override
  public int datagramBytes() {
    return DATAGRAM_BYTES;
  }

  @Override
  public int bufferBytes() {
    return BUFFER_BYTES;
  }

  @Override
  public void listenTo(int[] ids) {
    for (int id : ids) senders.set(world.hostOf(id));
  }

  @Override
  public void directory(List<Endpoint> endpoints) {
    directory = endpoints;
  }

  @Override
  public void subscribe(int listener) {
    subscribers.set(listener);
  }

  @Override
  public boolean needsSubscription() {
    return epoch.getTransport() == Transport.UNICAST;
  }

  @Override
  public boolean isReliable() {
    return epoch.getTransport() == Transport.RELAY && !world.network.losesAtRandom();
  }

  @Override
  public void addUnicast() {
    unicast = true;
  }
}
