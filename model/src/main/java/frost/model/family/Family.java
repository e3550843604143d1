package frost.model.family;

import frost.core.internal.cost.Layout;
import frost.core.internal.cost.Likelihood;
import frost.core.internal.cost.Sample;
import frost.core.objective.Dataset;
import frost.data.LabelKind;
import frost.data.encoding.EncodedRows;
import frost.data.encoding.Role;
import java.util.Map;

/**
 * A kind of model: what it predicts, what a fit of it minimises, and how it is judged. To add one,
 * extend this and register it in {@link Families}.
 */
public abstract class Family {
  /** How far the Hessian at the optimum describes the estimate's uncertainty. */
  public enum Dispersion {
    /** The cost is a negative log-likelihood, so the inverse Hessian is the covariance. */
    ONE,
    /** The inverse Hessian is multiplied by the variance of the residuals. */
    ESTIMATED,
    /** The cost is no likelihood. */
    UNDEFINED
  }

  private final String name;
  private final LabelKind label;
  private final Dispersion dispersion;
  private final String ratio;

  Family(String name, LabelKind label, Dispersion dispersion, String ratio) {
    this.name = name;
    this.label = label;
    this.dispersion = dispersion;
    this.ratio = ratio;
  }

  /** As --model and the model file give it. */
  public String name() {
    return name;
  }

  public LabelKind label() {
    return label;
  }

  public Dispersion dispersion() {
    return dispersion;
  }

  /** How many linear scores a row has, each with its own coefficients. */
  public int scores(int classes) {
    return 1;
  }

  /** The unpenalised loss of one site's rows. */
  public abstract Likelihood likelihood(ModelSpec spec, EncodedRows rows);

  /** The least loss that any scores could give the rows, from which the deviance counts. */
  public double saturatedLoss(EncodedRows rows) {
    return 0;
  }

  /**
   * The log-likelihood at that loss; where the dispersion is estimated, the part that the weights
   * add.
   */
  public double likelihoodConstant(EncodedRows rows) {
    return 0;
  }

  /**
   * How far an intercept must move for a model without features to fit, if there are no offsets.
   *
   * @param observed the weighted sum of the labels
   * @param expected what the model now predicts of that sum
   * @param weight the sum of the weights
   */
  public double interceptStep(double observed, double expected, double weight) {
    return (observed - expected) / weight;
  }

  /** What the exponential of a coefficient is a ratio of, such as odds; empty if nothing. */
  public String ratio() {
    return ratio;
  }

  /** What a row's linear scores predict: one value, or a probability for each outcome. */
  public double[] response(double[] scores) {
    return scores;
  }

  /** Measures of how well held-out rows are predicted, by name. */
  public abstract Map<String, Double> testScores(ScoredRows rows);

  /** A site's encoded rows, as the costs take them. */
  static Sample sample(ModelSpec spec, EncodedRows rows) {
    return new Sample(
        new Dataset(rows.rows(), rows.labels(), rows.weights()),
        new Layout(spec.features(), spec.scores(), spec.intercept()),
        rows.column(Role.OFFSET),
        rows.groups(Role.CLUSTER));
  }
}
