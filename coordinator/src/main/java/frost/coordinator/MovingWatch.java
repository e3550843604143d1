package frost.coordinator;

import frost.coordinator.internal.Words;
import frost.coordinator.internal.network.Earshot;
import frost.coordinator.internal.network.Host;
import frost.coordinator.report.Snapshot;
import frost.core.graph.DirectedGraph;
import frost.core.graph.Link;
import frost.core.graph.Topology;
import frost.proto.v1.FromAgent;
import frost.proto.v1.Heartbeat;
import frost.proto.v1.MovingSums;
import frost.proto.v1.Report;
import frost.proto.v1.SolveProgress;
import frost.proto.v1.Solved;
import frost.proto.v1.Start;
import frost.proto.v1.Survey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How the sums on a moving graph stand, as told by the agents within the coordinator's reach. They
 * vouch for the others, whose terms they receive.
 */
final class MovingWatch extends GraphWatch {
  private final boolean[] outOfReach;

  /** The most datagrams that each agent is known to have sent. An agent of 0.3.0 does not say. */
  private final long[] sent;

  /** By listener and sender, the share of those that came. */
  private final double[][] shares;

  private long totals;
  private long steps = -1;
  private @Nullable Report firstSolved;
  private long solvedAt;

  MovingWatch(Epoch epoch) {
    super(epoch);
    outOfReach = new boolean[members.size()];
    sent = new long[members.size()];
    shares = new double[members.size()][members.size()];
  }

  /** Any link may work at some time, so the run starts without a survey, on what one would say. */
  @Override
  void connect() {
    List<Host> hosts = hosts();
    epoch
        .settled
        .kind()
        .run(epoch, wanted.links())
        .start(
            id ->
                Start.newBuilder().setMoving(addressing.complete(Survey.newBuilder(), id, hosts)));
  }

  @Override
  void onHeartbeat(int id, Heartbeat beat, long now) {
    super.onHeartbeat(id, beat, now);
    MovingSums state = beat.getMoving();
    if (state.getTotals() > totals) members.forEach(each -> each.line.vouchedAt = now);
    totals = Math.max(totals, state.getTotals());
    if (state.getHeardCount() != sent.length || state.getSentCount() != sent.length) return;
    // Reckoned now: datagrams sent after the listener's count would otherwise pass for lost.
    for (int from = 0; from < sent.length; from++) {
      sent[from] = Math.max(sent[from], state.getSent(from));
      shares[id][from] = (double) state.getHeard(from) / (double) Math.max(1, sent[from]);
    }
  }

  @Override
  void onReport(int id, Report report, long now) {
    super.onReport(id, report, now);
    if (!report.hasSolved() || firstSolved != null) return;
    firstSolved = report;
    solvedAt = now;
  }

  @Override
  boolean advances(SolveProgress progress) {
    long before = steps;
    steps = Math.max(steps, progress.getIterations() + progress.getPeriods().getCompleted());
    return steps > before;
  }

  @Override
  boolean isSomeoneRoaming(long now) {
    return members.stream().anyMatch(member -> member.line.silentNanos(now) > timeoutNanos / 2);
  }

  /** No link matters by itself, and only a long stall calls for anything. */
  @Override
  void recover(EpochRun run, Optional<String> stuck, long now) {
    vouch(run.isResting(), now);
    if (totals > 0) routes.onConnected().ifPresent(news -> note(news, now));
    if (finishWithoutAbsent(now)) return;
    if (addressing.outdated().isPresent()) {
      restart(addressing.outdated().get(), now);
    } else if (stuck.isPresent()) {
      Optional<String> cause = diagnosis(earshot()).widestCause();
      epoch.coordinator.onDisconnected(
          stuck.get()
              + " If agents stay out of range for so long, raise --patience."
              + cause.map(text -> " Otherwise: " + text).orElse(""),
          cutOff(),
          now);
    } else if (epoch.watchdog.stalledNanos(now) > timeoutNanos
        && missing() != 0
        && epoch.named(id -> outOfReach[id]).isEmpty()) {
      Earshot earshot = earshot();
      if (wanted.usable(earshot::carries).unreachable().isEmpty())
        narrow(Arrays.stream(beats).mapToInt(Heartbeat::getLongestDatagram).max().orElse(0), now);
      else if (totals == 0 || earshot.links() == 0) addUnicast(now);
    }
  }

  /** Notes whose terms are known to arrive. While the run is {@code resting}, none are due. */
  private void vouch(boolean resting, long now) {
    for (int id = 0; id < members.size(); id++) {
      Member member = members.get(id);
      boolean silent = member.line.silentNanos(now) > timeoutNanos;
      if (silent && !outOfReach[id])
        note(
            member.name + " is out of the coordinator's reach. It stays while its terms arrive.",
            now);
      if (silent) member.line.computingMillis = -1;
      outOfReach[id] = silent;
    }
    long missing = missing();
    boolean noneDue = firstSolved != null || (resting && missing == 0);
    for (int id = 0; id < members.size(); id++) {
      if (noneDue || (missing != 0 && !has(missing, id))) members.get(id).line.vouchedAt = now;
    }
  }

  /** Rounds say nothing here, as an agent's go on even while it hears nobody. */
  @Override
  long progress() {
    return Arrays.stream(beats)
        .map(Heartbeat::getMoving)
        .mapToLong(state -> state.getNews() + state.getTotals())
        .sum();
  }

  /**
   * Ends a solved run whose last reports need not be waited for, and says so. All terms are in the
   * result. Waiting only keeps the others on the air, to pass on the last total.
   */
  private boolean finishWithoutAbsent(long now) {
    Report solved = firstSolved;
    List<Integer> absent = epoch.barrier.awaited();
    if (solved == null || absent.isEmpty()) return false;
    boolean patient = now - solvedAt <= epoch.job.patience.toNanos();
    for (int id : absent) {
      boolean served = outOfReach[id] && holdsLatest(id);
      if (members.get(id).line.computingMillis >= 0 || (!served && patient)) return false;
    }
    epoch.history.note(
        "warning",
        "No last report came from "
            + Words.list(epoch.named(absent::contains))
            + ". The result includes all data, but lacks the test scores and warnings from there.",
        now);
    Solved own = solved.getSolved();
    Solved.Builder common =
        Solved.newBuilder().setVerdict(own.getVerdict()).setDigest(own.getDigest());
    FromAgent standIn =
        FromAgent.newBuilder().setReport(solved.toBuilder().setSolved(common)).build();
    for (int id : absent) epoch.barrier.onAnswer(id, standIn, now);
    return true;
  }

  /** Whose terms a sum lacks, and where, if one is under way. */
  @Override
  Optional<String> holdUp(long now) {
    long missing = missing();
    if (missing == 0) return Optional.empty();
    boolean one = Long.bitCount(missing) == 1;
    return Optional.of(
        (one ? "The sum lacks the term of " : "The sum lacks the terms of ")
            + Words.list(epoch.named(id -> has(missing, id)))
            + (one ? ", which has not reached " : ", which have not reached ")
            + Words.list(
                epoch.named(id -> !outOfReach[id] && beats[id].getMoving().getMissing() == missing))
            + ".");
  }

  @Override
  List<Snapshot.LinkView> views() {
    return heard().links().stream()
        .map(link -> view(link.from(), link.to(), 1 - shares[link.to()][link.from()], false))
        .toList();
  }

  @Override
  String graphFile() {
    List<Link> links = heard().links();
    List<String> lines = new ArrayList<>(Topology.format(heard(), epoch.names).lines().toList());
    int at = lines.size() - links.size();
    for (Link link : links) {
      double percent = 100 * shares[link.to()][link.from()];
      lines.set(
          at,
          String.format(Locale.ROOT, "%s # heard %.3g%% of the datagrams", lines.get(at), percent));
      at++;
    }
    return String.join("\n", lines) + "\n";
  }

  private DirectedGraph heard() {
    return wanted.links().filter(link -> shares[link.to()][link.from()] > 0);
  }

  @Override
  List<String> awaitedBy(int listener) {
    return epoch.named(id -> has(beats[listener].getMoving().getMissing(), id));
  }

  /** The agents whose terms are missing, unless no two others are left: that is the network. */
  private List<String> cutOff() {
    long missing = missing();
    return members.size() - Long.bitCount(missing) < 2
        ? List.of()
        : epoch.named(id -> has(missing, id));
  }

  /** The fewest terms that an agent lacks, since one that is cut off lacks everybody else's. */
  private long missing() {
    return IntStream.range(0, beats.length)
        .filter(id -> !outOfReach[id] && beats[id].getMoving().getMissing() != 0)
        .mapToObj(id -> beats[id].getMoving().getMissing())
        .min(Comparator.comparingInt(Long::bitCount))
        .orElse(0L);
  }

  private boolean holdsLatest(int id) {
    return Arrays.stream(beats)
        .map(Heartbeat::getMoving)
        .anyMatch(state -> state.getTotals() == totals && has(state.getHolders(), id));
  }

  private static boolean has(long agents, int id) {
    return (agents >>> id & 1) != 0;
  }
}
