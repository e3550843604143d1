package frost.core.algorithm;

import frost.core.graph.DirectedGraph;
import frost.core.graph.Weights;
import frost.core.objective.Objective;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** All agents' engines with frames handed over directly: a method without a network. */
public final class Lockstep {
  private final List<Engine> engines = new ArrayList<>();
  private final int[][] covered;
  private final double[][] frames;
  private final double[][][] heard;

  /** With equal weights, or those that the method needs; the functions are of the agent's ID. */
  public Lockstep(
      Algorithm algorithm,
      DirectedGraph graph,
      List<? extends Objective> objectives,
      IntFunction<double[]> start,
      IntFunction<Tuning> tuning) {
    int n = graph.size();
    algorithm.check(graph, IntStream.range(0, n).mapToObj(i -> "agent " + i).toList());
    covered = new int[n][];
    frames = new double[n][0];
    heard = new double[n][][];
    for (int i = 0; i < n; i++) {
      covered[i] = Weights.covered(i, graph.inNeighbours(i));
      heard[i] = new double[covered[i].length][];
      double[] weights =
          algorithm.needs() instanceof Algorithm.DoublyStochastic
              ? Weights.metropolis(graph, i)
              : Weights.EQUAL.row(Collections.nCopies(covered[i].length, ""), 0);
      OutDegree outDegree =
          algorithm.needs() instanceof Algorithm.ColumnStochastic
              ? new OutDegree(graph.outDegree(i))
              : null;
      engines.add(
          new Engine(
              algorithm,
              new Place(i, n, weights, outDegree, covered[i]),
              objectives.get(i),
              start.apply(i),
              tuning.apply(i)));
    }
  }

  public void begin(Directive directive) {
    for (int i = 0; i < engines.size(); i++) {
      engines.get(i).begin(directive);
      frames[i] = new double[engines.get(i).frameLength()];
    }
  }

  public void round() {
    for (int i = 0; i < frames.length; i++) engines.get(i).writeFrame(frames[i]);
    for (int i = 0; i < frames.length; i++) {
      for (int k = 0; k < covered[i].length; k++) heard[i][k] = frames[covered[i][k]];
      engines.get(i).mix(heard[i]);
    }
  }

  /** Ends the stage. */
  public List<Observation> observe() {
    return engines.stream().map(Engine::observe).toList();
  }

  public List<double[]> estimates() {
    return engines.stream().map(Engine::estimate).toList();
  }

  /** A copy of what the agent would broadcast next. */
  public double[] frame(int agent) {
    double[] frame = new double[engines.get(agent).frameLength()];
    engines.get(agent).writeFrame(frame);
    return frame;
  }
}
