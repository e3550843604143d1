package frost.coordinator;

import static java.util.Objects.requireNonNull;

import frost.coordinator.internal.Solution;
import frost.coordinator.report.Fit;
import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Directive;
import frost.core.algorithm.Finding;
import frost.core.algorithm.Observation;
import frost.core.convergence.Decision;
import frost.core.convergence.Pilot;
import frost.core.convergence.Plan;
import frost.core.convergence.Summary;
import frost.core.graph.DirectedGraph;
import frost.core.graph.Weights;
import frost.core.internal.solver.Verdict;
import frost.core.internal.stage.CostEvidence;
import frost.core.internal.stage.PilotOptions;
import frost.core.internal.stage.PilotedPayload;
import frost.core.internal.stage.Remarks;
import frost.model.family.ModelSpec;
import frost.proto.Protocol;
import frost.proto.v1.FromAgent;
import frost.proto.v1.Report;
import frost.proto.v1.SolverReport;
import frost.proto.v1.StageOrder;
import frost.proto.v1.Start;
import frost.proto.v1.Tick;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A run in ticks. It cuts the pilot's stages into ticks, and acts on the pilot's decisions. */
sealed class TickedRun extends EpochRun permits PilotedRun {
  /** Forty halvings. A step that still diverges then is not what is wrong. */
  private static final double SMALLEST_STEP_SCALE = 1e-12;

  final Pilot pilot;
  private final Remarks remarks;
  private final AgentSteps steps;

  /** Where the agents start this epoch, and the next if their steps prove too large. */
  private final List<double[]> firstEstimates;

  private Directive directive = Directive.of(Directive.Action.WARM_UP);
  private boolean stageBegun = true;
  private long stageEnd;
  private long tickEnd;
  private long done;
  private long iterationsBooked;
  private Decision.@Nullable Converged converged;
  private @Nullable Summary own;
  private boolean closing;

  TickedRun(Epoch epoch, DirectedGraph graph, Pilot pilot) {
    super(epoch, graph);
    this.pilot = pilot;
    remarks = pilot.remarks();
    steps = new AgentSteps(epoch);
    firstEstimates = members.stream().map(member -> member.estimate).toList();
  }

  static Plan plan(Epoch epoch, DirectedGraph graph, boolean wholeHessian, PilotOptions options) {
    SettledJob settled = epoch.settled;
    Job job = settled.job();
    ModelSpec spec = settled.spec();
    // Derived steps come with a warm-up of y, whose early dip would otherwise force tiny steps.
    long unasked = AgentSteps.areDerived(epoch) ? Plan.UNTIL_SETTLED : 0;
    return new Plan(
        spec == null ? null : spec.releasedModel(),
        job.l2 > 0,
        wholeHessian,
        settled.wantsInference() && wholeHessian,
        job.tolerance,
        graph.diameter(),
        job.warmUp != null ? job.warmUp : unasked,
        job.tickRounds,
        options);
  }

  @Override
  void addTo(Start.Builder start, int id) {
    Algorithm method = settled.algorithm();
    double[] estimate = firstEstimates.get(id);
    start
        .addAllEstimate(Protocol.toList(estimate.length > 0 ? estimate : settled.start()))
        .setStep(steps.ordered[id])
        .setMomentum(epoch.job.momentum(method))
        .setConstantStep(epoch.job.constantStep);
    if (method.needs() instanceof Algorithm.ColumnStochastic)
      start.setOutDegree(graph.outDegree(id));
    if (method.needs() instanceof Algorithm.DoublyStochastic)
      start.addAllMetropolisWeights(Protocol.toList(Weights.metropolis(graph, id)));
  }

  @Override
  Tick nextTick(long now) {
    if (isSolving()) return super.nextTick(now);
    long longest = settled.job().tickRounds;
    tickEnd = longest > 0 && stageEnd - done > longest ? done + longest : stageEnd;
    Tick.Builder tick =
        Tick.newBuilder().setThroughRound(tickEnd).setEndsStage(tickEnd == stageEnd);
    if (!stageBegun) tick.setBegin(order(directive));
    if (directive.action() == Directive.Action.ITERATE) history.task.addTo(tick, now);
    stageBegun = true;
    return tick.build();
  }

  StageOrder.Builder order(Directive stage) {
    return StageOrder.newBuilder()
        .setAction(StageOrder.Action.valueOf(stage.action().name()))
        .setFreezeY(stage.freezeY());
  }

  PilotedPayload payload(Report report) {
    return PilotedPayload.NONE;
  }

  private Observation observation(Report report) {
    SolverReport cost = report.getSolver();
    return new Observation(
        Protocol.toArray(report.getEstimateList()),
        report.getLoss(),
        report.getMove(),
        Protocol.toArray(report.getYList()),
        report.getOwnY(),
        new Finding(
            report.getNewtonStep(),
            report.getDecrement(),
            report.getBound(),
            report.getPivot(),
            report.getDependentList(),
            report.getVariancesList(),
            new CostEvidence(
                cost.getUndefined(), cost.getMismatch(), cost.getNoisy(), payload(report))));
  }

  @Override
  void onMessage(FromAgent message, long now) {
    super.onMessage(message, now);
    if (message.hasReport() && directive.action() == Directive.Action.ITERATE)
      history.task.onIterated(message.getReport(), members.size(), now);
  }

  @Override
  void onStage(List<Report> reports, long now) {
    history.rounds += tickEnd - done;
    if (directive.audit()) history.auditRounds += tickEnd - done;
    done = tickEnd;
    if (done < stageEnd) {
      book(pilot.distance(), now);
      awaitTick();
      return;
    }
    Summary observed = new Summary(reports.stream().map(this::observation).toList());
    if (!directive.audit()) {
      own = observed;
      steps.onReports(reports, done > 0);
    }
    history.task.onReports(reports, now);
    act(decide(observed, now), now);
  }

  Decision decide(Summary observed, long now) {
    return history.task.afterStage(
        directive, observed, () -> pilot.next(observed, roundsLeft()), now);
  }

  /** The agents have audited the method, by finding the optimum on exact sums. */
  @Override
  void onSolved(SolverWatch solved, long now) {
    Verdict found = solved.verdict();
    done = stageEnd = tickEnd = solved.done();
    if (found.ending().isConvergence())
      act(pilot.audited(solved.estimate(), found.distance(), found.units(), roundsLeft()), now);
    else close(found, null, now);
  }

  private void act(Decision decision, long now) {
    converged = decision instanceof Decision.Converged end ? end : null;
    if (decision instanceof Decision.Stage stage) {
      book(pilot.distance(), now);
      if (stage.directive().audit()) audit(stage, now);
      else begin(stage);
      return;
    }
    Verdict verdict = remarks.verdict(decision, pilot.distance());
    book(verdict.distance(), now);
    if (decision instanceof Decision.Diverged diverged) onDiverged(diverged, now);
    else if (decision instanceof Decision.Unheard unheard)
      fail(Divergence.unheard(epoch, unheard.agent()), now);
    else if (converged != null && watch != null)
      close(
          Verdict.at(watch.verdict().ending(), verdict.distance(), new double[0]),
          watch.fit(),
          now);
    else end(decision, verdict, now);
  }

  void end(Decision last, Verdict verdict, long now) {
    close(verdict, null, now);
  }

  void audit(Decision.Stage stage, long now) {
    solve(requireNonNull(own).mean(), done, true, now);
  }

  final void begin(Decision.Stage stage) {
    directive = stage.directive();
    stageBegun = false;
    stageEnd = done + stage.rounds();
    // Only a point that the pilot iterates from is fit to start another epoch.
    if (directive.action() == Directive.Action.ITERATE && !directive.audit()) {
      for (int id = 0; id < members.size(); id++)
        members.get(id).estimate = requireNonNull(own).agents().get(id).estimate();
    }
    awaitTick();
  }

  private void book(double distance, long now) {
    history.iterations += pilot.iterations() - iterationsBooked;
    iterationsBooked = pilot.iterations();
    history.record(requireNonNull(own).loss(), distance, own.disagreement(), now);
  }

  private void onDiverged(Decision.Diverged diverged, long now) {
    if (remarks.cause != Verdict.Ending.UNDEFINED_AT_START
        && AgentSteps.areDerived(epoch)
        && history.stepScale > SMALLEST_STEP_SCALE) {
      history.stepScale /= 2;
      for (int id = 0; id < members.size(); id++) members.get(id).estimate = firstEstimates.get(id);
      beginAgain("The derived steps were too large, and are halved.", now);
    } else {
      fail(Divergence.of(epoch, diverged, remarks.cause), now);
    }
  }

  private void fail(Conclusion ending, long now) {
    epoch.end(Verdicts.warned(ending, mismatched()), null, now);
  }

  /** Gives way to another epoch on the same graph. */
  final void beginAgain(String why, long now) {
    epoch.coordinator.begin(why, Set.copyOf(epoch.links.unusedLinks()), now);
  }

  /** {@code optimum} is what an audit by exact sums found, if the method has come near it. */
  private void close(Verdict verdict, @Nullable Fit optimum, long now) {
    history.stopClock(now);
    Fit reached = requireNonNull(fit());
    Conclusion ending =
        watch != null
            ? watch.words(verdict, mismatched())
            : new Verdicts(epoch, reached.solution()).of(verdict, List.of(), mismatched());
    closing = true;
    new Closing(epoch, reached, optimum, verdict, ending).askToScore();
  }

  @Override
  boolean isIterating() {
    return !closing;
  }

  @Override
  String activity() {
    return isSolving() ? "checking the answer" : pilot.activity();
  }

  private long roundsLeft() {
    return settled.job().maxRounds(settled.algorithm()) - history.rounds;
  }

  /** The agents whose gradient contradicts their value. */
  private List<String> mismatched() {
    return remarks.mismatched.stream().map(epoch.names::get).toList();
  }

  @Override
  @Nullable Fit fit() {
    if (own == null) return null;
    double[] none = {};
    return new Fit(
        settled.schema(),
        epoch.names,
        own.mean(),
        own.agents().stream().map(Observation::estimate).toList(),
        own.loss(),
        pilot.distance(),
        own.disagreement(),
        converged == null ? List.of() : converged.variances(),
        Map.of(),
        new Solution(
            converged != null && remarks.certified,
            remarks.fixed == null && remarks.passRounds > 0 ? "learned" : "fixed",
            remarks.passRounds,
            remarks.passRounds == 0 ? "" : remarks.wholeHessian ? "full" : "lbfgs",
            converged == null ? none : remarks.covariance,
            converged == null ? none : remarks.sandwich,
            remarks.optimalLoss,
            settled.topology().label(),
            new double[0]),
        null);
  }
}
