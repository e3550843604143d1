package frost.coordinator;

import frost.coordinator.internal.network.Earshot;
import frost.coordinator.report.Snapshot;
import frost.core.graph.DirectedGraph;
import frost.proto.v1.MovingSums;
import frost.proto.v1.Report;
import frost.proto.v1.SolveProgress;
import frost.proto.v1.Solved;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How the sums on a moving graph stand, as told by the agents within the coordinator's reach. They
 * vouch for the others, whose terms they receive.
 */
final class MovingWatch implements GraphWatch {
  private final Epoch epoch;
  private final List<Member> members;
  private final RunHistory history;
  private final long timeoutNanos;
  private final long patienceNanos;
  private final MovingSums[] states;
  private final boolean[] outOfReach;
  private final HeardLinks heard;
  private long totals;
  private long steps = -1;
  private @Nullable Report firstSolved;
  private long solvedAt;

  MovingWatch(Epoch epoch) {
    this.epoch = epoch;
    members = epoch.members;
    history = epoch.history;
    timeoutNanos = epoch.settled.job().timeout.toNanos();
    patienceNanos = epoch.settled.job().patience.toNanos();
    states = new MovingSums[members.size()];
    Arrays.fill(states, MovingSums.getDefaultInstance());
    outOfReach = new boolean[members.size()];
    heard = new HeardLinks(epoch.names);
  }

  /** Any link may work at some time, so there is nothing to check. */
  @Override
  public void connect() {
    epoch.startUnchecked();
  }

  @Override
  public void onState(Member member, MovingSums state, long now) {
    states[members.indexOf(member)] = state;
    heard.onState(members.indexOf(member), state);
    if (state.getTotals() > totals) members.forEach(each -> each.vouchedAt = now);
    totals = Math.max(totals, state.getTotals());
  }

  @Override
  public void onReport(Member member, Report report, long now) {
    onState(member, report.getMoving(), now);
    if (!report.hasSolved() || firstSolved != null) return;
    firstSolved = report;
    solvedAt = now;
  }

  @Override
  public boolean advances(SolveProgress progress) {
    long before = steps;
    steps = Math.max(steps, progress.getIterations() + progress.getPeriods().getCompleted());
    return steps > before;
  }

  @Override
  public boolean isSomeoneRoaming(long now) {
    return members.stream().anyMatch(member -> now - member.heardAt > timeoutNanos / 2);
  }

  /** No link matters by itself, and only a long stall calls for anything. */
  @Override
  public void recover(Recovery recovery, DirectedGraph graph, Optional<String> stuck, long now) {
    vouch(epoch.isResting(), now);
    if (totals > 0) epoch.onConnected(now);
    Optional<Report> standIn = standIn(now);
    if (standIn.isPresent()) {
      epoch.finishWith(standIn.get(), now);
    } else if (epoch.outdated().isPresent()) {
      recovery.restart(epoch.outdated().get(), Set.of(), now);
    } else if (stuck.isPresent()) {
      Optional<String> cause = epoch.diagnosis(epoch.earshot()).widestCause();
      epoch.listener.onDisconnected(
          stuck.get()
              + " If agents stay out of range for so long, raise --patience."
              + cause.map(text -> " Otherwise: " + text).orElse(""),
          cutOff(),
          now);
    } else if (recovery.isStalled(now) && missing() != 0 && those(id -> outOfReach[id]).isEmpty()) {
      Earshot earshot = epoch.earshot();
      int longest = members.stream().mapToInt(member -> member.longestDatagram).max().orElse(0);
      if (epoch.wanted.usable(earshot::carries).unreachable().isEmpty())
        recovery.narrow(epoch, longest, now);
      else if (totals == 0 || earshot.hears().stream().allMatch(BitSet::isEmpty))
        recovery.addUnicast(epoch, now);
    }
  }

  /** Notes whose terms are known to arrive. While the run is {@code resting}, none are due. */
  private void vouch(boolean resting, long now) {
    for (int id = 0; id < members.size(); id++) {
      Member member = members.get(id);
      boolean silent = now - member.heardAt > timeoutNanos;
      if (silent && !outOfReach[id])
        history.note(
            "link",
            member.name + " is out of the coordinator's reach. It stays while its terms arrive.",
            now);
      if (silent) member.computingMillis = -1;
      outOfReach[id] = silent;
    }
    long missing = missing();
    boolean noneDue = firstSolved != null || (resting && missing == 0);
    those(id -> noneDue || (missing != 0 && !has(missing, id)))
        .forEach(each -> each.vouchedAt = now);
  }

  /** Rounds say nothing here, as an agent's go on even while it hears nobody. */
  @Override
  public long progress() {
    return Arrays.stream(states).mapToLong(state -> state.getNews() + state.getTotals()).sum();
  }

  /**
   * A report for the agents that have sent none, once they need not be waited for. All terms are in
   * the result. Waiting only keeps the others on the air, to pass on the last total.
   */
  private Optional<Report> standIn(long now) {
    Report solved = firstSolved;
    List<Member> absent = members.stream().filter(epoch::awaits).toList();
    if (solved == null || absent.isEmpty()) return Optional.empty();
    for (Member member : absent) {
      int id = members.indexOf(member);
      boolean served = outOfReach[id] && holdsLatest(id);
      if (member.computingMillis >= 0 || (!served && now - solvedAt <= patienceNanos))
        return Optional.empty();
    }
    history.note(
        "warning",
        "No last report came from "
            + Ending.list(Member.names(absent))
            + ". The result includes all data, but lacks the test scores and warnings from there.",
        now);
    Solved own = solved.getSolved();
    return Optional.of(
        solved.toBuilder()
            .setSolved(Solved.newBuilder().setVerdict(own.getVerdict()).setDigest(own.getDigest()))
            .build());
  }

  /** Whose terms a sum lacks, and where, if one is under way. */
  @Override
  public Optional<String> holdUp(long now) {
    long missing = missing();
    if (missing == 0) return Optional.empty();
    boolean one = Long.bitCount(missing) == 1;
    return Optional.of(
        (one ? "The sum lacks the term of " : "The sum lacks the terms of ")
            + Ending.list(Member.names(those(id -> has(missing, id))))
            + (one ? ", which has not reached " : ", which have not reached ")
            + Ending.list(
                Member.names(those(id -> !outOfReach[id] && states[id].getMissing() == missing)))
            + ".");
  }

  @Override
  public List<Snapshot.LinkView> views() {
    return heard.views();
  }

  @Override
  public String graphFile() {
    return heard.graphFile();
  }

  @Override
  public List<String> awaitedBy(Member member) {
    int listener = members.indexOf(member);
    return Member.names(those(id -> listener >= 0 && has(states[listener].getMissing(), id)));
  }

  /** The agents whose terms are missing, unless no two others are left: that is the network. */
  private List<String> cutOff() {
    long missing = missing();
    return members.size() - Long.bitCount(missing) < 2
        ? List.of()
        : Member.names(those(id -> has(missing, id)));
  }

  /** The fewest terms that an agent lacks, since one that is cut off lacks everybody else's. */
  private long missing() {
    return IntStream.range(0, states.length)
        .filter(id -> !outOfReach[id] && states[id].getMissing() != 0)
        .mapToObj(id -> states[id].getMissing())
        .min(Comparator.comparingInt(Long::bitCount))
        .orElse(0L);
  }

  private boolean holdsLatest(int id) {
    return Arrays.stream(states)
        .anyMatch(state -> state.getTotals() == totals && has(state.getHolders(), id));
  }

  private List<Member> those(IntPredicate test) {
    return IntStream.range(0, members.size()).filter(test).mapToObj(members::get).toList();
  }

  private static boolean has(long agents, int id) {
    return (agents >>> id & 1) != 0;
  }
}
