package frost.model.gate;

import frost.data.column.UsualValue;
import frost.model.gate.Gate.Ruling;
import frost.model.gate.Partition.Axis;
import frost.proto.v1.Withheld;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The rows that a mean rests on. Where nearly all have one value, the mean tells of the few others,
 * so those are counted too.
 */
public final class MeanCells {
  /** The usual codes, which mean the same at every site. Any other value is the site's secret. */
  private static final double[] CODES = {0, 1, 2};

  /** All rows, and those that differ from each code, the column's usual value and their part's. */
  public static final int COUNT = CODES.length + 3;

  private MeanCells() {}

  /**
   * A partition for each of the counts. The parts hold no gap.
   *
   * @param least a site with fewer values has no usual one
   */
  public static List<Cells> of(List<double[]> parts, boolean hasRows, BitSet barred, int least) {
    double usual = usual(parts.stream().flatMapToDouble(Arrays::stream).toArray(), least);
    List<double[]> counts = parts.stream().map(part -> counts(part, usual)).toList();
    return IntStream.range(0, COUNT)
        .<Cells>mapToObj(
            k ->
                Partition.of(
                    counts.stream().mapToDouble(part -> part[k]).toArray(),
                    Axis.plain(),
                    hasRows,
                    barred))
        .toList();
  }

  /** For one part, or for their total, from the rulings on those partitions. */
  public static Withheld reason(List<Ruling> rulings, int part) {
    return rulings.stream()
        .map(ruling -> ruling.reasons()[part])
        .reduce(Withheld.GIVEN, Gate::either);
  }

  /** For a whole column. */
  static double[] ofColumn(double[] values, int least) {
    return counts(values, usual(values, least));
  }

  /** A small site cannot know whether its value, such as its number of beds, is the others' too. */
  private static double usual(double[] values, int least) {
    return values.length < least ? Double.NaN : UsualValue.of(values);
  }

  /** From the counts of a whole column. A value that most rows lack sets nobody apart. */
  static boolean setFewApart(double[] counts, int least) {
    return Arrays.stream(counts).anyMatch(few -> 2 * few <= counts[0] && Gate.tooFew(few, least));
  }

  private static double[] counts(double[] values, double usual) {
    // A dose may be usual only within its arm. A value that occurs once is no usual one.
    double ofPart =
        values.length > 2 || (values.length == 2 && values[0] == values[1])
            ? UsualValue.of(values)
            : Double.NaN;
    // Every value differs from NaN.
    return DoubleStream.concat(
            DoubleStream.of(Double.NaN, usual, ofPart)
                .map(one -> Arrays.stream(CODES).anyMatch(code -> code == one) ? Double.NaN : one),
            Arrays.stream(CODES))
        .map(common -> Arrays.stream(values).filter(value -> value != common).count())
        .toArray();
  }
}
