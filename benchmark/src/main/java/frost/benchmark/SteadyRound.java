package frost.benchmark;

import frost.agent.exchange.Counters;
import frost.agent.exchange.Exchange;
import frost.agent.exchange.Medium;
import frost.agent.exchange.Wire;
import frost.core.Model;
import frost.core.algorithm.Algorithms;
import frost.core.algorithm.Directive;
import frost.core.algorithm.Engine;
import frost.core.algorithm.Place;
import frost.core.algorithm.Tuning;
import frost.core.objective.Dataset;
import frost.core.objective.Regression;
import frost.core.objective.Rows;
import frost.proto.v1.Configure;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import javax.crypto.spec.SecretKeySpec;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One agent's round of frost with one in-neighbour, without the socket. Run it with -prof gc. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(2)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class SteadyRound {
  private final Side[] plain = pair(false);
  private final Side[] encrypted = pair(true);
  private long now;

  @Benchmark
  public void plain() {
    round(plain);
  }

  @Benchmark
  public void encrypted() {
    round(encrypted);
  }

  private void round(Side[] sides) {
    now += 1_000_000;
    for (Side side : sides) side.send(now);
    for (Side side : sides) side.mix();
  }

  private static Side[] pair(boolean keyed) {
    Side[] sides = new Side[2];
    Arrays.setAll(sides, id -> new Side(id, keyed, sides));
    return sides;
  }

  private static final class Side implements Medium {
    private final int id;
    private final Side[] sides;
    private final Engine engine;
    private final Exchange exchange;
    private final double[][] frames = new double[2][];
    private double[] frame = {};

    Side(int id, boolean keyed, Side[] sides) {
      this.id = id;
      this.sides = sides;
      Random random = new Random(id);
      Dataset data =
          Dataset.of(
              Rows.dense(34, 13, random.doubles(34 * 13).toArray()),
              random.ints(34, 0, 2).asDoubleStream().toArray());
      engine =
          new Engine(
              Algorithms.FROST,
              new Place(id, 2, new double[] {0.5, 0.5}, null),
              Regression.of(Model.LOGISTIC, data, 2, 1, 2, 1),
              new double[14],
              Tuning.ofStep(1e-3));
      engine.begin(Directive.of(Directive.Action.ITERATE));
      Configure epoch = Configure.newBuilder().setAgents(2).setId(id).build();
      exchange =
          new Exchange(
              new Wire(
                  epoch,
                  keyed ? new SecretKeySpec(new byte[32], "AES") : null,
                  this,
                  new Counters()),
              Long.MAX_VALUE);
      exchange.start(new int[] {1 - id}, 3, engine.longestFrame(), 0);
    }

    void send(long now) {
      frame = exchange.claim();
      if (frame.length == 0) frame = new double[engine.frameLength()];
      engine.writeFrame(frame);
      exchange.publish(frame, frame.length, now);
    }

    void mix() {
      exchange.gather(frame, frame.length, frames);
      engine.mix(frames);
      exchange.advance();
    }

    @Override
    public void send(int audience, byte[] datagram, int length) {
      sides[1 - id].exchange.onDatagram(datagram, length, 0);
    }

    @Override
    public int datagramBytes() {
      return 1_472;
    }

    @Override
    public int bufferBytes() {
      return 1 << 20;
    }
  }
}
