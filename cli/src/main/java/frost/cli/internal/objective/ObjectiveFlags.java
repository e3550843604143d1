package frost.cli.internal.objective;

import frost.cli.data.DataFlags;
import frost.cli.data.ReadFlags;
import frost.core.BadInputException;
import frost.data.table.SitePolicy;
import frost.proto.v1.ReadOptions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Flags that put a cost of the user's own in place of a built-in model. */
public final class ObjectiveFlags {
  /** Long enough to import a large library and read a file, and short enough to sit through. */
  private static final Duration DEFAULT_TIMEOUT = Duration.ofMinutes(1);

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--objective",
      paramLabel = "JAR",
      description =
          "A jar that makes an agent's cost from its --data, in place of a built-in model.")
  private @Nullable Path jar;

  @Option(
      names = "--objective-command",
      paramLabel = "COMMAND",
      description =
          "A program that computes an agent's cost, such as 'python3 cost.py'. It gets the agent's"
              + " --data as its last argument.")
  private @Nullable String command;

  @Option(
      names = "--objective-timeout",
      paramLabel = "TIME",
      description = "How long that program may take to start, and for each answer. Default: 1m.")
  private @Nullable Duration timeout;

  /** The user's cost, or null for a built-in model. Flags that cannot apply to it are refused. */
  public @Nullable UsersCosts cost() {
    if (command == null && timeout != null)
      throw new BadInputException(
          "--objective-timeout is for a program. Give --objective-command too, or leave it out.");
    if (jar == null && command == null) return null;
    if (jar != null && command != null)
      throw new BadInputException("Give either --objective or --objective-command, not both.");
    if (command != null && command.isBlank())
      throw new BadInputException(
          "--objective-command is empty. Give a command such as 'python3 cost.py'.");
    if (timeout != null && timeout.isZero())
      throw new BadInputException("--objective-timeout must be above zero, as in 30s.");
    refuseFlagsOfModels(spec, flag());
    return new UsersCosts(
        jar,
        Objects.requireNonNullElse(command, ""),
        Objects.requireNonNullElse(timeout, DEFAULT_TIMEOUT));
  }

  /**
   * Each agent's data, where a table that is split is read within these limits. Only the user's
   * cost can read its file, so Frost cannot split that.
   */
  public List<DataFlags.Source> sources(
      DataFlags data, ReadOptions options, int agentsOrZero, SitePolicy policy) {
    if (cost() == null) return data.sources(options, agentsOrZero, policy);
    List<DataFlags.Source> sources = data.sources(options, 0);
    if (agentsOrZero != 0 && agentsOrZero != sources.size())
      throw new BadInputException(
          "With "
              + flag()
              + ", each agent needs a file of its own. Give --data once for each, and leave out"
              + " --agents.");
    return sources;
  }

  private String flag() {
    return jar == null ? "--objective-command" : "--objective";
  }

  static void refuseFlagsOfModels(CommandSpec spec, String cost) {
    List<String> flags =
        new ArrayList<>(
            List.of("--test", "--split", "--l2", "--huber-delta", "--min-rows", "--columns"));
    if (spec.findOption("--label") != null)
      for (OptionSpec option : CommandSpec.forAnnotatedObject(new ReadFlags()).options())
        flags.add(option.longestName());
    for (String flag : flags) {
      if (spec.commandLine().getParseResult().hasMatchedOption(flag))
        throw new BadInputException(
            flag + " is for built-in models only. Leave it out with " + cost + ".");
    }
  }
}
