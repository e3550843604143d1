package frost.core.internal.sum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * What an agent has heard of one piece of a sum, in echelon form. A row is y, which has an entry
 * for each agent, and then the combination of their terms that y describes.
 */
public final class Span {
  private final int agents;

  /** Each is 1 at its pivot, and 0 at the pivots of those before it. */
  private final List<long[]> rows = new ArrayList<>();

  private final int[] pivots;

  /** It begins as y = -1. Once the rows have cancelled its y, the rest of it is the total. */
  private final long[] remainder;

  private boolean solved;

  /** {@code width} is the piece's number of entries. */
  public Span(int agents, int width) {
    this.agents = agents;
    pivots = new int[agents];
    remainder = new long[2 * (agents + width)];
    for (int id = 0; id < agents; id++) Field.subtract(remainder, 2 * id, 1, 0);
  }

  /** Whether the row is news. It is changed, and may be kept. */
  public boolean add(long[] row) {
    if (solved) return false;
    long[] factors = reduceY(row);
    int pivot = pivotOf(row);
    if (pivot < 0) return false;
    for (int k = 0; k < rows.size(); k++)
      Field.addMultiple(
          row, rows.get(k), 2 * agents, row.length, factors[2 * k], factors[2 * k + 1]);
    Field.scale(row, Field.get(row, pivot).modInverse(Field.PRIME));
    pivots[rows.size()] = pivot;
    rows.add(row);
    long[] factor = new long[2];
    Field.subtract(factor, 0, remainder[pivot], remainder[pivot + 1]);
    Field.addMultiple(remainder, row, 0, row.length, factor[0], factor[1]);
    solved = pivotOf(remainder) < 0;
    if (solved) rows.clear();
    return true;
  }

  public boolean isSolved() {
    return solved;
  }

  /** How many independent rows it has. The total is as good as all. */
  public int rank() {
    return solved ? agents : rows.size();
  }

  /** The total once that is known, and until then a random combination of all rows. */
  public long[] combination(SplittableRandom random) {
    long[] row = solved ? remainder.clone() : new long[remainder.length];
    for (int id = 0; solved && id < agents; id++) row[2 * id] = 1;
    for (long[] known : rows) Field.addMultiple(row, known, 0, row.length, random.nextLong(), 0);
    return row;
  }

  public long[] total() {
    return Arrays.copyOfRange(remainder, 2 * agents, remainder.length);
  }

  /** A bit for each agent whose term has not come, or only mixed with another such term. */
  public long missing() {
    long missing = 0;
    for (int id = 0; !solved && id < agents; id++) {
      long[] y = new long[2 * agents];
      y[2 * id] = 1;
      reduceY(y);
      if (pivotOf(y) >= 0) missing |= 1L << id;
    }
    return missing;
  }

  /** Returns the multiples of the rows that it added. Most rows are no news, as y alone shows. */
  private long[] reduceY(long[] row) {
    long[] factors = new long[2 * rows.size()];
    for (int k = 0; k < rows.size(); k++) {
      Field.subtract(factors, 2 * k, row[pivots[k]], row[pivots[k] + 1]);
      Field.addMultiple(
          row, rows.get(k), pivots[k], 2 * agents, factors[2 * k], factors[2 * k + 1]);
    }
    return factors;
  }

  private int pivotOf(long[] row) {
    for (int at = 0; at < 2 * agents; at += 2) {
      if ((row[at] | row[at + 1]) != 0) return at;
    }
    return -1;
  }
}
