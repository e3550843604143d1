package frost.agent.internal.task;

import static java.util.Objects.requireNonNull;

import frost.agent.internal.cores.Coroutine;
import frost.agent.internal.mask.History;
import frost.agent.internal.sum.Summing;
import frost.core.Limits;
import frost.core.Vectors;
import frost.core.internal.solver.Verdict;
import frost.core.internal.sum.ExactSum;
import frost.core.objective.Objective;
import frost.model.study.UnitsCheck;
import frost.proto.Protocol;
import frost.proto.v1.Schema;
import frost.proto.v1.Solve;
import frost.proto.v1.SolveProgress;
import frost.proto.v1.Solved;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs a job's task at one agent, from the first epoch to the end. After {@link #enter}, {@link
 * #wake} or {@link #give}, a turn of its {@link #coroutine} computes until the next {@link #pause}.
 */
public final class TaskRunner implements AutoCloseable {
  /**
   * Where the task stopped: it waits for the total of a term, rests, or has finished.
   *
   * @param restsUntil {@link Long#MAX_VALUE} unless it rests
   * @param progress the latest since the pause before, if there was any
   */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  public record Pause(
      long @Nullable [] term,
      long restsUntil,
      @Nullable Solved solved,
      SolveProgress.@Nullable Builder progress) {}

  private final List<Task> tasks = Task.all();
  private final Consumer<Answer> onAnswer;
  private final Consumer<Answer> onInterim;
  private final EstimateFeed feed;
  private final Coroutine coroutine = new Coroutine(this::run);
  private final Surroundings surroundings = new Surroundings();
  private final Ledger ledger = new Ledger(surroundings);
  private @Nullable Assignment job;
  private long sums;
  private long now;
  private long restsUntil;
  private long @Nullable [] term;
  private long @Nullable [] total;
  private @Nullable Solved solved;
  private SolveProgress standing = SolveProgress.getDefaultInstance();
  private Schema standingSchema = Schema.getDefaultInstance();
  private boolean advanced;
  private volatile boolean askedToStop;
  private double[] answer = {};

  public TaskRunner(Consumer<Answer> onAnswer, Consumer<Answer> onInterim, EstimateFeed feed) {
    this.feed = feed;
    this.onAnswer = onAnswer;
    this.onInterim = onInterim;
  }

  /** Goes on in a new epoch, whatever the task was waiting for. */
  public void enter(Assignment next, long nanos) {
    if (job != null && !job.goal().equals(next.goal())) solved = null;
    job = next;
    sums = 0;
    give(null, nanos);
  }

  /** Unlike the other calls, it may come while the task computes. */
  public void askToStop() {
    askedToStop = true;
  }

  public boolean isAskedToStop() {
    return askedToStop;
  }

  /** Ends a rest. */
  public void wake(long nanos) {
    give(new long[0], nanos);
  }

  /** Gives the total of the last pause's term. */
  public void give(long @Nullable [] sum, long nanos) {
    total = sum;
    now = nanos;
    term = null;
    restsUntil = Long.MAX_VALUE;
    advanced = false;
  }

  public Coroutine coroutine() {
    return coroutine;
  }

  public Pause pause() {
    return new Pause(
        term,
        restsUntil,
        term == null ? solved : null,
        advanced && job().speaks() ? standing.toBuilder() : null);
  }

  /** Whether the job's own task, rather than an audit, has ended well. */
  public boolean hasConverged() {
    return solved != null
        && !job().goal().getAudit()
        && Verdict.Ending.fromWire(solved.getVerdict().getEnding()).isConvergence();
  }

  @Override
  public void close() {
    coroutine.close();
  }

  /** Once it has finished, the agent stays to tell any other that comes back. */
  private void run() {
    while (true) {
      try {
        ledger.catchUp();
      } catch (Ledger.Restart begun) {
        do solved = null;
        while (!runToTheEnd(job()));
      }
      coroutine.suspend();
    }
  }

  private boolean runToTheEnd(Assignment begun) {
    try {
      UnitsCheck sum = new UnitsCheck(begun.site().rows(), begun.epoch().getSchema(), ledger);
      Solved found = Gated.run(task(), begun, ledger.start(), sum, surroundings);
      solved = found.toBuilder().addAllWarnings(sum.warnings()).build();
      return true;
    } catch (Ledger.Restart again) {
      return false;
    }
  }

  private long[] add(long[] own, History history) {
    job().masks().hide(own, history);
    for (int from = 0; from < own.length; from += Summing.LONGEST_FRAME) {
      int length = Math.min(Summing.LONGEST_FRAME, own.length - from);
      term = length == own.length ? own : Arrays.copyOfRange(own, from, from + length);
      coroutine.suspend();
      if (total == null) throw new Ledger.EpochOver();
      System.arraycopy(total, 0, own, from, length);
      total = null;
      sums++;
    }
    return own;
  }

  private Task task() {
    return tasks.stream().filter(task -> task.isAskedFor(job())).findFirst().orElseThrow();
  }

  private Assignment job() {
    return requireNonNull(job);
  }

  /** The epoch under way, as the ledger and the task see it. */
  private final class Surroundings implements Ledger.Epoch, Task.Host {
    @Override
    public Solve order() {
      return job().order();
    }

    @Override
    public History problem() {
      return job().problem();
    }

    @Override
    public int id() {
      return job().epoch().getId();
    }

    @Override
    public ExactSum sum(History history) {
      return new ExactSum(own -> add(own, history), id(), job().epoch().getAgents());
    }

    @Override
    public boolean hasRoundsLeft() {
      return job().mayAdd().test(sums);
    }

    @Override
    public boolean isRepeatable() {
      Objective cost = job().cost();
      return job().mayReturn()
          && task().canBeReplayed()
          && (cost == null || cost.dimension() <= Limits.WIDEST_HESSIAN);
    }

    @Override
    public double[] standing() {
      double[] iterations = {(double) standing.getIterations()};
      return standingSchema.equals(job().epoch().getSchema())
          ? Vectors.joined(iterations, Protocol.toArray(standing.getEstimateList()))
          : iterations;
    }

    @Override
    public long now() {
      return now;
    }

    @Override
    public void restUntil(long nanos) {
      while (true) {
        restsUntil = nanos;
        coroutine.suspend();
        if (total != null) return;
        // A new epoch has begun, in which the others wait for this agent to compare ledgers.
        ledger.catchUp();
      }
    }

    @Override
    public boolean isAskedToStop() {
      return askedToStop;
    }

    @Override
    public EstimateFeed feed() {
      return feed;
    }

    @Override
    public void progress(SolveProgress.Builder progress) {
      standing = progress.build();
      standingSchema = job().epoch().getSchema();
      advanced = true;
    }

    /** A task that is replayed comes to the same answer, which is handed over once. */
    @Override
    public void answer(Answer told) {
      if (Arrays.equals(told.estimate(), answer)) return;
      answer = told.estimate().clone();
      onAnswer.accept(told);
      told.site().answer(told.outcome(), answer.clone());
    }

    @Override
    public void interim(Answer told) {
      onInterim.accept(told);
    }
  }
}
