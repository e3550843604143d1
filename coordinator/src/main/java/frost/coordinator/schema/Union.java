package frost.coordinator.schema;

import static java.util.Objects.requireNonNull;

import frost.data.Text;
import frost.proto.v1.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The classes or categories of all sites together. Each is spelled as most sites spell it. */
final class Union {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?(E-?\\d+)?");

  private final Map<String, SortedMap<String, Integer>> votes = new HashMap<>();

  void add(List<Spelling> values) {
    for (Spelling value : values) {
      votes
          .computeIfAbsent(key(value), key -> new TreeMap<>())
          .merge(value.getText(), 1, Integer::sum);
    }
  }

  /** An agent of 0.2.0 keeps dashes and apostrophes apart in its keys. */
  static String key(Spelling value) {
    return Text.plainMarks(value.getKey());
  }

  String spelling(String key) {
    return Collections.max(requireNonNull(votes.get(key)).entrySet(), Map.Entry.comparingByValue())
        .getKey();
  }

  /** Numerically if all are numbers, and otherwise by character code. */
  List<String> sorted() {
    List<String> values = new ArrayList<>();
    boolean numbers = true;
    for (String key : votes.keySet()) {
      String value = spelling(key);
      values.add(value);
      numbers &= NUMBER.matcher(value).matches();
    }
    Collections.sort(values);
    if (numbers) values.sort(Comparator.comparingDouble(Double::parseDouble));
    return values;
  }
}
