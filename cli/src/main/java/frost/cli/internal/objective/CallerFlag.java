package frost.cli.internal.objective;

import frost.agent.internal.program.Caller;
import frost.core.BadInputException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flag by which the Python package computes the agents' costs and methods itself. */
public final class CallerFlag {
  private static final List<String> OTHER_SOURCES =
      List.of("--data", "--agents", "--names", "--sites", "--objective", "--objective-command");

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  /** The pipes from the caller and to it. */
  @Option(names = "--caller", arity = "2", hidden = true)
  private Path @Nullable [] pipes;

  /** Null without the flag. */
  public @Nullable Caller open() {
    if (pipes == null) return null;
    for (String flag : OTHER_SOURCES) {
      if (spec.commandLine().getParseResult().hasMatchedOption(flag))
        throw new BadInputException("The costs say who the agents are. Leave out " + flag + ".");
    }
    ObjectiveFlags.refuseFlagsOfModels(spec, "costs of your own");
    return Caller.on(pipes[0], pipes[1]);
  }
}
