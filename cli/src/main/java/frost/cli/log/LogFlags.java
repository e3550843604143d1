package frost.cli.log;

import frost.core.BadInputException;
import java.util.Set;
import picocli.CommandLine.Option;

/** The flag that chooses the form of the log. */
public final class LogFlags {
  @Option(
      names = "--log-format",
      paramLabel = "FORMAT",
      description = "text or json, for messages on standard error. Default: text.")
  void format(String format) {
    if (!Set.of("text", "json").contains(format))
      throw new BadInputException("--log-format is '" + format + "'. Make it text or json.");
    Log.useJson(format.equals("json"));
  }
}
