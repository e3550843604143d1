package frost.agent.internal.relay;

import com.google.protobuf.InvalidProtocolBufferException;
import frost.proto.security.internal.NotTrusted;
import frost.proto.v1.RelayMessage;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.LengthFieldBasedFrameDecoder;
import io.netty.handler.codec.LengthFieldPrepender;
import io.netty.handler.flush.FlushConsolidationHandler;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.timeout.IdleState;
import io.netty.handler.timeout.IdleStateEvent;
import io.netty.handler.timeout.IdleStateHandler;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Either end of a connection between an agent and the relay: TLS, framing and signs of life. A
 * connection that falls silent is closed, since a new one recovers sooner than TCP's back-off.
 */
public abstract class RelayPipeline extends SimpleChannelInboundHandler<ByteBuf> {
  /** The longest datagram that is relayed. It and its envelope fit one TLS record. */
  public static final int DATAGRAM_BYTES = 16_000;

  /** Room for the longest datagram, or for the IDs of the most agents. */
  private static final int LONGEST_MESSAGE_BYTES = 16 << 10;

  private static final int LENGTH_BYTES = 4;
  private static final long SIGN_OF_LIFE_MILLIS = 250;

  /** Eight signs of life. */
  private static final long SILENCE_MILLIS = 2_000;

  /** A cold JVM on a small board takes seconds for its first handshake. */
  private static final int SILENCES_BEFORE_FIRST_MESSAGE = 3;

  private static final byte[] SIGN_OF_LIFE = {};

  private int silencesLeft = SILENCES_BEFORE_FIRST_MESSAGE;
  private @Nullable Throwable failure;

  protected abstract void onMessage(RelayMessage message, byte[] bytes) throws NotTrusted;

  /** The cause is null where the other end simply closed the connection. */
  protected abstract void onClosed(@Nullable Throwable cause);

  /** Becomes the last handler of a new channel. */
  public final void serve(Channel channel, @Nullable SslContext tls) {
    // Ahead of TLS it sees single bytes, so a slow link does not pass for a silent one.
    channel
        .pipeline()
        .addLast(
            new IdleStateHandler(SILENCE_MILLIS, SIGN_OF_LIFE_MILLIS, 0, TimeUnit.MILLISECONDS));
    if (tls != null) {
      io.netty.handler.ssl.SslHandler handler = tls.newHandler(channel.alloc());
      // Whatever is still unsent can be repaired, so closing need not wait for a dead link.
      handler.setCloseNotifyFlushTimeoutMillis(1);
      channel.pipeline().addLast(handler);
    }
    channel
        .pipeline()
        .addLast(
            new FlushConsolidationHandler(
                FlushConsolidationHandler.DEFAULT_EXPLICIT_FLUSH_AFTER_FLUSHES, true),
            new LengthFieldBasedFrameDecoder(
                LONGEST_MESSAGE_BYTES, 0, LENGTH_BYTES, 0, LENGTH_BYTES),
            new LengthFieldPrepender(LENGTH_BYTES),
            this);
  }

  /** Sends a serialised {@link RelayMessage}. */
  public static void write(Channel channel, byte[] message) {
    var unused = channel.writeAndFlush(Unpooled.wrappedBuffer(message), channel.voidPromise());
  }

  @Override
  protected final void channelRead0(ChannelHandlerContext context, ByteBuf frame)
      throws InvalidProtocolBufferException, NotTrusted {
    silencesLeft = 1;
    byte[] bytes = ByteBufUtil.getBytes(frame);
    onMessage(RelayMessage.parseFrom(bytes), bytes);
  }

  @Override
  public final void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (!(event instanceof IdleStateEvent idle)) return;
    if (idle.state() == IdleState.READER_IDLE) {
      if (--silencesLeft == 0) exceptionCaught(context, new IOException("it timed out"));
    } else if (context.channel().isWritable()) {
      write(context.channel(), SIGN_OF_LIFE);
    }
  }

  @Override
  public final void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    if (failure != null) return;
    failure = cause;
    var unused = context.close();
  }

  @Override
  public final void channelInactive(ChannelHandlerContext context) {
    onClosed(failure);
  }
}
