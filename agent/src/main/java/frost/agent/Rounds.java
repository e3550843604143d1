package frost.agent;

import frost.agent.exchange.Exchange;
import frost.core.Vectors;
import frost.core.algorithm.Observation;
import frost.core.internal.stage.StagedMethod;
import frost.core.objective.ChangingObjective;
import frost.core.objective.Objective;
import frost.proto.v1.Report;
import frost.proto.v1.StageOrder;
import frost.proto.v1.Tick;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Runs ticks: it couples the engine, which computes off the event loop, to the exchange. */
final class Rounds {
  private final EngineSetup setup;
  private final Objective cost;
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
  private int frameLength;
  private boolean learning;
  private boolean waiting;

  Rounds(
      EngineSetup setup,
      Objective cost,
      Exchange exchange,
      int covered,
      Resumption resumption,
      Consumer<Work> schedule,
      boolean steady,
      BiConsumer<Report.Builder, Long> report) {
    this.setup = setup;
    this.cost = cost;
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
              if (tick.hasPeriod() && cost instanceof ChangingObjective changing)
                changing.advance(tick.getPeriod().getNumber(), tick.getPeriod().getSeconds());
              if (tick.hasBegin()) begin(tick.getBegin(), now);
              if (hasRounds) write();
              else conclude();
            },
            hasRounds ? this::publish : this::sendReport));
  }

  /** Starts the round's computation if its last frame has just come. */
  void poll() {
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
              conclude();
            },
            now -> {
              exchange.advance();
              sendReport(now);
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
    poll();
  }

  private void conclude() {
    outcome = Report.newBuilder();
    if (!tick.getEndsStage()) return;
    Observation seen = engine.observe();
    if (tick.hasPeriod()
        && cost instanceof ChangingObjective changing
        && Vectors.isFinite(seen.estimate()))
      changing.estimate(tick.getPeriod().getNumber(), seen.estimate().clone());
    outcome = setup.stages().report(seen).setStep(setup.step());
  }

  private void sendReport(long now) {
    report.accept(outcome, now);
  }
}
