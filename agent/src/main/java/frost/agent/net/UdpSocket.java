package frost.agent.net;

import io.netty.channel.socket.DatagramChannel;
import java.net.InetSocketAddress;

/** A bound socket, confined to its event loop. */
sealed interface UdpSocket permits EpollSocket, PipelineSocket {
  /** After this many datagrams, the loop's timers and other sockets get a turn. */
  int READS_IN_A_ROW = 64;

  /** For options and group memberships. */
  DatagramChannel channel();

  /** A full socket drops the datagram, as the network might; repair makes up for both. */
  void send(InetSocketAddress to, byte[] datagram, int length);

  void close();
}
