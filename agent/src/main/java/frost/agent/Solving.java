package frost.agent;

import static java.util.Objects.requireNonNull;

import frost.agent.exchange.Exchange;
import frost.agent.internal.sum.Summing;
import frost.agent.internal.task.Assignment;
import frost.agent.internal.task.TaskRunner;
import frost.proto.v1.Configure;
import frost.proto.v1.FromAgent;
import frost.proto.v1.Report;
import frost.proto.v1.SolveProgress;
import frost.proto.v1.Solved;
import frost.proto.v1.Tick;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** One order to solve: it couples the task, which computes off the event loop, to the sums. */
final class Solving {
  private final TaskRunner task;
  private final Summing summing;
  private final Exchange exchange;
  private final Configure epoch;
  private final BiConsumer<Report.Builder, Long> report;
  private final AgentProcess process;
  private long throughRound;
  private long @Nullable [] heldTerm;
  private long restsUntil = Long.MAX_VALUE;
  private boolean over;
  private boolean speaks;

  Solving(
      TaskRunner task,
      Summing summing,
      Exchange exchange,
      Configure epoch,
      AgentProcess process,
      BiConsumer<Report.Builder, Long> report) {
    this.report = report;
    this.task = task;
    this.summing = summing;
    this.exchange = exchange;
    this.epoch = epoch;
    this.process = process;
  }

  void begin(Assignment job, long now) {
    speaks = job.speaks();
    throughRound = job.order().getPaced() ? 0 : Long.MAX_VALUE;
    takeTurn(() -> task.enter(job, now));
  }

  boolean isOver() {
    return over;
  }

  void onTick(Tick tick, long now) {
    throughRound = tick.getThroughRound();
    sum(requireNonNull(heldTerm), now);
  }

  /** Has the task go on if its total has just come. */
  void poll(long now) {
    long[] total = summing.poll(now);
    if (total == null) return;
    process.progressed();

    takeTurn(() -> task.give(total, now));
  }

  private void takeTurn(Runnable preparation) {
    process.schedule(new Work(preparation, task.coroutine(), this::onPause));
  }

  private void onPause(long now) {
    TaskRunner.Pause pause = task.pause();
    SolveProgress.Builder progress = pause.progress();
    Solved solved = pause.solved();
    restsUntil = pause.restsUntil();
    if (solved == null) {
      if (progress != null)
        process.mention(
            FromAgent.newBuilder()
                .setEpoch(epoch.getEpoch())
                .setProgress(progress.setRound(exchange.round())));
      long[] term = pause.term();
      if (term == null) onTime(now);
      else sum(term, now);
    } else {
      over = true;

      report.accept(
          Report.newBuilder()
              .setSolved(speaks ? solved : solved.toBuilder().clearVerdict().build()),
          now);
    }
  }

  /** When the task's rest ends. */
  long due() {
    return restsUntil != Long.MAX_VALUE && task.isAskedToStop() ? 0 : restsUntil;
  }

  void onTime(long now) {
    if (now < due()) return;
    restsUntil = Long.MAX_VALUE;
    takeTurn(() -> task.wake(now));
  }

  private void sum(long[] term, long now) {
    heldTerm = summing.commonRound() < throughRound ? null : term;
    if (heldTerm != null) {
      report.accept(Report.newBuilder(), now);
      return;
    }
    summing.begin(term, now);
    poll(now);
  }
}
