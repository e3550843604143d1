package frost.agent.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.protobuf.ByteString;
import frost.proto.EventLoops;
import frost.proto.v1.Datagram;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class SenderFilterTest {
  private static byte[] datagram(long run, int sender, int kind) {
    return Datagram.newBuilder()
        .setVersion(1)
        .setRun(run)
        .setEpoch(1)
        .setSender(sender)
        .setSequence(1)
        .setKind(kind)
        .setRound(0)
        .setFragment(0)
        .setFragments(1)
        .setValues(1)
        .setBody(ByteString.copyFrom(new byte[8]))
        .build()
        .toByteArray();
  }

  @Test
  void onlyThisRunsFramesFromOtherSendersAreKeptFromTheAgent() throws Exception {
    assumeTrue(EventLoops.isNative(), "Socket filters need Netty's transport for Linux.");
    long run = 0x1122334455667788L;
    List<byte[]> passing =
        List.of(
            datagram(run, 300, 0),
            datagram(run, 2, 1),
            datagram(run, 5, 2),
            datagram(run, 5, 3),
            datagram(run + 1, 5, 0),
            new byte[3]);
    BlockingQueue<byte[]> received = new LinkedBlockingQueue<>();
    InetAddress loopback = InetAddress.getLoopbackAddress();
    EventLoopGroup group = EventLoops.single("test");
    EventLoop loop = group.next();
    try (DatagramSocket out = new DatagramSocket(0, loopback)) {
      InetSocketAddress address =
          loop.submit(
                  () -> {
                    UdpSockets sockets =
                        new UdpSockets(
                            loop,
                            Nic.choose(null, loopback),
                            (bytes, length) -> received.add(Arrays.copyOf(bytes, length)));
                    var channel = sockets.bind(new InetSocketAddress(loopback, 0), false).channel();
                    assertThat(SenderFilter.attach(channel, run, new int[] {2, 300})).isTrue();
                    return channel.localAddress();
                  })
              .get(30, TimeUnit.SECONDS);
      for (byte[] wanted : passing) {
        for (byte[] bytes : List.of(datagram(run, 5, 0), datagram(run, 44, 1), wanted))
          out.send(new DatagramPacket(bytes, bytes.length, address));
        assertThat(received.poll(30, TimeUnit.SECONDS)).isEqualTo(wanted);
      }
    } finally {
      group.shutdownGracefully(0, 1, TimeUnit.SECONDS).await(5, TimeUnit.SECONDS);
    }
  }
}
