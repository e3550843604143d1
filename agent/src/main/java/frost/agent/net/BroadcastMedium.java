package frost.agent.net;

import frost.proto.EventLoops;
import frost.proto.v1.Configure;
import java.io.IOException;
import java.net.InetSocketAddress;

/** Every datagram goes to the subnet's broadcast address. */
final class BroadcastMedium extends UdpMedium {
  private final InetSocketAddress everyone;
  private final UdpSocket socket;
  private final UdpSocket outlet;
  private final long run;

  BroadcastMedium(Configure epoch, Nic nic, UdpSockets sockets) throws IOException {
    super(nic, sockets);
    run = epoch.getRun();
    everyone = new InetSocketAddress(nic.broadcast(), epoch.getPort());
    // Bound to that address, a socket hears this subnet alone; other systems need the wildcard.
    socket = sockets.bind(Nic.isLinux() ? everyone : new InetSocketAddress(epoch.getPort()), true);
    // Java's socket may be dual-stack, and would then send with the broadcast address as its
    // source.
    outlet =
        EventLoops.isNative()
            ? socket
            : sockets.bind(new InetSocketAddress(nic.address(), 0), false);
  }

  @Override
  public void send(int audience, byte[] datagram, int length) {
    outlet.send(everyone, datagram, length);
  }

  @Override
  public void listenTo(int[] senders) {
    SenderFilter.attach(socket.channel(), run, senders);
  }

  @Override
  public String place() {
    return "broadcast to " + Addresses.format(everyone) + " on " + nic;
  }
}
