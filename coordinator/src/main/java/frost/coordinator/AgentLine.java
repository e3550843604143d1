package frost.coordinator;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import frost.proto.internal.ResumableStream;
import frost.proto.v1.FromAgent;
import frost.proto.v1.ToAgent;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The coordinator's end of one agent's stream, which may move from connection to connection, and
 * all that holds only while that stream lasts. A member that is lost or dials afresh gets another.
 */
final class AgentLine {
  private static final int NO_CONNECTION = -1;

  /** Null for an agent of 0.1.0, whose stream ends with its connection. */
  private final @Nullable ResumableStream<ToAgent> stream;

  private final BiConsumer<Integer, ToAgent> network;
  private int connection;
  private long heard;

  /** When the agent last spoke; of one that is away, since when it has been missed. */
  long heardAt;

  /** On a moving graph, when the other agents last showed that its terms arrive. */
  long vouchedAt = Long.MIN_VALUE;

  /** Its description, while an open job cannot take it in yet. */
  @Nullable FromAgent offer;

  /** Whether it has described its data. */
  boolean described;

  /** What it has answered instead, if its site has not approved the job; or empty. */
  String unapproved = "";

  /** How long its present computation has run, or -1. */
  long computingMillis = -1;

  /** An ID of 0 makes a stream that cannot be resumed. */
  AgentLine(long id, BiConsumer<Integer, ToAgent> network, int connection, long now) {
    stream =
        id == 0
            ? null
            : new ResumableStream<>(id, piece -> ToAgent.newBuilder().setPiece(piece).build());
    this.network = network;
    this.connection = connection;
    heardAt = now;
  }

  static AgentLine awaySince(long time) {
    return new AgentLine(0, (connection, order) -> {}, NO_CONNECTION, time);
  }

  int connection() {
    return connection;
  }

  boolean isUp() {
    return connection != NO_CONNECTION;
  }

  long silentNanos(long now) {
    return now - heardAt;
  }

  boolean carries(long streamId) {
    return stream != null && stream.id() == streamId;
  }

  void send(ToAgent.Builder order) {
    if (stream == null) sendOnce(order.build());
    else stream.add(order.setReceived(stream.received()).build()).forEach(this::sendOnce);
  }

  /** Not sent again if the connection breaks. */
  void sendOnce(ToAgent order) {
    network.accept(connection, order);
  }

  /** Rises while a long message is on its way, in either direction. */
  long piecesCarried() {
    return stream == null ? 0 : stream.piecesCarried();
  }

  void ping() {
    sendOnce(unnumbered().setPing(true).setEcho(heard).build());
  }

  /** Goes on over another connection, from the last order that the agent received. */
  void resume(int next, long received, long now) {
    connection = next;
    heardAt = now;
    sendOnce(unnumbered().setResumed(true).build());
    if (stream == null) return;
    stream.confirm(received);
    stream.unconfirmed().forEach(this::sendOnce);
  }

  /** The message that this one is or completes, or null if more pieces are to come. */
  @Nullable FromAgent receive(FromAgent message) {
    heard++;
    if (stream == null) return message;
    stream.confirm(message.getReceived());
    if (!message.hasHeartbeat()) stream.countReceived();
    if (!message.hasPiece()) return message;
    ByteString whole = stream.join(message.getPiece());
    try {
      return whole == null ? null : FromAgent.parseFrom(whole);
    } catch (InvalidProtocolBufferException e) {
      throw new IllegalStateException("the pieces of a message do not fit together", e);
    }
  }

  private ToAgent.Builder unnumbered() {
    return ToAgent.newBuilder().setReceived(stream == null ? 0 : stream.received());
  }
}
