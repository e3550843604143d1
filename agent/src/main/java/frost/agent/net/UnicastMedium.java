package frost.agent.net;

import com.google.protobuf.ByteString;
import frost.proto.v1.Configure;
import frost.proto.v1.Endpoint;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.BitSet;
import java.util.List;

/** Stands in for broadcast: each frame is copied to those who have asked for one this epoch. */
final class UnicastMedium extends UdpMedium {
  private final int id;
  private final UdpSocket socket;
  private final BitSet subscribers = new BitSet();
  private List<InetSocketAddress> directory = List.of();

  UnicastMedium(Configure epoch, Nic nic, UdpSockets sockets) throws IOException {
    super(nic, sockets);
    id = epoch.getId();
    socket = bind(epoch.getPort());
  }

  /** The job's port suits a firewall rule; a second agent on the host takes any other. */
  private UdpSocket bind(int port) throws IOException {
    try {
      return sockets.bind(new InetSocketAddress(nic.address(), port), false);
    } catch (IOException taken) {
      return sockets.bind(new InetSocketAddress(nic.address(), 0), false);
    }
  }

  @Override
  public Endpoint endpoint() {
    return Endpoint.newBuilder()
        .setAddress(ByteString.copyFrom(nic.address().getAddress()))
        .setPort(socket.channel().localAddress().getPort())
        .build();
  }

  @Override
  public void directory(List<Endpoint> endpoints) {
    directory =
        endpoints.stream()
            .map(
                peer ->
                    new InetSocketAddress(
                        Nic.addressOf(peer.getAddress().toByteArray()), peer.getPort()))
            .toList();
  }

  @Override
  public boolean needsSubscription() {
    return true;
  }

  @Override
  public void subscribe(int listener) {
    subscribers.set(listener);
  }

  @Override
  public void send(int audience, byte[] datagram, int length) {
    for (int to = 0; to < directory.size(); to++) {
      if (audience == LISTENERS
          ? subscribers.get(to)
          : audience == EVERYONE ? to != id : audience == to) {
        socket.send(directory.get(to), datagram, length);
      }
    }
  }

  @Override
  public String place() {
    return "unicast from port " + socket.channel().localAddress().getPort() + " on " + nic;
  }
}
