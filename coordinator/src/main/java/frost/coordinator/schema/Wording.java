package frost.coordinator.schema;

import java.util.List;
import java.util.stream.Collectors;

/** Puts names from the sites into messages, short and safe to print. */
final class Wording {
  private static final int NAME_CHARS = 100;
  private static final int LISTED = 10;

  private Wording() {}

  static String quote(String name) {
    String start = name.length() > NAME_CHARS ? name.substring(0, NAME_CHARS) + "..." : name;
    return "'" + start.replaceAll("\\p{Cc}", " ") + "'";
  }

  static String list(List<String> names) {
    String shown =
        names.stream().limit(LISTED).map(Wording::quote).collect(Collectors.joining(", "));
    return names.size() > LISTED ? shown + " and " + (names.size() - LISTED) + " more" : shown;
  }
}
