package frost.agent.internal.sum;

import static java.util.Objects.requireNonNull;

import frost.agent.internal.cores.Coroutine;
import frost.agent.internal.mask.History;
import frost.core.Limits;
import frost.core.Vectors;
import frost.core.internal.solver.Standing;
import frost.core.internal.solver.Verdict;
import frost.core.internal.sum.ExactSum;
import frost.proto.Protocol;
import frost.proto.v1.Schema;
import frost.proto.v1.Solve;
import frost.proto.v1.SolveProgress;
import frost.proto.v1.Solved;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The solver at one agent, from a job's first epoch to its end. Each call computes until the solver
 * needs a total or has finished, and so belongs off the event loop.
 */
public final class SolverTask implements AutoCloseable {
  /** The longs of a frame, 16 MB. A longer term takes several passes. */
  public static final int LONGEST_FRAME = 1 << 21;

  /** All the totals of a run with the widest Hessian are fewer numbers, and take 512 MB at most. */
  private static final long MOST_KEPT = 1 << 26;

  /**
   * Where the solver stopped: it waits for the total of a term, or has solved.
   *
   * @param progress the last iteration since the pause before, if there was one
   */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  public record Pause(
      long @Nullable [] term, @Nullable Solved solved, SolveProgress.@Nullable Builder progress) {}

  public final Following following = new Following();
  private final Consumer<Answer> onAnswer;
  private final Consumer<Answer> onPeriod;
  private final Coroutine coroutine = new Coroutine(this::run);
  private final Ledger ledger = new Ledger(new CurrentEpoch());
  private @Nullable Seat seat;
  private long sums;
  private long @Nullable [] term;
  private long @Nullable [] total;
  private @Nullable Solved solved;
  private @Nullable Standing standing;
  private Schema standingSchema = Schema.getDefaultInstance();
  private boolean advanced;
  private double[] answer = {};

  public SolverTask(Consumer<Answer> onAnswer, Consumer<Answer> onPeriod) {
    this.onAnswer = onAnswer;
    this.onPeriod = onPeriod;
  }

  /** Goes on in a new epoch, whatever the solver was waiting for. */
  public Pause enter(Seat next) {
    if (seat != null && !seat.order().getGoal().equals(next.order().getGoal())) solved = null;
    seat = next;
    sums = 0;
    return resume(null);
  }

  /** Gives the total of the last pause's term. */
  public Pause resume(long @Nullable [] sum) {
    total = sum;
    term = null;
    advanced = false;
    coroutine.resume();
    Standing now = standing;
    boolean tells = advanced && now != null && seat().speaks();
    return new Pause(
        term, term == null ? solved : null, tells ? progress(requireNonNull(now)) : null);
  }

  /** How the job's own solve ended, if it has. */
  public Optional<Verdict.Ending> ending() {
    return Optional.ofNullable(solved)
        .filter(last -> !seat().order().getGoal().getAudit())
        .map(last -> Verdict.Ending.valueOf(last.getVerdict().getEnding()));
  }

  @Override
  public void close() {
    coroutine.close();
  }

  /** Once it has solved, the agent stays to tell any other that comes back. */
  private void run() {
    while (true) {
      try {
        ledger.catchUp();
      } catch (Ledger.Restart begun) {
        boolean finished = false;
        while (!finished) finished = solveToTheEnd();
      }
      coroutine.suspend();
    }
  }

  private boolean solveToTheEnd() {
    solved = null;
    try {
      Seat begun = seat();
      Solved found =
          begun.order().getGoal().hasFollow()
              ? following.run(begun, ledger.start(), ledger, this::onPeriod)
              : Fitting.solve(begun, ledger.start(), ledger, this::onIteration);
      double[] x = Protocol.toArray(found.getVerdict().getStanding().getEstimateList());
      Verdict.Ending ending = Verdict.Ending.valueOf(found.getVerdict().getEnding());
      boolean answers = ending.hasAnswer() && !begun.order().getGoal().getAudit();
      if (answers && !Arrays.equals(x, answer)) {
        answer = x;
        Answer told = Answer.of(begun, ending, x.clone());
        onAnswer.accept(told);
        begun.site().answer(told.outcome(), x.clone());
      }
      solved = found;
      return true;
    } catch (Ledger.Restart again) {
      return false;
    }
  }

  private SolveProgress.Builder progress(Standing at) {
    SolveProgress.Builder progress = Fitting.progress(at);
    return seat().order().getGoal().hasFollow() ? following.describe(progress) : progress;
  }

  private void onPeriod(Standing last) {
    onIteration(last);
    onPeriod.accept(Answer.of(seat(), Answer.FOLLOWED, last.estimate()));
  }

  private void onIteration(Standing latest) {
    standing = latest;
    standingSchema = seat().epoch().getSchema();
    advanced = true;
  }

  private long[] add(long[] own, History history) {
    seat().masks().hide(own, history);
    for (int from = 0; from < own.length; from += LONGEST_FRAME) {
      int length = Math.min(LONGEST_FRAME, own.length - from);
      term = length == own.length ? own : Arrays.copyOfRange(own, from, from + length);
      coroutine.suspend();
      if (total == null) throw new Ledger.EpochOver();
      System.arraycopy(total, 0, own, from, length);
      total = null;
      sums++;
    }
    return own;
  }

  private Seat seat() {
    return requireNonNull(seat);
  }

  private final class CurrentEpoch implements Ledger.Epoch {
    @Override
    public Solve order() {
      return seat().order();
    }

    @Override
    public History problem() {
      return seat().problem();
    }

    @Override
    public int id() {
      return seat().epoch().getId();
    }

    @Override
    public ExactSum sum(History history) {
      return new ExactSum(own -> add(own, history), id(), seat().epoch().getAgents());
    }

    @Override
    public boolean hasRoundsLeft() {
      return seat().mayAdd().test(sums);
    }

    /** No certified fit takes more than a thousand iterations of a few sums each. */
    @Override
    public long numbersToKeep() {
      long p = seat().objective().dimension();
      // Past periods cannot be replayed, as the cost has changed since.
      if (order().getGoal().hasFollow()) return 0;
      return seat().mayReturn() && p <= Limits.WIDEST_HESSIAN
          ? Math.min(MOST_KEPT, 1_000 * (p + 8) * (p + 8))
          : 0;
    }

    @Override
    public double[] standing() {
      if (standing == null) return new double[1];
      double[] iterations = {(double) standing.iterations()};
      return standingSchema.equals(seat().epoch().getSchema())
          ? Vectors.joined(iterations, standing.estimate())
          : iterations;
    }
  }
}
