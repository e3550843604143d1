package frost.agent.net;

import frost.agent.exchange.Header;
import frost.proto.EventLoops;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelException;
import io.netty.channel.unix.Buffer;
import io.netty.channel.unix.RawUnixChannelOption;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Has Linux discard this run's frames from senders that the agent does not listen to, before they
 * wake it. It is only a short cut: where it cannot be attached, the agent drops them itself.
 */
final class SenderFilter {
  private static final int SOL_SOCKET = 1;
  private static final int SO_ATTACH_FILTER = 26;

  // Classic BPF: load 32, 16 or 8 bits big-endian, or the length; jump if equal or greater; return.
  private static final int LOAD_WORD = 0x20;
  private static final int LOAD_HALF = 0x28;
  private static final int LOAD_BYTE = 0x30;
  private static final int LOAD_LENGTH = 0x80;
  private static final int IF_EQUAL = 0x15;
  private static final int IF_GREATER = 0x25;
  private static final int RETURN = 0x06;

  /** The program sees the UDP header first. */
  private static final int PAYLOAD = 8;

  /** A jump spans at most 255 instructions. */
  private static final int MOST_SENDERS = 240;

  private SenderFilter() {}

  /** Whether the filter is now in place. */
  static boolean attach(Channel channel, long run, int[] senders) {
    if (!EventLoops.isNative() || senders.length > MOST_SENDERS) return false;
    int accept = senders.length + 8;
    ByteBuffer program = ByteBuffer.allocate(8 * (accept + 1)).order(ByteOrder.nativeOrder());
    put(program, LOAD_LENGTH, 0, 0, 0);
    put(program, IF_GREATER, 0, accept, PAYLOAD + Header.BYTES - 1);
    put(program, LOAD_WORD, 0, 0, PAYLOAD + Header.RUN_AT);
    put(program, IF_EQUAL, 0, accept, Integer.reverseBytes((int) run));
    put(program, LOAD_BYTE, 0, 0, PAYLOAD + Header.KIND_AT);
    put(program, IF_GREATER, accept, 0, Header.REPEAT);
    put(program, LOAD_HALF, 0, 0, PAYLOAD + Header.SENDER_AT);
    for (int sender : senders)
      put(program, IF_EQUAL, accept, 0, Integer.reverseBytes(sender) >>> 16);
    put(program, RETURN, 0, 0, 0);
    put(program, RETURN, 0, 0, -1);

    ByteBuf memory = Unpooled.directBuffer(program.capacity()).writeBytes(program.array());
    try {
      // struct sock_fprog on a 64-bit system. The kernel copies the program during the call.
      ByteBuffer description =
          ByteBuffer.allocateDirect(16)
              .order(ByteOrder.nativeOrder())
              .putShort(0, (short) (accept + 1))
              .putLong(8, Buffer.memoryAddress(memory.nioBuffer()));
      return channel
          .config()
          .setOption(
              new RawUnixChannelOption("SO_ATTACH_FILTER", SOL_SOCKET, SO_ATTACH_FILTER, 16),
              description);
    } catch (ChannelException e) {
      return false;
    } finally {
      memory.release();
    }
  }

  /** A branch names the instruction that it goes to, or 0 for the next. */
  private static void put(ByteBuffer program, int code, int ifTrue, int ifFalse, int value) {
    int next = program.position() / 8 + 1;
    program
        .putShort((short) code)
        .put((byte) (ifTrue == 0 ? 0 : ifTrue - next))
        .put((byte) (ifFalse == 0 ? 0 : ifFalse - next))
        .putInt(value);
  }
}
