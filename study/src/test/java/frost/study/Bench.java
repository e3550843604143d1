package frost.study;

import de.siegmar.fastcsv.reader.CsvReader;
import frost.core.graph.Topology;
import frost.study.output.StudyFolder;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What the studies' tests set up and read back. */
final class Bench {
  private Bench() {}

  static StudyFolder in(Path folder) {
    return StudyFolder.create(folder, "test", new PrintWriter(Writer.nullWriter()));
  }

  static List<String> names(int agents) {
    return IntStream.range(0, agents).mapToObj(i -> "a" + i).toList();
  }

  /** By name, or from lines with semicolons for their ends. */
  static Topology topology(String text) {
    return Topology.named(text).orElseGet(() -> Topology.listed("links", text.replace(';', '\n')));
  }

  /** The rows of a CSV file, by the names in its header. */
  static List<Map<String, String>> rows(Path file) throws IOException {
    try (var reader = CsvReader.builder().ofNamedCsvRecord(file)) {
      return reader.stream().map(row -> row.getFieldsAsMap()).toList();
    }
  }
}
