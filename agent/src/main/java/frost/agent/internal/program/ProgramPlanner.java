package frost.agent.internal.program;

import frost.core.Vectors;
import frost.core.objective.Period;
import frost.core.objective.Planner;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A program that has stated limits. Its x in estimates and answers is the usage and then the
 * prices.
 */
record ProgramPlanner(ProgramObjective program, List<Limit> limits) implements Planner {
  @Override
  public double[] respond(double[] prices, double[] near, double weight) {
    return respondToAll(List.of(new Request(prices, near, weight))).get(0);
  }

  @Override
  public List<double[]> respondToAll(List<Request> requests) {
    int m = limits.size();
    double[][] cases =
        requests.stream()
            .map(each -> Vectors.joined(each.prices(), each.near(), new double[] {each.weight()}))
            .toArray(double[][]::new);
    double[] usages = new double[m * cases.length];
    program.ask("respond", Vectors.joined(cases), usages, usages.length);
    return IntStream.range(0, cases.length)
        .mapToObj(k -> Arrays.copyOfRange(usages, k * m, k * m + m))
        .toList();
  }

  @Override
  public void answer(String outcome, double[] usage, double[] prices) {
    program.answer(outcome, Vectors.joined(usage, prices));
  }

  @Override
  public void advance(long period, double seconds) {
    program.advance(period, seconds);
  }

  @Override
  public void estimate(Period period, double[] prices) {
    program.estimate(period.about(Vectors.joined(period.x(), prices), true));
  }

  @Override
  public void missed(double seconds) {
    program.missed(seconds);
  }
}
