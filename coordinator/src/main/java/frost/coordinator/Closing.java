package frost.coordinator;

import static java.util.Objects.requireNonNull;

import frost.coordinator.internal.books.Ending;
import frost.coordinator.internal.books.Member;
import frost.coordinator.report.Fit;
import frost.coordinator.report.Outcome;
import frost.core.algorithm.Algorithm;
import frost.core.internal.solver.Verdict;
import frost.model.inference.Goodness;
import frost.model.inference.GoodnessSurvey;
import frost.proto.Protocol;
import frost.proto.v1.Score;
import frost.proto.v1.Scored;
import frost.proto.v1.Scores;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The end of a run in ticks: it gives the agents the mean estimate, and puts the result together.
 */
final class Closing {
  private final SettledJob settled;
  private final List<Member> members;
  private final Fit reached;
  private final Fit described;
  private final Verdict verdict;
  private final Ending ending;
  private final Map<String, Scores> scores = new TreeMap<>();

  /** Without exact sums, the coordinator adds up the sites' statistics. */
  private final @Nullable GoodnessSurvey survey;

  private @Nullable Goodness goodness;

  /** Standard errors and the deviance are those of the {@code optimum}, if an audit found one. */
  Closing(
      SettledJob settled,
      List<Member> members,
      Fit reached,
      @Nullable Fit optimum,
      Verdict verdict,
      Ending ending) {
    this.settled = settled;
    this.members = members;
    this.reached = reached;
    this.verdict = verdict;
    this.ending = ending;
    described = optimum == null ? reached : optimum;
    goodness = described.goodness();
    survey =
        !settled.exact() && verdict.ending().isConvergence() && settled.wantsStatistics()
            ? new GoodnessSurvey(requireNonNull(settled.spec()))
            : null;
  }

  Score order() {
    Score.Builder order = Score.newBuilder().addAllEstimate(Protocol.toList(reached.estimate()));
    // Averages are no model, and the end of the periods is no limit that was reached.
    if (settled.job().follows()) order.setOutcome(Outcome.FOLLOWED.label());
    else if (settled.algorithm().is(Algorithm.Trait.AVERAGES)) order.setOutcome("averaged");
    else order.setOutcome(ending.outcome().label());
    return (survey == null ? order : order.setRequest(survey.request())).build();
  }

  /** Takes every agent's answer, in ID order, and returns a further order if there is one. */
  Optional<Score> onAnswers(List<Scored> answers) {
    for (int id = 0; id < answers.size(); id++) {
      if (answers.get(id).hasScores())
        scores.put(members.get(id).name, answers.get(id).getScores());
    }
    // An agent of the first release passes over the request.
    if (survey == null || !answers.stream().allMatch(Scored::hasStatistics))
      return Optional.empty();
    if (survey.onAnswers(answers.stream().map(Scored::getStatistics).toList()))
      return Optional.of(order());
    goodness =
        GoodnessSurvey.result(
            requireNonNull(settled.spec()),
            survey.totals(),
            members.stream().mapToLong(Member::rows).sum());
    return Optional.empty();
  }

  Fit fit() {
    return new Fit(
        reached.schema(),
        reached.names(),
        reached.estimate(),
        reached.estimates(),
        reached.loss(),
        verdict.distance(),
        reached.disagreement(),
        described.variances(),
        scores,
        described.solution(),
        goodness);
  }

  Ending ending() {
    return ending;
  }
}
