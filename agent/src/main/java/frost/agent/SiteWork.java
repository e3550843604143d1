package frost.agent;

import frost.agent.internal.program.ProgramSite;
import frost.agent.internal.sum.Answer;
import frost.agent.site.Site;
import frost.core.objective.Objective;
import frost.proto.Protocol;
import frost.proto.v1.Configure;
import frost.proto.v1.Description;
import frost.proto.v1.Score;
import frost.proto.v1.Scored;
import frost.proto.v1.SolverStart;
import frost.proto.v1.Welcome;

/** Puts the coordinator's questions about data to the site. Calls come off the event loop. */
final class SiteWork {
  private final Site site;

  SiteWork(Site site) {
    this.site = site;
  }

  Description describe(Welcome welcome, String name) {
    return site.describe(welcome.getRead().toBuilder().setSite(name).build());
  }

  /** However quick another program's answers have been, the next may never come. */
  boolean answersPromptly() {
    return !(site instanceof ProgramSite);
  }

  Objective objective(Configure epoch) {
    return site.objective(epoch);
  }

  /** Hands over the end of a run in ticks. A coordinator before 0.3.0 names no outcome. */
  void answer(Configure epoch, Score order, AgentEffects driver) {
    String outcome = order.getOutcome().isEmpty() ? "unknown" : order.getOutcome();
    double[] x = Protocol.toArray(order.getEstimateList());
    driver.answer(new Answer(epoch, site, SolverStart.getDefaultInstance(), 0, outcome, x));
    site.answer(outcome, x.clone());
  }

  /** Answers one order to score. An epoch may end with several. */
  Scored score(Configure epoch, Score order) {
    Scored.Builder answer = Scored.newBuilder();
    double[] x = Protocol.toArray(order.getEstimateList());
    if (!order.getRequest().getNullOnly())
      site.score(epoch.getSchema(), x).ifPresent(answer::setScores);
    if (order.hasRequest())
      site.statistics(epoch, x, order.getRequest()).ifPresent(answer::setStatistics);
    return answer.build();
  }
}
