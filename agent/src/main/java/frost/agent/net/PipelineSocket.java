package frost.agent.net;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramChannel;
import io.netty.channel.socket.DatagramPacket;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** Serves a channel through its pipeline, which works on every system. */
final class PipelineSocket extends SimpleChannelInboundHandler<DatagramPacket>
    implements UdpSocket {
  private final DatagramChannel channel;
  private final ByteBuffer scratch;
  private final IntConsumer onDatagram;
  private final Consumer<Throwable> onError;

  /** {@code onDatagram} gets the length of what lies in {@code scratch}. */
  PipelineSocket(
      DatagramChannel channel,
      ByteBuffer scratch,
      IntConsumer onDatagram,
      Consumer<Throwable> onError) {
    super(DatagramPacket.class);
    this.channel = channel;
    this.scratch = scratch;
    this.onDatagram = onDatagram;
    this.onError = onError;
  }

  void listen() {
    channel.pipeline().addLast(this);
    channel
        .config()
        .setRecvByteBufAllocator(
            new FixedRecvByteBufAllocator(scratch.capacity()).maxMessagesPerRead(READS_IN_A_ROW))
        .setAutoRead(true);
  }

  @Override
  public DatagramChannel channel() {
    return channel;
  }

  @Override
  public void send(InetSocketAddress to, byte[] datagram, int length) {
    if (!channel.isWritable()) return;
    ByteBuf content = channel.alloc().directBuffer(length).writeBytes(datagram, 0, length);
    var unused = channel.writeAndFlush(new DatagramPacket(content, to), channel.voidPromise());
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
    int length = packet.content().readableBytes();
    packet.content().readBytes(scratch.slice(0, length));
    onDatagram.accept(length);
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    onError.accept(cause);
  }

  @Override
  public void close() {
    var unused = channel.close();
  }
}
