package frost.coordinator.legacy;

import frost.core.algorithm.Directive;
import frost.core.internal.curvature.Definiteness;
import frost.core.internal.stage.PilotedPayload;
import frost.core.legacy.stage.Order;
import frost.core.legacy.stage.Reading;
import frost.proto.Protocol;
import frost.proto.v1.SolverOrder;
import frost.proto.v1.SolverReport;
import frost.proto.v1.StageOrder;
import frost.proto.v1.Vector;

/** The piloted solver's orders onto the wire, and the agents' readings from it. */
final class SolverMessages {
  private SolverMessages() {}

  static void addOrder(Directive directive, StageOrder.Builder stage) {
    Order order = Order.in(directive);
    if (order.task() == Order.Task.RELEASED) return;
    SolverOrder.Builder solver =
        stage
            .getSolverBuilder()
            .setTask(SolverOrder.Task.valueOf(order.task().name()))
            .setWindow(order.style().window())
            .setLearning(order.style().learning())
            .setWholeHessian(order.style().wholeHessian())
            .setTracked(order.style().tracked())
            .setSandwich(order.style().sandwich())
            .setAmount(order.amount())
            .setAccuracy(order.accuracy());
    for (double[] direction : order.directions())
      solver.addDirections(Vector.newBuilder().addAllValues(Protocol.toList(direction)));
  }

  static PilotedPayload reading(SolverReport sent) {
    return switch (sent.getReadingCase()) {
      case OPENING -> opening(sent.getOpening());
      case TRIAL -> trial(sent.getTrial());
      case VERIFICATION -> verification(sent.getVerification());
      case HEADING ->
          new Reading.Heading(
              Protocol.toArray(sent.getHeading().getDirectionList()),
              Protocol.toArray(sent.getHeading().getCentresList()));
      case PROBES ->
          new Reading.Probes(
              Protocol.toArray(sent.getProbes().getResistanceList()),
              Protocol.toArray(sent.getProbes().getRelativeResistanceList()),
              Protocol.toArray(sent.getProbes().getGainList()));
      case RANK ->
          new Reading.Rank(
              sent.getRank().getInflation(),
              sent.getRank().getDependentList(),
              sent.getRank().getFlatsList().stream()
                  .map(flat -> Protocol.toArray(flat.getValuesList()))
                  .toList());
      case READING_NOT_SET -> PilotedPayload.NONE;
    };
  }

  private static Reading opening(SolverReport.Opening sent) {
    return new Reading.Opening(
        Reading.Kind.valueOf(sent.getKind().name()),
        sent.getWidth(),
        sent.getIntercept(),
        sent.getHeard(),
        sent.getOwnWeights(),
        sent.getGradientEffort(),
        sent.getHessianEffort(),
        Reading.Restraint.valueOf(sent.getRestraint().name()));
  }

  private static Reading trial(SolverReport.Trial sent) {
    return new Reading.Trial(
        sent.getGain(),
        sent.getExcess(),
        sent.getSecant(),
        new Reading.Closeness(
            sent.getDecrement(),
            sent.getGap(),
            sent.getPull(),
            sent.getDrift(),
            sent.getFreshDrift(),
            sent.getStride(),
            sent.getMisfit(),
            sent.getRows()),
        new Reading.Curving(
            Definiteness.valueOf(sent.getShape().name()),
            sent.getInflation(),
            sent.getColumnInflation(),
            Protocol.toArray(sent.getVariancesList())));
  }

  private static Reading verification(SolverReport.Verification sent) {
    return new Reading.Verification(
        sent.getDoubt(),
        sent.getStaleness(),
        sent.getSensitivity(),
        Protocol.toArray(sent.getUnitsList()),
        Protocol.toArray(sent.getCovarianceList()),
        Protocol.toArray(sent.getSandwichList()),
        Protocol.toArray(sent.getSandwichVariancesList()));
  }
}
