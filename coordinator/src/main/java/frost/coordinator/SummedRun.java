package frost.coordinator;

import frost.coordinator.report.Fit;
import frost.coordinator.report.Outcome;
import frost.core.graph.DirectedGraph;
import frost.proto.v1.Report;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A run of the default method. The agents carry out the task, and the coordinator only watches. */
final class SummedRun extends EpochRun {
  SummedRun(Epoch epoch, DirectedGraph graph) {
    super(epoch, graph);
  }

  @Override
  void onStage(List<Report> reports, long now) {
    solve(settled.start(), 0, false, now);
  }

  @Override
  void onSolved(SolverWatch solved, long now) {
    String refusal = solved.pooled().getRefusal();
    if (refusal.isEmpty()) epoch.end(history.task.onSolved(solved), fit(), now);
    else epoch.end(new Conclusion(Outcome.BAD_INPUT, refusal), null, now);
  }

  @Override
  String activity() {
    return "iterating";
  }

  @Override
  @Nullable Fit fit() {
    return watch == null || !history.task.hasEstimate() ? null : watch.fit();
  }
}
