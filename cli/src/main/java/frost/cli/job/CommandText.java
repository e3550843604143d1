package frost.cli.job;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.CommandSpec;

/** Command lines that a POSIX shell reads back word for word. */
public final class CommandText {
  private CommandText() {}

  /** The command being run, with a job file's settings written out as flags. */
  public static List<String> words(CommandSpec command) {
    List<String> words = new ArrayList<>(List.of("frost"));
    words.addAll(command.root().commandLine().getParseResult().originalArgs());
    return words;
  }

  public static String join(List<String> words) {
    return words.stream()
        .map(
            word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }
}
