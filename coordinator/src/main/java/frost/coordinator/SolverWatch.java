package frost.coordinator;

import static java.util.Objects.requireNonNull;

import frost.coordinator.internal.Solution;
import frost.coordinator.report.Fit;
import frost.core.Limits;
import frost.core.internal.solver.Verdict;
import frost.core.internal.stage.PilotOptions;
import frost.core.internal.sum.PiecewiseSum;
import frost.data.Text;
import frost.model.family.ModelSpec;
import frost.model.inference.GoodnessSurvey;
import frost.proto.Protocol;
import frost.proto.internal.Capabilities;
import frost.proto.v1.PooledVerdict;
import frost.proto.v1.Report;
import frost.proto.v1.Scores;
import frost.proto.v1.Solve;
import frost.proto.v1.SolveGoal;
import frost.proto.v1.SolveProgress;
import frost.proto.v1.Solved;
import frost.proto.v1.Tick;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows the agents while they solve by themselves. It books what they report, and decides
 * nothing.
 */
final class SolverWatch {
  private final Epoch epoch;
  final SettledJob settled;
  private final RunHistory history;
  private final boolean audit;
  private int passRounds;
  private long done;
  private @Nullable SolveProgress latest;
  private List<Solved> answers = List.of();

  /** The job's time when the agents last told of their round; NaN once no more is to come. */
  private double toldAt;

  /** {@code done} is the epoch's rounds so far, which are a method's own if this is its audit. */
  SolverWatch(Epoch epoch, int passRounds, long done, boolean audit, long now) {
    this.epoch = epoch;
    this.passRounds = passRounds;
    this.done = done;
    this.audit = audit;
    settled = epoch.settled;
    history = epoch.history;
    toldAt = history.seconds(now);
  }

  Solve.Builder order(double[] start, long now) {
    List<Member> members = epoch.members;
    Job job = settled.job();
    SolveGoal.Builder goal =
        settled
            .goal()
            .setTolerance(job.tolerance * (audit ? PilotOptions.AUDIT_SHARE : 1))
            .addAllStart(Protocol.toList(start))
            .setAgents(members.size())
            .setLineup(job.lineup.digest(members))
            .setAudit(audit);

    // An older agent may still join later. The goal then changes, and all begin again.
    boolean quick = epoch.coordinator.roster.capabilities.allHave(Capabilities.QUICK_SOLVER);
    if (quick && settled.spec() != null && goal.getCurvature() == SolveGoal.Curvature.CHEAPER)
      goal.setCurvature(SolveGoal.Curvature.LBFGS_FIRST);
    goal.setPiecewise(quick && PiecewiseSum.suits(settled.dimension()));

    // Only a fit too wide for a Hessian goes on from the latest estimate. Others begin again, which
    // is quick and gives the same bits. A site with rules takes no estimate from the coordinator.
    boolean wide =
        !audit
            && settled.dimension() > Limits.WIDEST_HESSIAN
            && members.stream()
                .noneMatch(member -> member.call.getNeedsAllSites() || member.call.getWantsPlan());
    Solve.Builder order =
        Solve.newBuilder()
            .setGoal(goal)
            .setRoundsLeft(Math.max(0, job.maxRounds(settled.algorithm()) - history.rounds))
            .setResuming(!audit && history.epoch > 1)
            .addAllLatest(Protocol.toList(wide ? members.get(0).estimate : new double[0]))
            .setPaced(job.tickRounds > 0 || !job.tickInterval.isZero());
    history.task.addTo(order, quick, now);
    return order;
  }

  /** A tick is whole sums, and at least one. */
  Tick nextTick() {
    return Tick.newBuilder().setThroughRound(done + Math.max(1, settled.job().tickRounds)).build();
  }

  void onProgress(SolveProgress progress, long now) {
    countTo(progress.getRound());
    toldAt = history.seconds(now);
    if (latest != null && progress.getWholeHessian() && !latest.getWholeHessian())
      history.note(
          "mixing", "L-BFGS has not proved an optimum, so the whole Hessian takes over.", now);
    latest = progress;
    history.noteIdle(progress.getIdleList().stream().map(settled::parameterName).toList(), now);
    if (audit) return;
    history.task.onProgress(progress, now);
    history.iterations = Math.max(history.iterations, progress.getIterations());
    history.record(progress.getLoss(), progress.getDistance(), 0, now);
    double[] estimate = estimate();
    for (Member member : epoch.members) member.estimate = estimate;
  }

  /** The epoch was broken off, and an agent says how far it had come. Only the first is heeded. */
  void onBrokenOff(long round) {
    if (audit || Double.isNaN(toldAt) || round <= done) return;
    countTo(round);
    history.redateEventsAfter(toldAt);
    toldAt = Double.NaN;
  }

  /** Takes every agent's report, and tells whether they have solved. */
  boolean onReports(List<Report> reports, long now) {
    countTo(reports.stream().mapToLong(Report::getRound).max().orElseThrow());
    if (!reports.stream().allMatch(Report::hasSolved)) return false;
    // The last snapshot is taken before any further heartbeat.
    for (Member member : epoch.members) member.round = history.rounds;
    answers = reports.stream().map(Report::getSolved).toList();
    long movingSums = reports.get(0).getMoving().getTotals();
    if (movingSums > 0) passRounds = (int) Math.round((double) done / (double) movingSums);
    history.pooledRows = pooled().getRows();
    if (pooled().getRefusal().isEmpty()) onProgress(pooled().getStanding(), now);

    history.siteWarnings.clear();
    for (int id = 0; id < answers.size(); id++) {
      for (String warning : answers.get(id).getWarningsList())
        history.siteWarnings.add("Site " + Text.quote(epoch.names.get(id)) + ": " + warning);
    }
    return true;
  }

  boolean isOver() {
    return !answers.isEmpty();
  }

  /** Whether all agents hold the same verdict and estimate, as they do unless one is broken. */
  boolean isUnanimous() {
    return answers.stream().allMatch(answer -> answer.getDigest() == answers.get(0).getDigest());
  }

  long done() {
    return done;
  }

  double[] estimate() {
    return Protocol.toArray(requireNonNull(latest).getEstimateList());
  }

  Verdict verdict() {
    PooledVerdict sent = pooled();
    return new Verdict(
        Verdict.Ending.fromWire(sent.getEnding()),
        sent.getStanding().getDistance(),
        sent.getParametersList(),
        Protocol.toArray(sent.getUnitsList()),
        Protocol.toArray(sent.getCovarianceList()),
        Protocol.toArray(sent.getSandwichList()));
  }

  /** A verdict in words. The names are of the agents whose gradient contradicts their value. */
  Conclusion words(Verdict verdict, List<String> mismatched) {
    Optional<String> shared = SharingWords.of(settled, verdict, names(Solved::getPrivateFault));
    if (shared.isPresent())
      return Verdicts.warned(Conclusion.of(verdict.ending(), shared.get()), mismatched);
    return new Verdicts(epoch, requireNonNull(fit()).solution())
        .of(verdict, names(Solved::getUndefined), mismatched);
  }

  /** The agents whose own answer says so. */
  List<String> names(Predicate<Solved> says) {
    return epoch.named(id -> id < answers.size() && says.test(answers.get(id)));
  }

  /** The latest that is known, if the agents have reported anything. */
  @Nullable Fit fit() {
    if (latest == null) return null;
    Verdict verdict = answers.isEmpty() ? Verdict.of(Verdict.Ending.STALLED) : verdict();
    double[] x = estimate();
    Map<String, Scores> scores = new TreeMap<>();
    for (int id = 0; id < answers.size(); id++) {
      if (answers.get(id).hasScores()) scores.put(epoch.names.get(id), answers.get(id).getScores());
    }
    ModelSpec spec = settled.spec();
    return new Fit(
        settled.schema(),
        epoch.names,
        x,
        Collections.nCopies(epoch.names.size(), x),
        latest.getLoss(),
        verdict.distance(),
        0,
        IntStream.range(0, verdict.covariance().length == 0 ? 0 : x.length)
            .mapToObj(j -> verdict.covariance()[j * (j + 3) / 2])
            .toList(),
        scores,
        new Solution(
            verdict.ending() == Verdict.Ending.CERTIFIED,
            "exact",
            passRounds,
            latest.getWholeHessian() ? "full" : "lbfgs",
            verdict.covariance(),
            verdict.sandwich(),
            latest.getLoss(),
            settled.topology().label(),
            Protocol.toArray(latest.getUsageList())),
        spec == null || answers.isEmpty() || !pooled().hasStatistics()
            ? null
            : GoodnessSurvey.result(
                spec, pooled().getStatistics(), history.rows(epoch.members, settled.schema())));
  }

  PooledVerdict pooled() {
    return answers.get(0).getVerdict();
  }

  private void countTo(long round) {
    long more = Math.max(0, round - done);
    history.rounds += more;
    if (audit) history.auditRounds += more;
    done += more;
  }
}
