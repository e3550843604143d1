package frost.coordinator;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import frost.proto.internal.ResumableStream;
import frost.proto.v1.FromAgent;
import frost.proto.v1.ToAgent;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The coordinator's end of one agent's stream, which may move from connection to connection. */
final class AgentLine {
  /** Null for an agent of 0.1.0, whose stream ends with its connection. */
  private final @Nullable ResumableStream<ToAgent> stream;

  private Consumer<ToAgent> connection;
  private long heard;

  /** An ID of 0 makes a stream that cannot be resumed. */
  AgentLine(long id, Consumer<ToAgent> connection) {
    stream =
        id == 0
            ? null
            : new ResumableStream<>(id, piece -> ToAgent.newBuilder().setPiece(piece).build());
    this.connection = connection;
  }

  /** The line of an agent that is away. */
  static AgentLine none() {
    return new AgentLine(0, order -> {});
  }

  boolean carries(long streamId) {
    return stream != null && stream.id() == streamId;
  }

  void send(ToAgent.Builder order) {
    if (stream == null) connection.accept(order.build());
    else stream.add(order.setReceived(stream.received()).build()).forEach(connection);
  }

  /** Rises while a long message is on its way, in either direction. */
  long piecesCarried() {
    return stream == null ? 0 : stream.piecesCarried();
  }

  void ping() {
    connection.accept(unnumbered().setPing(true).setEcho(heard).build());
  }

  /** Goes on over another connection, from the last order that the agent received. */
  void resume(Consumer<ToAgent> next, long received) {
    connection = next;
    connection.accept(unnumbered().setResumed(true).build());
    if (stream == null) return;
    stream.confirm(received);
    stream.unconfirmed().forEach(connection);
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
