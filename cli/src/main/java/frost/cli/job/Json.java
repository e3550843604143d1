package frost.cli.job;

import com.fasterxml.jackson.databind.JsonNode;

/** JSON text for result files. */
final class Json {
  private Json() {}

  static String pretty(JsonNode node) {
    return node.toPrettyString() + "\n";
  }
}
