package frost.cli.job;

import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.cli.log.Log;
import frost.cli.page.live.Dashboard;
import frost.coordinator.Job;
import frost.coordinator.net.CoordinatorServer;
import frost.coordinator.report.Outcome;
import frost.coordinator.report.Result;
import frost.coordinator.report.Snapshot;
import frost.core.BadInputException;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** One run as the user sees it: progress while it goes, and files and a summary at its end. */
public final class Watch implements AutoCloseable {
  /** How often {@link #show} should be called. */
  public static final Duration PERIOD = Duration.ofMillis(250);

  private final Job job;
  private final CommandSpec command;
  private final OutFolder out;
  private final @Nullable Dashboard dashboard;
  private final Progress progress = new Progress();

  Watch(Job job, CommandSpec command, OutFolder out, @Nullable Dashboard dashboard) {
    this.job = job;
    this.command = command;
    this.out = out;
    this.dashboard = dashboard;
  }

  public OutFolder out() {
    return out;
  }

  public void show(Snapshot snapshot) {
    progress.show(snapshot);
    if (dashboard != null) dashboard.show(snapshot);
  }

  /** Shows a real coordinator's run until it ends, which the coordinator sees to. */
  public Result follow(CoordinatorServer server) throws InterruptedException, ExecutionException {
    while (true) {
      try {
        return server.result().get(PERIOD.toMillis(), TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillRunning) {
        show(server.snapshot());
      }
    }
  }

  /** Writes the files, prints the summary and returns the exit code. Bad input writes nothing. */
  public int finish(Result result, double solveSeconds) {
    show(result.last());
    progress.clear();
    if (result.outcome() == Outcome.BAD_INPUT) throw new BadInputException(result.message());
    ObjectNode summary = SummaryFile.toJson(job, result, solveSeconds, command);
    ObjectNode model = ResultFiles.model(job, result);
    try {
      new ResultFiles(out.path()).write(result, summary, model);
    } catch (IOException e) {
      System.out.println(model == null ? summary : model);
      throw new BadInputException(
          "Cannot write the results in "
              + out.path()
              + " ("
              + e.getMessage()
              + "), so they are printed instead. Free some space, or give another --out.");
    }
    System.out.println(ClosingSummary.of(summary, model, out.path()));
    // Whoever keeps only standard error still learns what went wrong.
    if (result.outcome() != Outcome.CONVERGED && !Log.isTerminal())
      Log.error(result.outcome().label() + ": " + result.message());
    return result.outcome().exitCode();
  }

  @Override
  public void close() {
    out.close();
    if (dashboard != null) dashboard.close();
  }
}
