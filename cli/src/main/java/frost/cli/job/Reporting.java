package frost.cli.job;

import frost.cli.log.LogFlags;
import frost.coordinator.Job;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The flags that say where a run is reported, and the reporting itself. */
public final class Reporting {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for results. Default: a new one under frost-out.")
  private @Nullable Path out;

  @Mixin LogFlags log = new LogFlags();

  /** Begins to report a run of this command. */
  public Watch open(Job job, CommandSpec command) {
    return new Watch(job, command, new OutFolder(out));
  }
}
