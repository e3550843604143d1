package frost.agent.net;

import frost.proto.EventLoops;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.epoll.EpollDatagramChannel;
import io.netty.channel.socket.DatagramChannel;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioDatagramChannel;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A medium's Netty channels. Every method must be called on the event loop. */
final class UdpSockets {
  static final int WANTED_BUFFER_BYTES = 8 << 20;
  private static final int LONGEST_BYTES = 65_536;
  private static final Logger LOG = LoggerFactory.getLogger(UdpSockets.class);

  private final EventLoop loop;
  private final Nic nic;
  private final UdpMedium.Receiver receiver;
  private final List<UdpSocket> sockets = new ArrayList<>();
  private final ByteBuffer scratch = ByteBuffer.allocateDirect(LONGEST_BYTES);
  private byte[] received = {};
  private int bufferBytes = WANTED_BUFFER_BYTES;
  private boolean warned;

  UdpSockets(EventLoop loop, Nic nic, UdpMedium.Receiver receiver) {
    this.loop = loop;
    this.nic = nic;
    this.receiver = receiver;
  }

  /** A bound socket; a shared one lets other agents on this host hear the same datagrams. */
  UdpSocket bind(InetSocketAddress address, boolean shared) throws IOException {
    SocketProtocolFamily family =
        nic.isIpv6() ? SocketProtocolFamily.INET6 : SocketProtocolFamily.INET;
    DatagramChannel channel =
        EventLoops.isNative()
            ? new EpollDatagramChannel(family)
            // Java's IPv4 sockets refuse to bind 127.255.255.255; its dual-stack ones do not.
            : nic.isLoopback()
                    && !nic.isIpv6()
                    && !address.getAddress().isMulticastAddress()
                    && shared
                ? new NioDatagramChannel()
                : new NioDatagramChannel(family);
    channel
        .config()
        .setReuseAddress(shared)
        .setReceiveBufferSize(WANTED_BUFFER_BYTES)
        .setSendBufferSize(WANTED_BUFFER_BYTES)
        .setAutoRead(false);
    if (!nic.isIpv6()) channel.config().setOption(ChannelOption.SO_BROADCAST, true);

    try {
      check(loop.register(channel));
      check(channel.bind(address));
    } catch (IOException e) {
      var unused = channel.close();
      throw e;
    }
    bufferBytes = Math.min(bufferBytes, channel.config().getReceiveBufferSize());
    UdpSocket socket = serve(channel);
    sockets.add(socket);
    return socket;
  }

  private UdpSocket serve(DatagramChannel channel) {
    if (channel instanceof EpollDatagramChannel epoll) {
      EpollSocket socket = new EpollSocket(epoll, scratch, this::onDatagram, this::onError);
      socket.takeOver();
      return socket;
    }
    PipelineSocket socket = new PipelineSocket(channel, scratch, this::onDatagram, this::onError);
    socket.listen();
    return socket;
  }

  int bufferBytes() {
    return bufferBytes;
  }

  void close() {
    sockets.forEach(UdpSocket::close);
    sockets.clear();
  }

  /** On the event loop, registering, binding and joining complete before they return. */
  static void check(ChannelFuture future) throws IOException {
    if (!future.isSuccess())
      throw new IOException(
          future.cause() == null ? "it did not complete" : future.cause().getMessage(),
          future.cause());
  }

  private void onDatagram(int length) {
    // No longer than need be, as the native cipher copies an array whole.
    if (received.length < length) received = new byte[length];
    scratch.get(0, received, 0, length);
    receiver.onDatagram(received, length);
  }

  private void onError(Throwable cause) {
    if (!warned)
      LOG.warn(
          "A datagram on {} was lost to an error; repair will make up for it if it can: {}",
          nic,
          cause.toString());
    warned = true;
  }
}
