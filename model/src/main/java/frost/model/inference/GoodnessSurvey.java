package frost.model.inference;

import frost.core.Vectors;
import frost.core.internal.sum.Sum;
import frost.model.family.Family;
import frost.model.family.ModelSpec;
import frost.proto.Protocol;
import frost.proto.v1.FitStatistics;
import frost.proto.v1.ScoreRequest;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Finds a fit's {@link Goodness} by asking all sites for sums over their rows. The first round
 * settles everything but the null deviance, whose intercepts are found in the further ones. It
 * takes one further round, or a few for a logistic model with an offset.
 */
public final class GoodnessSurvey {
  /** Enough for bisection alone to pin a double. */
  private static final int MOST_ROUNDS = 60;

  /** The null fit ends once a further step would lower its deviance by less than this share. */
  private static final double SETTLED = 1e-13;

  private final ModelSpec spec;

  private final double[] intercepts;
  private List<FitStatistics> first = List.of();
  private double nullDeviance = Double.NaN;
  private double below = Double.NEGATIVE_INFINITY;
  private double above = Double.POSITIVE_INFINITY;
  private int rounds;

  /**
   * The whole survey at one agent. Returns the sums over all sites, unless some site has none.
   *
   * @param own gives this site's sums
   */
  public static Optional<FitStatistics> run(
      ModelSpec spec, Function<ScoreRequest, Optional<FitStatistics>> own, Sum sum) {
    GoodnessSurvey survey = new GoodnessSurvey(spec);
    int scores = survey.intercepts.length;
    double[] totals;
    do {
      totals = sum.of(figures(own.apply(survey.request()), scores));
      if (totals[0] > 0) return Optional.empty();
    } while (survey.onAnswers(List.of(statistics(totals, scores))));
    return Optional.of(survey.totals());
  }

  /** The first counts the sites that have no statistics. */
  private static double[] figures(Optional<FitStatistics> site, int scores) {
    FitStatistics own = site.orElse(FitStatistics.getDefaultInstance());
    return Vectors.joined(
        new double[] {
          site.isEmpty() ? 1 : 0,
          own.getDeviance(),
          own.getPearson(),
          own.getLikelihoodConstant(),
          own.getNullDeviance(),
          own.getNullCurvature(),
          own.getWeight(),
          (double) own.getClusters(),
          (double) own.getEvents(),
          own.getPearsonCorrection()
        },
        Arrays.copyOf(Protocol.toArray(own.getObservedList()), scores),
        Arrays.copyOf(Protocol.toArray(own.getExcessList()), scores));
  }

  private static FitStatistics statistics(double[] totals, int scores) {
    int lists = totals.length - 2 * scores;
    return FitStatistics.newBuilder()
        .setDeviance(totals[1])
        .setPearson(totals[2])
        .setLikelihoodConstant(totals[3])
        .setNullDeviance(totals[4])
        .setNullCurvature(totals[5])
        .setWeight(totals[6])
        .setClusters((long) totals[7])
        .setEvents((long) totals[8])
        .setPearsonCorrection(totals[9])
        .addAllObserved(Protocol.toList(Arrays.copyOfRange(totals, lists, lists + scores)))
        .addAllExcess(Protocol.toList(Arrays.copyOfRange(totals, lists + scores, totals.length)))
        .build();
  }

  public GoodnessSurvey(ModelSpec spec) {
    this.spec = spec;
    intercepts = new double[spec.intercept() ? spec.scores() : 0];
  }

  /** What to ask of every site next. */
  public ScoreRequest request() {
    return ScoreRequest.newBuilder()
        .addAllNullIntercepts(Protocol.toList(intercepts))
        .setNullOnly(rounds > 0)
        .build();
  }

  /** Takes every site's answer, in a fixed order, and says whether another round is needed. */
  public boolean onAnswers(List<FitStatistics> answers) {
    if (rounds++ == 0) first = answers;
    nullDeviance = sum(answers, FitStatistics::getNullDeviance);
    if (intercepts.length == 0) return false;
    if (rounds == 1 && stepByTotals()) return true;
    // Several scores take no offset, so the step by the totals was exact.
    if (intercepts.length > 1) return false;
    double excess = sum(answers, answer -> answer.getExcess(0));
    double curvature = sum(answers, FitStatistics::getNullCurvature);
    if (excess * excess <= SETTLED * curvature * nullDeviance) return false;
    if (rounds == MOST_ROUNDS || Double.isNaN(excess)) {
      nullDeviance = Double.NaN;
      return false;
    }
    return stepByNewton(excess, curvature);
  }

  /** The sums over all sites, with the deviance of the fitted null model. */
  public FitStatistics totals() {
    return FitStatistics.newBuilder()
        .setDeviance(sum(first, FitStatistics::getDeviance))
        .setLikelihoodConstant(sum(first, FitStatistics::getLikelihoodConstant))
        .setNullDeviance(nullDeviance)
        .setPearson(sum(first, FitStatistics::getPearson))
        .setPearsonCorrection(sum(first, FitStatistics::getPearsonCorrection))
        .setClusters(first.stream().mapToLong(FitStatistics::getClusters).sum())
        .setEvents(first.stream().mapToLong(FitStatistics::getEvents).sum())
        .build();
  }

  /** What follows from those totals, over this many rows. */
  public static Goodness result(ModelSpec spec, FitStatistics totals, long rows) {
    double deviance = totals.getDeviance();
    double constant = totals.getLikelihoodConstant();
    boolean estimated = spec.family().dispersion() == Family.Dispersion.ESTIMATED;
    double logLikelihood =
        constant
            - (estimated ? rows * (StrictMath.log(2 * Math.PI * deviance / rows) + 1) : deviance)
                / 2;
    return new Goodness(
        deviance,
        totals.getNullDeviance(),
        logLikelihood,
        2 * (spec.freeParameters() + (estimated ? 1 : 0) - logLikelihood),
        totals.getPearson(),
        totals.getPearsonCorrection(),
        totals.getClusters(),
        totals.getEvents(),
        totals.getHazardTests());
  }

  private boolean stepByTotals() {
    double weight = sum(first, FitStatistics::getWeight);
    double[] steps = new double[intercepts.length];
    Arrays.setAll(
        steps,
        k -> {
          double observed = sum(first, answer -> answer.getObserved(k));
          return spec.family()
              .interceptStep(
                  observed, observed + sum(first, answer -> answer.getExcess(k)), weight);
        });
    if (!Vectors.isFinite(steps)) return false;
    System.arraycopy(steps, 0, intercepts, 0, steps.length);
    return true;
  }

  /** Within what is known to enclose the answer, and by at most a tripling while nothing does. */
  private boolean stepByNewton(double excess, double curvature) {
    double now = intercepts[0];
    if (excess > 0) above = now;
    else below = now;
    double reach = 2 * Math.max(1, Math.abs(now));
    double next = now - Math.max(-reach, Math.min(reach, excess / curvature));
    if (next == now || Double.isNaN(next)) return false;
    intercepts[0] = next > below && next < above ? next : (below + above) / 2;
    return intercepts[0] != now;
  }

  private static double sum(List<FitStatistics> answers, ToDoubleFunction<FitStatistics> part) {
    double sum = 0;
    for (FitStatistics answer : answers) sum += part.applyAsDouble(answer);
    return sum;
  }
}
