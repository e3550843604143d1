package frost.cli.job;

import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.cli.internal.findings.FindingsView;
import frost.cli.internal.results.Replacement;
import frost.cli.log.Log;
import frost.cli.page.live.Dashboard;
import frost.coordinator.Job;
import frost.coordinator.net.CoordinatorServer;
import frost.coordinator.report.Outcome;
import frost.coordinator.report.Result;
import frost.coordinator.report.Snapshot;
import frost.core.BadInputException;
import frost.proto.v1.Findings;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Model.CommandSpec;

/** One run as the user sees it: progress while it goes, and files and a summary at its end. */
public final class Watch implements AutoCloseable {
  /** How often {@link #show} should be called. */
  public static final Duration PERIOD = Duration.ofMillis(250);

  private static final String INTERRUPTED = "The run was interrupted, and wrote no results.";

  /** Longer than it takes to write the results, dismiss the agents and tell the pages. */
  private static final long STOP_SECONDS = 30;

  private final Job job;
  private final CommandSpec command;
  private final OutFolder out;
  private final @Nullable Dashboard dashboard;
  private final PeriodsFile periods;
  private final Progress progress = new Progress();
  private final Thread onInterrupt = new Thread(this::interrupt, "frost-interrupt");
  private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();
  private volatile @Nullable CoordinatorServer followed;
  private int code = Outcome.BAD_INPUT.exitCode();
  private boolean ended;
  private boolean keptEarlier;
  private boolean periodsFailing;

  Watch(Job job, CommandSpec command, OutFolder out, @Nullable Dashboard dashboard) {
    this.job = job;
    this.command = command;
    this.out = out;
    this.dashboard = dashboard;
    periods = new PeriodsFile(out.path());
    Runtime.getRuntime().addShutdownHook(onInterrupt);
  }

  public OutFolder out() {
    return out;
  }

  public void show(Snapshot snapshot) {
    progress.show(snapshot);
    // A page stops asking once it has seen the end, so that waits until the results are written.
    if (dashboard != null && !snapshot.finished()) dashboard.show(snapshot);
  }

  /** Shows a real coordinator's run until it ends, which the coordinator sees to. */
  public Result follow(CoordinatorServer server) throws InterruptedException, ExecutionException {
    if (job.follows()) {
      followed = server;
      writePeriods(server.snapshot());
    }
    while (true) {
      try {
        return server.result().get(PERIOD.toMillis(), TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillRunning) {
        Snapshot snapshot = server.snapshot();
        show(snapshot);
        writePeriods(snapshot);
      }
    }
  }

  /** A full disk must not stop a team that is under way. */
  private void writePeriods(Snapshot snapshot) {
    try {
      if (!snapshot.finished()) keptEarlier |= periods.update(snapshot);
      periodsFailing = false;
    } catch (IOException e) {
      if (!periodsFailing)
        LoggerFactory.getLogger(Watch.class)
            .warn("Cannot keep periods.csv up to date: {}", OutFolder.cause(e));
      periodsFailing = true;
    }
  }

  /** Writes the files, prints the summary and returns the exit code. Bad input writes nothing. */
  public synchronized int finish(Result result, double solveSeconds) {
    // Agents that the same interrupt has ended are no failed cluster.
    if (ended) throw new BadInputException(INTERRUPTED);
    ended = true;
    progress.clear();
    String aftermath = "It wrote no results.";
    try {
      if (result.outcome() == Outcome.BAD_INPUT) throw new BadInputException(result.message());
      write(result, solveSeconds);
      aftermath = "Its results are in " + out.path() + "; open report.html there.";
    } finally {
      if (dashboard != null) dashboard.end(result.last(), "The run has ended. " + aftermath);
    }
    code = result.outcome().exitCode();
    // Whoever keeps only standard error still learns what went wrong.
    if (code != 0 && !Log.isTerminal())
      Log.error(result.outcome().label() + ": " + result.message());
    return code;
  }

  private void write(Result result, double solveSeconds) {
    ObjectNode summary = SummaryFile.toJson(job, result, solveSeconds, command);
    ObjectNode model = ResultFiles.model(job, result);
    Findings found = result.findings();
    FindingsView view = found == null ? null : new FindingsView(job.read(), found);
    try {
      keptEarlier |=
          new Replacement(out.path()).put(ResultFiles.of(result, summary, model, view, periods));
    } catch (IOException e) {
      System.out.println(model == null ? summary : model);
      throw new BadInputException(
          "Cannot write the results in "
              + out.path()
              + " ("
              + OutFolder.cause(e)
              + "), so they are printed instead. Free some space, or give another --out.");
    }
    System.out.println(ClosingSummary.of(summary, model, view, out.path()));
    if (keptEarlier)
      System.out.println(
          Log.inert("The earlier results are now in " + out.path().resolve("previous") + "."));
  }

  /** A job that follows a cost is meant to be stopped, and then ends like any other. */
  private void interrupt() {
    CoordinatorServer server = followed;
    if (server == null) {
      abandon();
      return;
    }
    server.stopFollowing();
    Runtime.getRuntime()
        .halt(
            exitCode
                .completeOnTimeout(
                    Outcome.CLUSTER_FAILED.exitCode(), STOP_SECONDS, TimeUnit.SECONDS)
                .join());
  }

  /** The lock lets results that are being written be finished before the process ends. */
  private synchronized void abandon() {
    if (ended) return;
    ended = true;
    out.close();
    if (dashboard != null) dashboard.interrupt(INTERRUPTED);
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(onInterrupt);
    } catch (IllegalStateException alreadyShuttingDown) {
      if (followed == null) return;
    }
    out.close();
    if (dashboard != null) dashboard.close();
    exitCode.complete(code);
  }
}
