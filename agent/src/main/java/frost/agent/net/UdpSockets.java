package frost.agent.net;

import frost.proto.EventLoops;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.epoll.EpollDatagramChannel;
import io.netty.channel.socket.DatagramChannel;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioDatagramChannel;
import java.io.IOException;
import java.net.InetSocketAddress;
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
  private final List<DatagramChannel> channels = new ArrayList<>();
  private final byte[] received = new byte[LONGEST_BYTES];
  private int bufferBytes = WANTED_BUFFER_BYTES;
  private boolean warned;

  UdpSockets(EventLoop loop, Nic nic, UdpMedium.Receiver receiver) {
    this.loop = loop;
    this.nic = nic;
    this.receiver = receiver;
  }

  /** A bound channel; a shared one lets other agents on this host hear the same datagrams. */
  DatagramChannel bind(InetSocketAddress address, boolean shared) throws IOException {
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
        .setRecvByteBufAllocator(
            new FixedRecvByteBufAllocator(LONGEST_BYTES).maxMessagesPerRead(64));
    if (!nic.isIpv6()) channel.config().setOption(ChannelOption.SO_BROADCAST, true);
    channel.pipeline().addLast(new Reader());
    try {
      check(loop.register(channel));
      check(channel.bind(address));
    } catch (IOException e) {
      discard(channel.close());
      throw e;
    }
    channels.add(channel);
    bufferBytes = Math.min(bufferBytes, channel.config().getReceiveBufferSize());
    return channel;
  }

  /** A full socket drops the datagram, as the network might; repair makes up for both. */
  void send(DatagramChannel channel, InetSocketAddress to, byte[] datagram, int length) {
    if (!channel.isWritable()) return;
    ByteBuf content = channel.alloc().directBuffer(length).writeBytes(datagram, 0, length);
    discard(channel.writeAndFlush(new DatagramPacket(content, to), channel.voidPromise()));
  }

  int bufferBytes() {
    return bufferBytes;
  }

  void close() {
    for (DatagramChannel channel : channels) discard(channel.close());
    channels.clear();
  }

  /** On the event loop, registering, binding and joining complete before they return. */
  static void check(ChannelFuture future) throws IOException {
    if (!future.isSuccess())
      throw new IOException(
          future.cause() == null ? "it did not complete" : future.cause().getMessage(),
          future.cause());
  }

  /** Failures of these operations reach {@link Reader#exceptionCaught}, or do not matter. */
  private static void discard(@SuppressWarnings("unused") ChannelFuture future) {}

  private final class Reader extends ChannelInboundHandlerAdapter {
    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
      DatagramPacket packet = (DatagramPacket) message;
      int length = packet.content().readableBytes();
      packet.content().readBytes(received, 0, length);
      packet.release();
      receiver.onDatagram(received, length);
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      if (!warned)
        LOG.warn(
            "A datagram on {} was lost to an error; repair will make up for it if it can: {}",
            nic,
            cause.toString());
      warned = true;
    }
  }
}
