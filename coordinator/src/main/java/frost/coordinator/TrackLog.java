package frost.coordinator;

import frost.coordinator.internal.Track;
import frost.proto.Protocol;
import frost.proto.v1.PeriodCounts;
import frost.proto.v1.PeriodFacts;
import frost.proto.v1.SolveProgress;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;

/** The latest periods of a followed job, in bounded memory however long that runs. */
final class TrackLog {
  /** A team that loses no more than this share of its periods in any one way has kept up. */
  private static final double TOLERATED = 0.05;

  private final Deque<Track.Row> rows = new ArrayDeque<>();
  private List<String> names = List.of();
  private PeriodCounts counted = PeriodCounts.getDefaultInstance();
  private boolean lateAtReporter;

  List<String> names() {
    return names;
  }

  /** The rows so far say nothing of other parameters. */
  void name(List<String> parameters) {
    if (!parameters.equals(names)) rows.clear();
    names = parameters;
  }

  /** Takes an agent's report, which came so many seconds into the job. */
  void add(SolveProgress progress, double seconds) {
    PeriodCounts counts = progress.getPeriods();
    long period = counts.getCompleted();
    if (period <= counted.getCompleted()) return;
    double[] x = Protocol.toArray(progress.getEstimateList());
    PeriodFacts facts = progress.getPeriod();
    // The reporter counts its own lateness at once, and another agent's one period later.

    long lateBefore =
        counts.getLate() - counted.getLate() - (facts.getLate() ? 1 : 0) + (lateAtReporter ? 1 : 0);
    if (period == counted.getCompleted() + 1 && !progress.hasPeriod()) {
      add(
          new Track.Row(
              period, seconds, counts.getUnmet() == counted.getUnmet(), lateBefore > 0, null, x));
    } else if (progress.hasPeriod()) {
      if (period == counted.getCompleted() + 1 && lateBefore > 0) markLastLate();
      add(
          new Track.Row(
              period, facts.getSeconds(), facts.getMet(), facts.getLate(), facts.getAgents(), x));
    }
    counted = counts;
    lateAtReporter = facts.getLate();
  }

  void add(Track.Row row) {
    rows.add(row);
    while (rows.size() > Track.mostRows(row.x().length)) rows.removeFirst();
  }

  private void markLastLate() {
    Track.Row last = rows.pollLast();
    if (last != null)
      rows.add(
          new Track.Row(last.period(), last.seconds(), last.met(), true, last.agents(), last.x()));
  }

  Track track(PeriodCounts counts) {
    return new Track(counts, shortfall(counts), names, List.copyOf(rows));
  }

  private static String shortfall(PeriodCounts counts) {
    List<String> faults = new ArrayList<>();
    long completed = counts.getCompleted();
    addIfMany(faults, counts.getLate(), completed, "were late");
    addIfMany(faults, counts.getSkipped(), completed + counts.getSkipped(), "were skipped");
    addIfMany(faults, counts.getUnmet(), completed, "fell short of the tolerance");
    return faults.isEmpty() ? "" : "Many periods went wrong: " + String.join(", ", faults) + ".";
  }

  private static void addIfMany(List<String> faults, long some, long all, String what) {
    if ((double) some > TOLERATED * (double) all)
      faults.add(String.format(Locale.ROOT, "%,d of %,d %s", some, all, what));
  }
}
