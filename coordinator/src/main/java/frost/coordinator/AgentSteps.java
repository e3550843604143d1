package frost.coordinator;

import frost.coordinator.internal.Words;
import frost.core.BadInputException;
import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Steps;
import frost.proto.v1.Ready;
import frost.proto.v1.Report;
import java.util.List;
import java.util.OptionalDouble;

/** The step that each agent takes in one epoch of a method in ticks. */
final class AgentSteps {
  private final Epoch epoch;
  private final Algorithm method;

  /** By ID, as the job gives them or the agents have derived them. */
  final double[] ordered;

  AgentSteps(Epoch epoch) {
    this.epoch = epoch;
    method = epoch.settled.algorithm();
    List<String> all = epoch.settled.allNames();
    if (epoch.job.steps != null) {
      double[] given = epoch.job.steps.resolve(all.size(), epoch.job.seed);
      ordered = epoch.names.stream().mapToDouble(name -> given[all.indexOf(name)]).toArray();
      return;
    }
    // Row-stochastic methods step along the sum of the gradients, the others along their mean.
    int scale = method.needs() instanceof Algorithm.RowStochastic ? 1 : epoch.names.size();
    double factor = epoch.history.stepScale * scale;
    double smallest = smallestDerived().orElse(0);
    boolean common = method.is(Algorithm.Trait.COMMON_STEP);
    ordered =
        epoch.ready.stream()
            .mapToDouble(own -> factor * (common ? smallest : own.getDerivedStep()))
            .toArray();
  }

  /** Whether some agent derives its step, and so can halve it. */
  static boolean areDerived(Epoch epoch) {
    return epoch.settled.algorithm().takesStep()
        && epoch.job.steps == null
        && epoch.members.stream().anyMatch(member -> !member.call.getHasStep());
  }

  /** Books each agent's step and y[i], and refuses steps with which the method cannot work. */
  void onReports(List<Report> reports, boolean hasMixed) {
    List<Member> members = epoch.members;
    boolean hasY = hasMixed && method.is(Algorithm.Trait.LEARNS_PERRON);
    for (int id = 0; id < members.size(); id++) {
      members.get(id).step = method.takesStep() ? reports.get(id).getStep() : Double.NaN;
      members.get(id).ownY = hasY ? reports.get(id).getOwnY() : Double.NaN;
    }
    if (members.stream().allMatch(member -> member.step == 0)
        && reports.stream().noneMatch(report -> report.getSolver().getUndefined()))
      throw !areDerived(epoch)
          ? Steps.allZero()
          : new BadInputException(
              "No step can be derived, because no agent's cost has any curvature at the start. Give"
                  + " --step, or use --algorithm frost-auto.");
    if (method.is(Algorithm.Trait.COMMON_STEP)
        && members.stream().anyMatch(member -> member.step != members.get(0).step))
      throw new BadInputException(
          method.name()
              + " misses the optimum unless all agents take the same step. Give the job one"
              + " --step, or use frost.");
  }

  /** What to try after these steps have diverged. */
  String advice() {
    if (areDerived(epoch))
      return "No smaller step helped. "
          + (method.is(Algorithm.Trait.MOMENTUM) ? "Lower --momentum, or use" : "Use")
          + " another --algorithm or --topology.";
    double largest = epoch.members.stream().mapToDouble(member -> member.step).max().orElseThrow();
    boolean dips = method.is(Algorithm.Trait.LEARNS_PERRON) && epoch.job.warmUp == null;
    return "Try --step "
        + Words.brief(Math.min(largest, smallestDerived().orElse(largest)) / 4)
        + (dips ? " with --warm-up" : "")
        + ", or leave --step out.";
  }

  private OptionalDouble smallestDerived() {
    return epoch.ready.stream().mapToDouble(Ready::getDerivedStep).filter(step -> step > 0).min();
  }
}
