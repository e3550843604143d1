package frost.data.encoding;

import frost.core.objective.Rows;
import frost.data.Text;
import frost.data.column.IncompleteRows;
import frost.data.format.RawData;
import frost.proto.v1.Description;
import frost.proto.v1.IndexRange;
import frost.proto.v1.Schema;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * LIBSVM features, as compressed rows under the file's own indices. NaN is a missing value.
 *
 * @param range that of the whole file, even where rows were left out
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
public record SparseFeatures(int[] starts, int[] indices, double[] values, IndexRange range)
    implements Features {
  public static SparseFeatures of(RawData.Sparse file) {
    return new SparseFeatures(file.starts(), file.indices(), file.values(), file.range());
  }

  @Override
  public SparseFeatures select(int[] rows) {
    int[] newStarts = new int[rows.length + 1];
    for (int i = 0; i < rows.length; i++) {
      newStarts[i + 1] = newStarts[i] + starts[rows[i] + 1] - starts[rows[i]];
    }
    int[] newIndices = new int[newStarts[rows.length]];
    double[] newValues = new double[newIndices.length];
    for (int i = 0; i < rows.length; i++) {
      int length = newStarts[i + 1] - newStarts[i];
      System.arraycopy(indices, starts[rows[i]], newIndices, newStarts[i], length);
      System.arraycopy(values, starts[rows[i]], newValues, newStarts[i], length);
    }
    return new SparseFeatures(newStarts, newIndices, newValues, range);
  }

  /** Without its zeros, and with the range of the indices that are left. */
  public SparseFeatures trimmed() {
    int[] kept = IntStream.range(0, values.length).filter(k -> values[k] != 0).toArray();
    int[] left = Arrays.stream(kept).map(k -> indices[k]).toArray();
    return new SparseFeatures(
        Arrays.stream(starts)
            .map(start -> Arrays.binarySearch(kept, start))
            .map(at -> at < 0 ? -at - 1 : at)
            .toArray(),
        left,
        Arrays.stream(kept).mapToDouble(k -> values[k]).toArray(),
        IndexRange.newBuilder()
            .setHasZero(Arrays.stream(left).anyMatch(index -> index == 0))
            .setHighest(Arrays.stream(left).max().orElse(0))
            .build());
  }

  /** With zeros at the given indices. It changes this instance's values. */
  public void erase(BitSet ignored) {
    for (int k = 0; k < indices.length; k++) {
      if (ignored.get(indices[k])) values[k] = 0;
    }
  }

  @Override
  public void findGaps(IncompleteRows gaps) {
    for (int k = 0, row = 0; k < values.length; k++) {
      if (!Double.isNaN(values[k])) continue;
      while (starts[row + 1] <= k) row++;
      gaps.note(row, Integer.toString(indices[k]));
    }
  }

  @Override
  public void outline(Description.Builder description, boolean caseSensitive) {
    description.setIndices(range);
  }

  @Override
  public Rows encode(Schema schema, int rows, boolean caseSensitive, Consumer<String> unseen) {
    int[] targets = new int[range.getHighest() + 1];
    Arrays.fill(targets, -1);
    for (int j = 0; j < schema.getFeaturesCount(); j++) {
      int index = Integer.parseInt(schema.getFeatures(j));
      if (index < targets.length) targets[index] = j;
    }
    int entries = 0;
    BitSet strangers = new BitSet();
    for (int k = 0; k < values.length; k++) {
      if (values[k] == 0) continue;
      if (targets[indices[k]] < 0) strangers.set(indices[k]);
      else entries++;
    }
    if (!strangers.isEmpty()) {
      unseen.accept(
          "left out "
              + Text.count(strangers.cardinality(), "feature")
              + " that the model lacks, the first at index "
              + strangers.nextSetBit(0)
              + ".");
    }
    RowsBuilder matrix = new RowsBuilder(rows, schema.getFeaturesCount(), entries);
    for (int row = 0; row < rows; row++) {
      for (int k = starts[row]; k < starts[row + 1]; k++)
        matrix.add(targets[indices[k]], values[k]);
      matrix.endRow();
    }
    return matrix.build();
  }
}
