package frost.coordinator;

import static java.util.Objects.requireNonNull;

import frost.coordinator.legacy.PilotedJob;
import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Directive;
import frost.core.convergence.Decision;
import frost.core.convergence.Pilot;
import frost.core.convergence.Summary;
import frost.core.graph.DirectedGraph;
import frost.core.internal.solver.Verdict;
import frost.core.internal.stage.PilotOptions;
import frost.core.internal.stage.PilotedPayload;
import frost.proto.v1.Report;
import frost.proto.v1.StageOrder;
import frost.proto.v1.Start;

/** A run in ticks without exact sums. It is the coordinator's one door to the older solver. */
final class PilotedRun extends TickedRun {
  /** After this many, the whole Hessian is likely the quicker way. */
  private static final int LBFGS_ITERATIONS = 2_000;

  private final PilotedJob memory;

  private PilotedRun(Epoch epoch, DirectedGraph graph, Pilot pilot, PilotedJob memory) {
    super(epoch, graph, pilot);
    this.memory = memory;
  }

  static PilotedRun of(Epoch epoch, DirectedGraph graph, PilotedJob memory) {
    SettledJob settled = epoch.settled;
    PilotOptions options =
        memory.enter(
            epoch.names,
            graph.diameter(),
            settled.job().mixing.equals("fixed") || settled.job().weightsGiven,
            settled.mayChooseHessian() && !usesWholeHessian(epoch),
            settled.wantsInference() && requireNonNull(settled.spec()).wantsSandwich());
    Pilot pilot =
        Pilot.of(settled.algorithm(), plan(epoch, graph, usesWholeHessian(epoch), options));
    memory.follow(pilot.remarks());
    return new PilotedRun(epoch, graph, pilot, memory);
  }

  private static boolean usesWholeHessian(Epoch epoch) {
    return epoch.settled.fullHessian()
        || (epoch.history.widened && epoch.settled.mayChooseHessian());
  }

  /** Whether the whole Hessian could take over from L-BFGS, should that get nowhere. */
  private boolean canWiden() {
    return settled.mayChooseHessian() && !history.widened && !pilot.remarks().wholeHessian;
  }

  @Override
  void addTo(Start.Builder start, int id) {
    super.addTo(start.setFullHessian(usesWholeHessian(epoch)), id);
  }

  @Override
  StageOrder.Builder order(Directive stage) {
    return PilotedJob.addOrder(stage, super.order(stage));
  }

  @Override
  PilotedPayload payload(Report report) {
    return PilotedJob.reading(report.getSolver());
  }

  @Override
  Decision decide(Summary observed, long now) {
    boolean slow =
        settled.algorithm().is(Algorithm.Trait.SELF_TUNING)
            && pilot.iterations() > LBFGS_ITERATIONS
            && settled.job().tolerance > 0;
    Decision next = slow && canWiden() ? new Decision.Stalled() : super.decide(observed, now);
    memory.takeMixingNote().ifPresent(note -> history.note("mixing", note, now));
    return next;
  }

  @Override
  void audit(Decision.Stage stage, long now) {
    begin(stage);
  }

  @Override
  void end(Decision last, Verdict verdict, long now) {
    if (last instanceof Decision.Stalled && canWiden()) {
      history.widened = true;
      beginAgain("L-BFGS is too slow on this data, so the whole Hessian takes over.", now);
    } else {
      super.end(last, verdict, now);
    }
  }
}
