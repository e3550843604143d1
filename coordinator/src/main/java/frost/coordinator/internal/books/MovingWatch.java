package frost.coordinator.internal.books;

import frost.proto.v1.MovingSums;
import frost.proto.v1.Report;
import frost.proto.v1.SolveProgress;
import frost.proto.v1.Solved;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How the sums on a moving graph stand, as told by the agents within the coordinator's reach. They
 * vouch for the others, whose terms they receive.
 */
public final class MovingWatch {
  private final List<Member> members;
  private final RunHistory history;
  private final long timeoutNanos;
  private final long patienceNanos;
  private final MovingSums[] states;
  private final boolean[] outOfReach;
  private long totals;
  private long steps = -1;
  private @Nullable Report firstSolved;
  private long solvedAt;

  public MovingWatch(
      List<Member> members, RunHistory history, Duration timeout, Duration patience) {
    this.members = members;
    this.history = history;
    timeoutNanos = timeout.toNanos();
    patienceNanos = patience.toNanos();
    states = new MovingSums[members.size()];
    Arrays.fill(states, MovingSums.getDefaultInstance());
    outOfReach = new boolean[members.size()];
  }

  public void onState(Member member, MovingSums state, long now) {
    states[members.indexOf(member)] = state;
    if (state.getTotals() > totals) members.forEach(each -> each.vouchedAt = now);
    totals = Math.max(totals, state.getTotals());
  }

  public void onReport(Member member, Report report, long now) {
    onState(member, report.getMoving(), now);
    if (!report.hasSolved() || firstSolved != null) return;
    firstSolved = report;
    solvedAt = now;
  }

  /** Every agent tells of each iteration or period. This is true for the first to do so. */
  public boolean advances(SolveProgress progress) {
    long before = steps;
    steps = Math.max(steps, progress.getIterations() + progress.getPeriods().getCompleted());
    return steps > before;
  }

  /** While the run is {@code resting}, no terms are due. */
  public void onTime(boolean resting, long now) {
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

  public long totals() {
    return totals;
  }

  /** Rises while any agent learns anything. An agent's rounds go on even while it hears nobody. */
  public long progress() {
    return Arrays.stream(states).mapToLong(state -> state.getNews() + state.getTotals()).sum();
  }

  /** Whether a sum is under way, and all agents can say so. */
  public boolean allAreSumming() {
    return missing() != 0 && those(id -> outOfReach[id]).isEmpty();
  }

  /**
   * A report for the agents that have sent none, once they need not be waited for. All terms are in
   * the result. Waiting only keeps the others on the air, to pass on the last total.
   */
  public Optional<Report> standIn(Predicate<Member> awaited, long now) {
    Report solved = firstSolved;
    List<Member> absent = members.stream().filter(awaited).toList();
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
            + Ending.list(names(absent))
            + ". The result includes all data, but lacks the test scores and warnings from there.",
        now);
    Solved own = solved.getSolved();
    return Optional.of(
        solved.toBuilder()
            .setSolved(Solved.newBuilder().setVerdict(own.getVerdict()).setDigest(own.getDigest()))
            .build());
  }

  /** Whose terms a sum lacks, and where, if one is under way. */
  public Optional<String> holdUp() {
    long missing = missing();
    if (missing == 0) return Optional.empty();
    boolean one = Long.bitCount(missing) == 1;
    return Optional.of(
        (one ? "The sum lacks the term of " : "The sum lacks the terms of ")
            + Ending.list(names(those(id -> has(missing, id))))
            + (one ? ", which has not reached " : ", which have not reached ")
            + Ending.list(names(those(id -> !outOfReach[id] && states[id].getMissing() == missing)))
            + ".");
  }

  /** The agents whose terms are missing, unless no two others are left: that is the network. */
  public List<String> cutOff() {
    long missing = missing();
    return members.size() - Long.bitCount(missing) < 2
        ? List.of()
        : names(those(id -> has(missing, id)));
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

  private static List<String> names(List<Member> some) {
    return some.stream().map(member -> member.name).toList();
  }

  private static boolean has(long agents, int id) {
    return (agents >>> id & 1) != 0;
  }
}
