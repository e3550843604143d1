package frost.cli.internal.objective;

import frost.agent.net.TextFile;
import frost.model.family.StartingPoint;
import frost.model.file.StartText;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The flag that says where runs begin. */
@Command
public final class StartFlag {
  @Option(
      names = "--start",
      paramLabel = "FILE",
      description =
          "The first estimate: a model.json, a file of numbers, or the numbers themselves with"
              + " commas between. Default: zero.")
  private @Nullable String start;

  public Optional<StartingPoint> read() {
    if (start == null) return Optional.empty();
    if ((StartText.isNumbers(start) || StartText.isModel(start)) && !new File(start).exists())
      return Optional.of(StartText.parse(start, "--start"));
    Path given = Path.of(start);
    Path file = Files.isDirectory(given) ? given.resolve("model.json") : given;
    return Optional.of(
        StartText.parse(
            TextFile.read(file, "start file", "Give --start a model.json, or numbers."),
            file.toString()));
  }
}
