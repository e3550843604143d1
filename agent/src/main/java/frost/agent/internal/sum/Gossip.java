package frost.agent.internal.sum;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * The body of a datagram on a moving graph. Its layout is in {@code datagram.proto}.
 *
 * @param totals how many sums the sender has completed in this epoch
 * @param holders a bit for each agent that it knows to hold the last of those totals
 */
record Gossip(long totals, long holders, @Nullable Combination combination) {
  /**
   * One row of one piece.
   *
   * @param ofLast whether it belongs to the sender's last total, and not to the sum after that
   * @param rank how much the sender knows of the piece
   * @param entries the length of the whole sum
   */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  record Combination(boolean ofLast, int rank, int piece, int entries, long[] row) {}

  static final int ENTRY_BYTES = 16;
  static final int BYTES_BEFORE_ROW = 26;
  private static final int SHORT_BYTES = 16;

  byte[] toBytes() {
    Combination part = combination;
    ByteBuffer out =
        ByteBuffer.allocate(
                part == null ? SHORT_BYTES : BYTES_BEFORE_ROW + Long.BYTES * part.row.length)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putLong(totals)
            .putLong(holders);
    if (part != null)
      out.put((byte) (part.ofLast ? 1 : 0))
          .put((byte) part.rank)
          .putInt(part.piece)
          .putInt(part.entries)
          .asLongBuffer()
          .put(part.row);
    return out.array();
  }

  /** Null unless it fits sums of at most {@code longest} entries, in pieces of {@code width}. */
  static @Nullable Gossip read(ByteBuffer in, int agents, int width, int longest) {
    if (in.remaining() != SHORT_BYTES && in.remaining() < BYTES_BEFORE_ROW) return null;
    long totals = in.order(ByteOrder.LITTLE_ENDIAN).getLong();
    long holders = in.getLong();
    if (totals < 0 || Long.numberOfLeadingZeros(holders) < Long.SIZE - agents) return null;
    if (!in.hasRemaining()) return new Gossip(totals, holders, null);
    boolean ofLast = in.get() != 0;
    int rank = in.get();
    int piece = in.getInt();
    int entries = in.getInt();
    if (piece < 0 || entries > longest || (long) piece * width >= entries) return null;
    long[] row = new long[2 * (agents + Pieces.widthOf(piece, entries, width))];
    if (in.remaining() != Long.BYTES * row.length) return null;
    in.asLongBuffer().get(row);
    for (int at = 0; at < row.length; at += 2) {
      boolean belowPrime = row[at + 1] >= 0 && (row[at] != -1 || row[at + 1] != Long.MAX_VALUE);
      if (!belowPrime) return null;
    }
    return new Gossip(totals, holders, new Combination(ofLast, rank, piece, entries, row));
  }
}
