package frost.data.table;

import frost.data.Text;
import frost.data.column.Column;
import frost.data.format.RawColumn;
import frost.proto.v1.Coding;
import frost.proto.v1.ColumnCoding;
import frost.proto.v1.Description;
import frost.proto.v1.Spelling;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** Tells the coordinator how a site writes its values, so that it can warn of sites that differ. */
final class Codings {
  private Codings() {}

  /**
   * Notes the spellings of each category that is a number, unless it is always in its shortest
   * form.
   */
  static void noteSpellings(Column column, RawColumn raw, Description.Builder notes) {
    if (!(column instanceof Column.Categorical)) return;
    SortedMap<String, SortedSet<String>> byValue = new TreeMap<>();
    for (String text : raw.spellings())
      byValue.computeIfAbsent(Text.valueKey(text, true), key -> new TreeSet<>()).add(text);
    ColumnCoding.Builder coding = ColumnCoding.newBuilder().setKey(Text.nameKey(column.name()));
    byValue.forEach(
        (key, texts) -> {
          if (texts.equals(Set.of(key))) return;
          for (String text : texts)
            coding.addWritten(Spelling.newBuilder().setText(text).setKey(key));
        });
    if (coding.getWrittenCount() > 0) notes.getCodingBuilder().addColumns(coding);
  }

  /**
   * Keeps the noted spellings of the categories that are left, and adds which columns hold a pair
   * of codes.
   */
  static Coding of(Coding noted, List<Column> columns, int least) {
    Map<String, ColumnCoding> spelled = new HashMap<>();
    for (ColumnCoding column : noted.getColumnsList()) spelled.put(column.getKey(), column);
    Coding.Builder coding = noted.toBuilder().clearColumns();
    for (Column column : columns) {
      ColumnCoding.Builder own = ColumnCoding.newBuilder().setKey(Text.nameKey(column.name()));
      if (column instanceof Column.Categorical text) {
        Set<String> left = new HashSet<>((least > 1 ? text.common(least) : text).levels());
        for (Spelling spelling :
            spelled
                .getOrDefault(own.getKey(), ColumnCoding.getDefaultInstance())
                .getWrittenList()) {
          if (left.contains(spelling.getKey())) own.addWritten(spelling);
        }
      } else {
        own.setPair(pair(((Column.Numeric) column).values(), least));
      }
      if (own.getWrittenCount() > 0 || !own.getPair().isEmpty()) coding.addColumns(own);
    }
    return coding.build();
  }

  /** That a code occurs is told only if it has {@code least} rows. */
  private static String pair(double[] values, int least) {
    int[] seen = new int[3];
    for (double value : values) {
      if (Double.isNaN(value)) continue;
      if (value != 0 && value != 1 && value != 2) return "";
      seen[(int) value]++;
    }
    if (Math.min(seen[1], seen[0] + seen[2]) < Math.max(1, least)) return "";
    return seen[2] == 0 ? "0/1" : seen[0] == 0 ? "1/2" : "";
  }
}
