package frost.data.column;

import frost.data.Text;
import frost.proto.v1.Spelling;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A column whose kind is settled. */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
public sealed interface Column {
  String name();

  boolean missing(int row);

  /** The cell as a number that sorts as the cell does. */
  double rank(int row);

  Column select(int[] rows);

  int size();

  Column named(String name);

  /** NaN is a missing cell. */
  record Numeric(String name, double[] values) implements Column {
    @Override
    public boolean missing(int row) {
      return Double.isNaN(values[row]);
    }

    @Override
    public double rank(int row) {
      return values[row];
    }

    @Override
    public int size() {
      return values.length;
    }

    @Override
    public Numeric named(String other) {
      return new Numeric(other, values);
    }

    @Override
    public Numeric select(int[] rows) {
      double[] chosen = new double[rows.length];
      for (int i = 0; i < rows.length; i++) chosen[i] = values[rows[i]];
      return new Numeric(name, chosen);
    }
  }

  /**
   * Categories or classes.
   *
   * @param levels sorted; each occurs in some row
   * @param codes positions in {@code levels}; -1 is a missing cell
   * @param verbatim whether levels that are the same number differ by how they are written
   */
  record Categorical(String name, List<String> levels, int[] codes, boolean verbatim)
      implements Column {
    @Override
    public boolean missing(int row) {
      return codes[row] < 0;
    }

    @Override
    public double rank(int row) {
      return codes[row];
    }

    @Override
    public int size() {
      return codes.length;
    }

    @Override
    public Categorical named(String other) {
      return new Categorical(other, levels, codes, verbatim);
    }

    @Override
    public Categorical select(int[] rows) {
      BitSet used = new BitSet();
      for (int row : rows) {
        if (codes[row] >= 0) used.set(codes[row]);
      }
      List<String> left = new ArrayList<>();
      int[] recoded = new int[levels.size()];
      for (int code = used.nextSetBit(0); code >= 0; code = used.nextSetBit(code + 1)) {
        recoded[code] = left.size();
        left.add(levels.get(code));
      }
      int[] chosen = new int[rows.length];
      for (int i = 0; i < rows.length; i++)
        chosen[i] = missing(rows[i]) ? -1 : recoded[codes[rows[i]]];
      return new Categorical(name, left, chosen, verbatim);
    }

    /** The rows of those categories that have at least so many. */
    public Categorical common(int least) {
      int[] counts = new int[levels.size()];
      for (int code : codes) {
        if (code >= 0) counts[code]++;
      }
      return select(
          IntStream.range(0, codes.length)
              .filter(row -> !missing(row) && counts[codes[row]] >= least)
              .toArray());
    }

    /** Equal for texts that mean one value of this column. */
    public String key(String value, boolean caseSensitive) {
      return verbatim ? Text.wordKey(value, caseSensitive) : Text.valueKey(value, caseSensitive);
    }

    /** Where each of {@code wanted} is among {@code values}, or -1. */
    public int[] positions(List<String> wanted, List<String> values, boolean caseSensitive) {
      Map<String, Integer> byKey = new HashMap<>();
      // A stored model may keep apart what now counts as one, such as two kinds of dash.
      Map<String, Integer> byText = new HashMap<>();
      for (int i = 0; i < values.size(); i++) {
        byKey.put(key(values.get(i), caseSensitive), i);
        byText.put(values.get(i), i);
      }
      int[] positions = new int[wanted.size()];
      for (int i = 0; i < positions.length; i++)
        positions[i] =
            byText.getOrDefault(
                wanted.get(i), byKey.getOrDefault(key(wanted.get(i), caseSensitive), -1));
      return positions;
    }

    public List<Spelling> spellings(boolean caseSensitive) {
      List<Spelling> spellings = new ArrayList<>();
      for (String level : levels) {
        spellings.add(
            Spelling.newBuilder().setText(level).setKey(key(level, caseSensitive)).build());
      }
      return spellings;
    }
  }
}
