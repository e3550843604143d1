package frost.data;

import com.google.protobuf.Descriptors.EnumValueDescriptor;
import frost.proto.v1.ColumnMarks;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Study;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** A job's options for reading, by their keys in a job file, which are also their flags' names. */
public final class ReadKeys {
  private ReadKeys() {}

  /** Every field that is set, so a new one is there unasked. A model to score is only outlined. */
  public static Map<String, List<String>> all(ReadOptions read) {
    Map<String, List<String>> keys = new LinkedHashMap<>();
    Study study = read.getStudy();
    if (study.hasDescribe()) keys.put("describe", study.getDescribe().getColumnsList());
    if (!study.getDescribe().getBy().isEmpty())
      keys.put("by", List.of(study.getDescribe().getBy()));
    if (study.hasSurvival()) keys.put("grid", texts(study.getSurvival().getGrid()).toList());
    if (study.hasScore()) keys.put("score", List.of("a " + read.getModel() + " model"));
    read.toBuilder()
        .clearStudy()
        .getAllFields()
        .forEach(
            (field, value) -> keys.put(field.getName().replace('_', '-'), texts(value).toList()));
    if (keys.remove("refuse-missing") != null) keys.put("missing", List.of("error"));
    if (read.hasHeader()) keys.put("header", List.of(read.getHeader() ? "yes" : "no"));
    return keys;
  }

  /** As a user gives them, without those that a step of a study implies. */
  public static Map<String, List<String>> given(ReadOptions read) {
    Map<String, List<String>> keys = all(read);
    if (read.hasStudy()) keys.keySet().removeAll(List.of("model", "formula"));
    if (read.getStudy().hasSurvival()) keys.put("survival", List.of(read.getFormula()));
    if (read.getStudy().hasScore())
      keys.keySet().removeAll(List.of("weight", "codes", "na", "column-na", "case-sensitive"));
    return keys;
  }

  private static Stream<String> texts(Object value) {
    if (value instanceof List<?> list) return list.stream().flatMap(ReadKeys::texts);
    if (value instanceof ColumnMarks column)
      return column.getMarksList().stream().map(mark -> column.getColumn() + "=" + mark);
    return Stream.of(
        value instanceof EnumValueDescriptor kind
            ? kind.getName().replace("ERRORS_", "").toLowerCase(Locale.ROOT)
            : value.toString());
  }
}
