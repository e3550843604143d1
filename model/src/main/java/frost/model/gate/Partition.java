package frost.model.gate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Rows in parts, such as groups or bins. The last cell is their total.
 *
 * @param barred parts that this site keeps back whatever their rows
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
public record Partition(double[] counts, Axis axis, boolean hasRows, BitSet barred)
    implements Cells {
  /**
   * What is special about some parts. Both kinds keep a job from asking whether somebody is there,
   * by listing a name in --levels.
   *
   * @param listed parts that are withheld like small ones if they have no rows at all
   * @param unnamed parts for the rows that have none of the names, which go with any withheld part
   */
  public record Axis(BitSet listed, BitSet unnamed) {
    public static Axis plain() {
      return new Axis(new BitSet(), new BitSet());
    }
  }

  public static Partition of(double[] parts, Axis axis, boolean hasRows, BitSet barred) {
    double[] counts = Arrays.copyOf(parts, parts.length + 1);
    counts[parts.length] = Arrays.stream(parts).sum();
    return new Partition(counts, axis, hasRows, barred);
  }

  @Override
  public BitSet keptBack(int least) {
    return hide(counts, barred, new Axis(new BitSet(), axis.unnamed), least);
  }

  @Override
  public BitSet withheld(double[] pooled, BitSet unknown, int least) {
    return hide(pooled, unknown, axis, least);
  }

  /** The withheld parts are at least two, with enough rows together: only that sum follows. */
  static BitSet hide(double[] counts, BitSet anyway, Axis axis, int least) {
    int parts = counts.length - 1;
    BitSet hidden = (BitSet) anyway.clone();
    for (int k = 0; k <= parts; k++) {
      if (Gate.tooFew(counts[k], least) || (counts[k] == 0 && axis.listed.get(k))) hidden.set(k);
    }
    if (hidden.isEmpty()) return hidden;
    int[] spare =
        IntStream.range(0, parts)
            .filter(k -> counts[k] > 0 && !hidden.get(k))
            .boxed()
            .sorted(Comparator.comparingDouble(k -> counts[k]))
            .mapToInt(k -> k)
            .toArray();
    double together = hidden.stream().mapToDouble(k -> counts[k]).sum();
    // A part with enough rows hides any number of others.
    if (hidden.get(parts) || (together < least && spare.length == 0)) hidden.set(0, parts);
    else if ((together < least || hidden.cardinality() < 2) && spare.length > 0)
      hidden.set(spare[0]);
    hidden.or(axis.unnamed);
    return hidden;
  }
}
