package frost.agent;

import frost.agent.exchange.Exchange;
import frost.agent.internal.tick.TickedPeriods;
import frost.core.algorithm.Observation;
import frost.core.internal.stage.StagedMethod;
import frost.proto.v1.Report;
import frost.proto.v1.StageOrder;
import frost.proto.v1.Tick;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Runs ticks: it couples the engine, which computes off the event loop, to the exchange. */
final class Rounds {
  private final EngineSetup setup;
  private final TickedPeriods periods;
  private final StagedMethod engine;
  private final Exchange exchange;
  private final Resumption resumption;
  private final Consumer<Work> schedule;
  private final BiConsumer<Report.Builder, Long> report;
  private final double[][] frames;

  /** Whether one round's time foretells the next's; see {@link Work#repeats}. */
  private final boolean steady;

  private Tick tick = Tick.getDefaultInstance();
  private Report.Builder outcome = Report.newBuilder();
  private Work round;
  private StageOrder.Action action = StageOrder.Action.HALVE;
  private double[] frame = {};
  private long tickedAt;
  private int frameLength;
  private boolean learning;
  private boolean waiting;

  Rounds(
      EngineSetup setup,
      TickedPeriods periods,
      Exchange exchange,
      int covered,
      Resumption resumption,
      Consumer<Work> schedule,
      boolean steady,
      BiConsumer<Report.Builder, Long> report) {
    this.setup = setup;
    this.periods = periods;
    this.engine = setup.engine();
    this.exchange = exchange;
    this.resumption = resumption;
    this.schedule = schedule;
    this.report = report;
    this.steady = steady;
    round = new Work(steady, this::mixAndWrite, this::afterRound);
    frames = new double[covered][];
  }

  void onTick(Tick next, long now) {
    tick = next;
    tickedAt = now;
    boolean hasRounds = tick.getThroughRound() > exchange.round();
    if (hasRounds) frame = exchange.claim();
    if (tick.hasBegin()
        && (tick.getBegin().getAction() != action
            || tick.getBegin().getSolver().getLearning() != learning)) {
      // Rounds of another kind take another time, which the driver must learn afresh.
      action = tick.getBegin().getAction();
      learning = tick.getBegin().getSolver().getLearning();
      round = new Work(steady, this::mixAndWrite, this::afterRound);
    }
    schedule.accept(
        new Work(
            false,
            () -> {
              if (tick.hasPeriod()) periods.begin(tick.getPeriod(), now);
              if (tick.hasBegin()) begin(tick.getBegin(), now);
              if (hasRounds) write();
              else conclude(now);
            },
            hasRounds ? this::publish : this::sendReport));
  }

  /** Starts the round's computation if its last frame has just come. */
  void poll(long now) {
    if (!waiting || !exchange.isComplete()) return;
    waiting = false;
    exchange.gather(frame, frameLength, frames);
    if (exchange.round() + 1 < tick.getThroughRound()) {
      frame = exchange.claim();
      schedule.accept(round);
      return;
    }
    schedule.accept(
        new Work(
            false,
            () -> {
              engine.mix(frames);
              conclude(now);
            },
            then -> {
              exchange.advance();
              sendReport(then);
            }));
  }

  private void begin(StageOrder order, long now) {
    // The coordinator iterates only from an estimate that it has accepted.
    if (order.getAction() == StageOrder.Action.ITERATE && !order.getAudit())
      resumption.save(engine, now);
    engine.begin(setup.stages().directive(order));
  }

  private void write() {
    frameLength = engine.frameLength();
    if (frame.length < frameLength) frame = new double[frameLength];
    engine.writeFrame(frame);
  }

  private void mixAndWrite() {
    engine.mix(frames);
    write();
  }

  private void afterRound(long now) {
    exchange.advance();
    publish(now);
  }

  private void publish(long now) {
    exchange.publish(frame, frameLength, now);
    waiting = true;
    poll(now);
  }

  private void conclude(long now) {
    outcome = Report.newBuilder();
    if (!tick.getEndsStage()) return;
    Observation seen = engine.observe();
    if (tick.hasPeriod()) {
      resumption.followed(tick.getPeriod(), tickedAt);
      periods.end(tick.getPeriod(), seen.estimate(), now);
    }
    outcome = setup.stages().report(seen).setStep(setup.step());
  }

  private void sendReport(long now) {
    if (!tick.hasPeriod()) resumption.addFollowed(outcome, now);
    report.accept(outcome, now);
  }
}
