package frost.data;

import frost.proto.v1.Spelling;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds a column by its exact name or, failing that, by a name that differs in case or spacing. */
public final class ColumnNames {
  private final Map<String, List<Integer>> exact = new HashMap<>();
  private final Map<String, List<Integer>> folded = new HashMap<>();

  public ColumnNames(List<String> names) {
    for (int i = 0; i < names.size(); i++) {
      exact.computeIfAbsent(names.get(i), name -> new ArrayList<>(1)).add(i);
      folded.computeIfAbsent(Text.nameKey(names.get(i)), key -> new ArrayList<>(1)).add(i);
    }
  }

  /** Every position that the name could mean. */
  public List<Integer> all(String name) {
    List<Integer> same = exact.get(Text.tidy(name));
    return same != null ? same : folded.getOrDefault(Text.nameKey(name), List.of());
  }

  /** Every position that one of the names could mean. An empty name means none. */
  public BitSet positions(List<String> names) {
    BitSet positions = new BitSet();
    for (String name : names) {
      if (!name.isEmpty()) all(name).forEach(positions::set);
    }
    return positions;
  }

  /** The one position, or -1 if there is none. */
  public int find(String name, SourceFile origin) {
    List<Integer> found = all(name);
    if (found.size() > 1) {
      throw origin.refuseOpenly(
          "columns %d and %d are both called %s. Rename one of them."
              .formatted(found.get(0) + 1, found.get(1) + 1, Text.quote(name)));
    }
    return found.isEmpty() ? -1 : found.get(0);
  }

  /** How other sites recognise this name. Where X and x are both columns, case counts. */
  public Spelling spelling(String name) {
    String key = Text.nameKey(name);
    boolean shared = folded.getOrDefault(key, List.of()).size() > 1;
    return Spelling.newBuilder().setText(name).setKey(shared ? name : key).build();
  }
}
