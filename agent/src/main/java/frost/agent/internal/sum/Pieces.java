package frost.agent.internal.sum;

import static java.util.Objects.requireNonNull;

import frost.core.internal.sum.Span;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One sum on a moving graph, cut so that each piece fits a datagram and is summed by itself. */
final class Pieces {
  final int entries;
  private final int agents;
  private final int width;
  private final @Nullable Span[] spans;
  private int solved;
  private int turn;

  /** {@code width} is the most entries in a piece. */
  Pieces(int agents, int entries, int width) {
    this.agents = agents;
    this.entries = entries;
    this.width = width;
    spans = new Span[(entries + width - 1) / width];
  }

  static int widthOf(int piece, int entries, int width) {
    return (int) Math.min(width, entries - (long) piece * width);
  }

  int count() {
    return spans.length;
  }

  Span span(int piece) {
    if (spans[piece] == null) spans[piece] = new Span(agents, widthOf(piece, entries, width));
    return requireNonNull(spans[piece]);
  }

  /** Whether the row is news. */
  boolean add(int piece, long[] row) {
    boolean news = span(piece).add(row);
    if (news && span(piece).isSolved()) solved++;
    return news;
  }

  void addTerm(int id, long[] term) {
    for (int piece = 0; piece < count(); piece++) {
      int longs = 2 * widthOf(piece, entries, width);
      long[] row = new long[2 * agents + longs];
      row[2 * id] = 1;
      System.arraycopy(term, 2 * piece * width, row, 2 * agents, longs);
      add(piece, row);
    }
  }

  /** The piece to broadcast next. They take turns. */
  int takeTurn() {
    int piece = turn;
    turn = (turn + 1) % count();
    return piece;
  }

  boolean isSolved() {
    return solved == count();
  }

  long[] total() {
    return IntStream.range(0, count())
        .mapToObj(piece -> span(piece).total())
        .flatMapToLong(Arrays::stream)
        .toArray();
  }

  /** As {@link Span#missing}, for the piece that is furthest behind. */
  long missing() {
    return IntStream.range(0, count())
        .mapToObj(this::span)
        .min(Comparator.comparingInt(Span::rank))
        .orElseThrow()
        .missing();
  }
}
