package frost.coordinator.legacy;

import frost.core.algorithm.Directive;
import frost.core.internal.stage.PilotOptions;
import frost.core.internal.stage.PilotedPayload;
import frost.core.internal.stage.Remarks;
import frost.proto.v1.SolverReport;
import frost.proto.v1.StageOrder;
import java.util.List;
import java.util.Optional;

/** What the coordinator keeps of the piloted solver's work from one epoch to the next. */
public final class PilotedJob {

  /**
   * A graph as far as the length of a pass goes. A length remembered is checked before it is used.
   */
  private record Cluster(List<String> names, int diameter) {}

  private Cluster cluster = new Cluster(List.of(), 0);
  private Remarks remarks = new Remarks();
  private Remarks learned = remarks;
  private boolean mixingNoted;

  public static StageOrder.Builder addOrder(Directive directive, StageOrder.Builder stage) {
    SolverMessages.addOrder(directive, stage);
    return stage
        .setAudit(directive.audit())
        .setReseed(directive.reseed())
        .setCurvature(directive.curvature())
        .setCaution(directive.caution());
  }

  public static PilotedPayload reading(SolverReport sent) {
    return SolverMessages.reading(sent);
  }

  /** Begins an epoch, with what earlier ones found out about mixing on its graph. */
  public PilotOptions enter(
      List<String> names,
      int diameter,
      boolean asksFixed,
      boolean mayUseHessian,
      boolean sandwich) {
    if (remarks.passRounds > 0) learned = remarks;
    Cluster next = new Cluster(names, diameter);
    if (!next.equals(cluster)) learned = new Remarks();
    cluster = next;
    mixingNoted = false;
    return new PilotOptions(
        asksFixed
            ? Remarks.Fixed.ASKED
            : learned.fixed == Remarks.Fixed.STALLED ? learned.fixed : null,
        learned.fixed == null ? learned.passRounds : 0,
        mayUseHessian,
        sandwich);
  }

  /** Takes the remarks of the new epoch's pilot. */
  public void follow(Remarks current) {
    remarks = current;
  }

  /** Why mixing is not learned, once in an epoch, unless that was asked for. */
  public Optional<String> takeMixingNote() {
    Remarks.Fixed fixed = remarks.fixed;
    if (fixed == null || mixingNoted || fixed == Remarks.Fixed.ASKED) return Optional.empty();
    mixingNoted = true;
    String why =
        switch (fixed) {
          case ASKED, OWN_WEIGHTS -> "an agent has --weights of its own";
          case RELEASED_AGENT -> "an agent's Frost is too old to learn them";
          case WIDE_FRAMES -> "learning them would take too much memory for frames this wide";
          case MANY_AGENTS -> "learning them would not pay with this many agents";
          case STALLED -> "learning them stalled on this graph";
        };
    return Optional.of("The agents mix with fixed weights, because " + why + ".");
  }
}
