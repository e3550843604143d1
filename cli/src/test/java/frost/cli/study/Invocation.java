package frost.cli.study;

import de.siegmar.fastcsv.reader.CsvReader;
import frost.core.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine;

/** A study command, run in this process. */
record Invocation(int exit, String out, String err) {
  /** Bad input gives exit code 2 and its message, as it does in {@code frost}. */
  static Invocation of(Object command, Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit =
        new CommandLine(command)
            .setOut(new PrintWriter(out))
            .setErr(new PrintWriter(err))
            .setExecutionExceptionHandler(
                (failure, line, parsed) -> {
                  if (!(failure instanceof BadInputException)) throw failure;
                  err.write(failure.getMessage());
                  return 2;
                })
            .execute(
                Arrays.stream(arguments)
                    .flatMap(
                        part ->
                            part instanceof String words
                                ? Arrays.stream(words.split(" ", -1))
                                : Stream.of(part.toString()))
                    .toArray(String[]::new));
    return new Invocation(exit, out.toString(), err.toString());
  }

  /** The rows of a CSV file, by the names in its header. */
  static List<Map<String, String>> rows(Path file) throws IOException {
    try (var reader = CsvReader.builder().ofNamedCsvRecord(file)) {
      return reader.stream().map(row -> row.getFieldsAsMap()).toList();
    }
  }
}
