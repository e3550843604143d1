package frost.cli.job;

import frost.cli.log.Log;
import frost.coordinator.internal.Track;
import frost.coordinator.report.Snapshot;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A live line on a terminal; elsewhere a plain line when the state changes, and now and then. */
final class Progress {
  private static final Logger LOG = LoggerFactory.getLogger(Progress.class);
  private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(5);

  private String lastState = "";
  private String lastLine = "";
  private long lastAt;

  void show(Snapshot now) {
    if (now.finished()) return;
    String line = line(now);
    if (Log.isTerminal()) {
      Log.rewrite(line);
    } else if (!now.state().equals(lastState)
        || (System.nanoTime() - lastAt > QUIET_NANOS && !line.equals(lastLine))) {
      LOG.atInfo()
          .addKeyValue("state", now.state())
          .addKeyValue("round", now.rounds())
          .addKeyValue("epoch", now.epoch())
          .log("{}", line);
      lastState = now.state();
      lastLine = line;
      lastAt = System.nanoTime();
    }
  }

  void clear() {
    if (Log.isTerminal()) Log.rewrite("");
  }

  private static String line(Snapshot now) {
    if (now.trace().isEmpty() || !now.state().equals("running")) return now.sentence();
    Snapshot.Point last = now.trace().get(now.trace().size() - 1);
    Track track = now.track();
    return (track == null || track.shortfall().isEmpty() ? "" : track.shortfall() + " ")
        + String.format(Locale.ROOT, "%s Round %,d", now.sentence(), now.rounds())
        + (Double.isNaN(last.loss()) ? "" : String.format(Locale.ROOT, ", loss %.6g", last.loss()))
        + (Double.isFinite(last.distance())
            ? String.format(Locale.ROOT, ", estimated distance %.0e", last.distance())
            : "");
  }
}
