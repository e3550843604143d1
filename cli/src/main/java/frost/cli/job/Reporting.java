package frost.cli.job;

import frost.cli.log.LogFlags;
import frost.cli.page.live.Dashboard;
import frost.coordinator.Job;
import frost.core.BadInputException;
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

  @Option(
      names = "--dashboard",
      arity = "0..1",
      fallbackValue = "127.0.0.1",
      paramLabel = "[HOST:]PORT",
      description =
          "Serve a live, read-only page and /metrics. Default: 127.0.0.1:7448, or a free port if"
              + " that is taken.")
  private @Nullable String dashboard;

  @Mixin LogFlags log = new LogFlags();

  /** Begins to report a run of this command. */
  public Watch open(Job job, CommandSpec command) {
    OutFolder folder = new OutFolder(out);
    try {
      return new Watch(job, command, folder, dashboard == null ? null : new Dashboard(dashboard));
    } catch (BadInputException e) {
      folder.close();
      throw e;
    }
  }
}
