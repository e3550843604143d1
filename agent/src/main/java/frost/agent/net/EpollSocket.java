package frost.agent.net;

import io.netty.channel.IoEvent;
import io.netty.channel.IoEventLoop;
import io.netty.channel.IoRegistration;
import io.netty.channel.epoll.EpollDatagramChannel;
import io.netty.channel.epoll.EpollIoHandle;
import io.netty.channel.epoll.EpollIoOps;
import io.netty.channel.unix.FileDescriptor;
import io.netty.channel.unix.Socket;
import io.netty.util.concurrent.Future;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Serves a native channel's socket straight from the event loop. The pipeline's pooled buffers,
 * packets and promises would be most of a small round, and most of what the JIT has to compile.
 */
final class EpollSocket implements UdpSocket, EpollIoHandle {
  private final EpollDatagramChannel channel;
  private final Socket socket;
  private final ByteBuffer scratch;
  private final IntConsumer onDatagram;
  private final Consumer<Throwable> onError;
  private @Nullable IoRegistration registration;

  /** {@code onDatagram} gets the length of what lies in {@code scratch}, a direct buffer. */
  EpollSocket(
      EpollDatagramChannel channel,
      ByteBuffer scratch,
      IntConsumer onDatagram,
      Consumer<Throwable> onError) {
    this.channel = channel;
    this.socket = (Socket) channel.fd();
    this.scratch = scratch;
    this.onDatagram = onDatagram;
    this.onError = onError;
  }

  /** Takes the bound channel's place in its event loop, as soon as it has left. */
  void takeOver() {
    var unused =
        channel
            .deregister()
            .addListener(
                left -> {
                  if (!channel.isOpen()) return;
                  Future<IoRegistration> joined =
                      ((IoEventLoop) channel.eventLoop()).register(this);
                  registration = joined.getNow();
                  if (registration == null) onError.accept(joined.cause());
                  else registration.submit(EpollIoOps.EPOLLIN);
                });
  }

  @Override
  public EpollDatagramChannel channel() {
    return channel;
  }

  @Override
  public void send(InetSocketAddress to, byte[] datagram, int length) {
    scratch.put(0, datagram, 0, length);
    try {
      socket.sendTo(scratch, 0, length, to.getAddress(), to.getPort());
    } catch (IOException e) {
      onError.accept(e);
    }
  }

  @Override
  public void handle(IoRegistration source, IoEvent event) {
    try {
      for (int k = 0; k < READS_IN_A_ROW && socket.isOpen(); k++) {
        // Netty gives 0 when nothing waits, and -1 for an empty datagram.
        int length = socket.recv(scratch, 0, scratch.capacity());
        if (length == 0) return;
        onDatagram.accept(Math.max(length, 0));
      }
    } catch (IOException e) {
      onError.accept(e);
    }
  }

  @Override
  public FileDescriptor fd() {
    return socket;
  }

  @Override
  public void close() {
    if (registration != null) registration.cancel();
    var unused = channel.close();
  }
}
