package frost.coordinator;

import static java.util.Objects.requireNonNull;

import frost.coordinator.report.Fit;
import frost.core.algorithm.Algorithm;
import frost.core.internal.solver.Verdict;
import frost.model.family.ModelSpec;
import frost.model.inference.Goodness;
import frost.model.inference.GoodnessSurvey;
import frost.proto.Protocol;
import frost.proto.v1.FromAgent;
import frost.proto.v1.FromAgent.BodyCase;
import frost.proto.v1.Score;
import frost.proto.v1.Scored;
import frost.proto.v1.Scores;
import frost.proto.v1.ToAgent;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The end of a run in ticks: it gives the agents the mean estimate, and puts the result together.
 */
final class Closing {
  private final Epoch epoch;
  private final Fit reached;
  private final Fit described;
  private final Verdict verdict;
  private final Conclusion ending;
  private final Map<String, Scores> scores = new TreeMap<>();

  /** Without exact sums, the coordinator adds up the sites' statistics. */
  private final @Nullable GoodnessSurvey survey;

  /** Standard errors and the deviance are those of the {@code optimum}, if an audit found one. */
  Closing(Epoch epoch, Fit reached, @Nullable Fit optimum, Verdict verdict, Conclusion ending) {
    this.epoch = epoch;
    SettledJob settled = epoch.settled;
    this.reached = reached;
    this.verdict = verdict;
    this.ending = ending;
    described = optimum == null ? reached : optimum;
    survey =
        !settled.kind().hasExactSums()
                && verdict.ending().isConvergence()
                && settled.wantsStatistics()
            ? new GoodnessSurvey(requireNonNull(settled.spec()))
            : null;
  }

  void askToScore() {
    // Agents must not keep column means as if they were a converged model.

    String outcome =
        epoch.settled.algorithm().is(Algorithm.Trait.AVERAGES)
            ? "averaged"
            : epoch.history.task.conclude(ending).outcome().label();
    Score.Builder order =
        Score.newBuilder().addAllEstimate(Protocol.toList(reached.estimate())).setOutcome(outcome);
    if (survey != null) order.setRequest(survey.request());
    epoch.barrier.ask(
        id -> ToAgent.newBuilder().setScore(order),
        BodyCase.SCORED,
        FromAgent::getScored,
        this::onScored);
  }

  private void onScored(List<Scored> answers, long now) {
    Goodness goodness = described.goodness();
    for (int id = 0; id < answers.size(); id++) {
      if (answers.get(id).hasScores()) scores.put(epoch.names.get(id), answers.get(id).getScores());
    }
    // An agent of the first release passes over the request.
    if (survey != null && answers.stream().allMatch(Scored::hasStatistics)) {
      if (survey.onAnswers(answers.stream().map(Scored::getStatistics).toList())) {
        askToScore();
        return;
      }
      ModelSpec spec = requireNonNull(epoch.settled.spec());
      goodness =
          GoodnessSurvey.result(
              spec, survey.totals(), epoch.history.rows(epoch.members, spec.schema()));
    }
    Fit fit =
        new Fit(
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
    epoch.end(ending, fit, now);
  }
}
