package frost.proto.internal;

import com.google.protobuf.ByteString;
import com.google.protobuf.MessageLite;
import frost.proto.Protocol;
import frost.proto.v1.Piece;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One end of a stream that outlives its TCP connection. Messages are numbered by counting them, and
 * kept until the other end has confirmed them, so that a new connection can go on where the old one
 * stopped. Each end awaits an answer before it says more, or holds back while it {@link
 * #isBackedUp}, which bounds what is kept.
 *
 * @param <M> what this end sends
 */
public final class ResumableStream<M extends MessageLite> {
  /** A piece arrives within a second on a link of 300 kbit/s, so a slow link is never silent. */
  static final int PIECE_BYTES = 32 << 10;

  private final long id;
  private final Function<Piece, M> wrap;
  private final Deque<M> unconfirmed = new ArrayDeque<>();
  private ByteString partial = ByteString.EMPTY;
  private long confirmed;
  private long received;
  private long piecesCarried;

  public ResumableStream(long id, Function<Piece, M> wrap) {
    this.id = id;
    this.wrap = wrap;
  }

  public long id() {
    return id;
  }

  /** Keeps the message, and returns what to send for it: itself, or its pieces if it is long. */
  public List<M> add(M message) {
    List<M> parts = message.getSerializedSize() <= PIECE_BYTES ? List.of(message) : cut(message);
    unconfirmed.addAll(parts);
    return parts;
  }

  /** The other end has received this many. */
  public void confirm(long count) {
    for (; confirmed < count && !unconfirmed.isEmpty(); confirmed++) {
      // Only a full piece, in its wrapping, is longer than this.
      if (unconfirmed.removeFirst().getSerializedSize() > PIECE_BYTES) piecesCarried++;
    }
  }

  /** How many pieces of long messages have got through, in either direction. */
  public long piecesCarried() {
    return piecesCarried;
  }

  /** Whether more is unconfirmed than a slow link carries in a few seconds. */
  public boolean isBackedUp() {
    long bytes = 0;
    for (M message : unconfirmed) bytes += message.getSerializedSize();
    return bytes > 4 * PIECE_BYTES;
  }

  /** What a new connection must carry first. */
  public List<M> unconfirmed() {
    return List.copyOf(unconfirmed);
  }

  public void countReceived() {
    received++;
  }

  public long received() {
    return received;
  }

  /** The bytes of the whole message if this was its last piece, or else null. */
  public @Nullable ByteString join(Piece piece) {
    piecesCarried++;
    partial = partial.concat(piece.getContent());
    if (partial.size() > Protocol.LONGEST_MESSAGE_BYTES)
      throw new IllegalStateException(
          "a message is longer than " + (Protocol.LONGEST_MESSAGE_BYTES >> 20) + " MB");
    if (!piece.getLast()) return null;
    ByteString whole = partial;
    partial = ByteString.EMPTY;
    return whole;
  }

  private List<M> cut(M message) {
    ByteString whole = message.toByteString();
    List<M> pieces = new ArrayList<>();
    for (int start = 0; start < whole.size(); start += PIECE_BYTES) {
      int end = Math.min(whole.size(), start + PIECE_BYTES);
      pieces.add(
          wrap.apply(
              Piece.newBuilder()
                  .setContent(whole.substring(start, end))
                  .setLast(end == whole.size())
                  .build()));
    }
    return pieces;
  }
}
