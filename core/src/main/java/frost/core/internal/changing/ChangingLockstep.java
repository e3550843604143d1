package frost.core.internal.changing;

import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Directive;
import frost.core.algorithm.Local;
import frost.core.algorithm.Method;
import frost.core.algorithm.OutDegree;
import frost.core.algorithm.Place;
import frost.core.algorithm.Tuning;
import frost.core.graph.DirectedGraph;
import frost.core.graph.Weights;
import frost.core.internal.stage.MethodRun;
import frost.core.internal.stage.PerronWeights;
import frost.core.objective.Objective;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;

/** All agents of a method with a step, on links that change. */
public final class ChangingLockstep {
  /** One agent's part of one graph: whom it covers, its weights on them, and its own share. */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  private record AgentWeights(int[] covered, double[] row, double share) {}

  private final GraphSequence sequence;
  private final BooleanSupplier arrives;
  private final Map<DirectedGraph, AgentWeights[]> weightsByGraph = new HashMap<>();
  private final boolean metropolis;
  private final List<Method> methods = new ArrayList<>();
  private final List<PerronWeights> ys = new ArrayList<>();
  private final boolean sharesVary;
  private final double[][] frames;
  private final double[][] mixed;
  private long rounds;

  public ChangingLockstep(
      Algorithm algorithm,
      LossyLinks air,
      List<? extends Objective> costs,
      IntFunction<double[]> start,
      IntFunction<Tuning> tuning) {
    int n = costs.size();
    sequence = air.sequence();
    arrives = air.arrivals();
    metropolis = algorithm.needs() instanceof Algorithm.DoublyStochastic;
    sharesVary = !algorithm.is(Algorithm.Trait.RUNNING_TOTALS);
    DirectedGraph union = sequence.union();
    for (int i = 0; i < n; i++) {
      OutDegree outDegree = new OutDegree(sharesVary ? 0 : union.outDegree(i));
      Place place = new Place(i, n, new double[0], outDegree);
      ys.add(new PerronWeights(algorithm, place));
      Local local = new Local(place, costs.get(i), start.apply(i), tuning.apply(i), ys.get(i));
      methods.add(MethodRun.start(algorithm, place, local));
      methods.get(i).begin(Directive.of(Directive.Action.ITERATE));
    }
    frames = new double[n][methods.get(0).frame().length + ys.get(0).entries().length];
    mixed = new double[n][frameLength()];
  }

  public int frameLength() {
    return frames[0].length;
  }

  /** A sender knows its out-degree in the round's graph, but not which listeners miss its frame. */
  public void round() {
    AgentWeights[] now = weightsByGraph.computeIfAbsent(sequence.at(rounds++), this::weightsIn);
    int weighted = Math.min(methods.get(0).summedFrom(), frameLength());
    for (int i = 0; i < frames.length; i++) {
      ys.get(i).writeAfter(methods.get(i).frame(), frames[i], frameLength());
      for (int j = weighted; sharesVary && j < frames[i].length; j++) frames[i][j] *= now[i].share;
    }
    for (int i = 0; i < frames.length; i++) {
      double[] sum = mixed[i];
      Arrays.fill(sum, 0);
      double heard = 0;
      for (int k = 0; k < now[i].covered.length; k++) {
        int sender = now[i].covered[k];
        if (sender != i && !arrives.getAsBoolean()) continue;
        methods.get(i).hear(sender, frames[sender]);
        double weight = now[i].row[k];
        heard += weight;
        for (int j = 0; j < sum.length; j++)
          sum[j] += (j < weighted ? weight : 1) * frames[sender][j];
      }
      // The weights of the frames that were lost are spread over the others.
      for (int j = 0; j < weighted; j++) sum[j] /= heard;
      ys.get(i).absorb(sum);
      methods.get(i).absorb(sum);
    }
  }

  private AgentWeights[] weightsIn(DirectedGraph graph) {
    AgentWeights[] all = new AgentWeights[graph.size()];
    for (int i = 0; i < all.length; i++) {
      int[] covered = Weights.covered(i, graph.inNeighbours(i));
      double[] row = metropolis ? Weights.metropolis(graph, i) : new double[covered.length];
      if (!metropolis) Arrays.fill(row, 1);
      all[i] = new AgentWeights(covered, row, new OutDegree(graph.outDegree(i)).share());
    }
    return all;
  }

  /** The methods' own arrays. */
  public List<double[]> estimates() {
    return methods.stream().map(Method::estimate).toList();
  }
}
