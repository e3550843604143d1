package frost.cli.internal.objective;

import frost.agent.internal.jar.JarMethod;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that has agents run a method of the user's own. */
public final class MethodFlag {
  @Option(
      names = "--methods",
      paramLabel = "JAR",
      description =
          "A jar with a method of your own for the agents to run. If it has several, name one with"
              + " --algorithm.")
  private @Nullable Path jar;

  /** The method of that name, or the jar's only one; null without a jar. */
  public @Nullable JarMethod load(@Nullable String name) {
    return jar == null ? null : JarMethod.load(jar, name);
  }
}
