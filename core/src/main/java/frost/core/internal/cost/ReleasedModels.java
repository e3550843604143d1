package frost.core.internal.cost;

import frost.core.Model;
import frost.core.objective.Dataset;

/** The costs of the models that {@link Model} names. */
public final class ReleasedModels {
  private ReleasedModels() {}

  public static DataCost cost(
      Model model, Dataset data, int classes, double l2, int agents, double huberDelta) {
    Likelihood likelihood =
        switch (model) {
          case LOGISTIC -> new SingleScore(Sample.of(data, 1), new Losses.Logistic());
          case LINEAR -> new SingleScore(Sample.of(data, 1), new Losses.Squared());
          case POISSON -> new SingleScore(Sample.of(data, 1), new Losses.Poisson());
          case HUBER -> new SingleScore(Sample.of(data, 1), new Losses.Huber(huberDelta));
          case SOFTMAX -> new Softmax(Sample.of(data, classes));
        };
    return new DataCost(likelihood, l2, agents);
  }
}
