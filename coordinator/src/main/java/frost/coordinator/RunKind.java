package frost.coordinator;

import frost.coordinator.legacy.PilotedJob;
import frost.core.BadInputException;
import frost.core.algorithm.Algorithm;
import frost.core.convergence.Plan;
import frost.core.graph.DirectedGraph;
import frost.core.internal.stage.PilotOptions;
import frost.core.internal.stage.StepPilot;
import frost.proto.internal.Capabilities;
import java.util.List;
import java.util.Optional;

/** How a job's epochs compute. It is chosen once, when the agents are known. */
sealed interface RunKind {
  /** If it has exact sums, agents without them are refused from now on. */
  static RunKind of(
      Job job, Algorithm algorithm, List<Member> members, CommonCapabilities capabilities) {
    RunKind wanted = wanted(job, algorithm);
    Optional<Member> weighing =
        members.stream()
            .filter(member -> wanted.sendsOnlySums() && member.call.getHasWeights())
            .findFirst();
    String flag = job.isOpen() ? "--open" : job.mixing.equals("exact") ? "--mixing exact" : null;
    if (flag != null && weighing.isPresent())
      throw new BadInputException(
          weighing.get().name
              + " has --weights, for which exact sums have no use. Leave that out, or "
              + flag
              + ".");
    if (flag != null) capabilities.require(Capabilities.EXACT_SUMS, flag);
    return wanted.hasExactSums()
            && weighing.isEmpty()
            && capabilities.useIfAllHave(Capabilities.EXACT_SUMS)
        ? wanted
        : new Piloted(new PilotedJob());
  }

  /** What the job's own flags call for, if no agent is older or has weights. */
  static RunKind wanted(Job job, Algorithm algorithm) {
    boolean solves = algorithm.is(Algorithm.Trait.SELF_TUNING);
    if (job.mixing.equals("learned") || job.mixing.equals("fixed") || (solves && job.weightsGiven))
      return new Piloted(new PilotedJob());
    return solves ? new Summed() : new Ticked();
  }

  EpochRun run(Epoch epoch, DirectedGraph graph);

  /** As the method itself, or as its audit. */
  default boolean hasExactSums() {
    return true;
  }

  /** Whether the agents send each other nothing but masked sums. */
  default boolean sendsOnlySums() {
    return false;
  }

  /** The default method: the agents carry out a task, and the coordinator watches. */
  record Summed() implements RunKind {
    @Override
    public EpochRun run(Epoch epoch, DirectedGraph graph) {
      return new SummedRun(epoch, graph);
    }

    @Override
    public boolean sendsOnlySums() {
      return true;
    }
  }

  /** The paper's methods and users' own: the coordinator grants rounds, and judges agreement. */
  record Ticked() implements RunKind {
    @Override
    public EpochRun run(Epoch epoch, DirectedGraph graph) {
      Plan plan = TickedRun.plan(epoch, graph, epoch.settled.fullHessian(), PilotOptions.USUAL);
      return new TickedRun(epoch, graph, new StepPilot(epoch.settled.algorithm(), plan));
    }
  }

  /** The older solver, as the method or as the audit of one: the coordinator steers. */
  record Piloted(PilotedJob memory) implements RunKind {
    @Override
    public EpochRun run(Epoch epoch, DirectedGraph graph) {
      return PilotedRun.of(epoch, graph, memory);
    }

    @Override
    public boolean hasExactSums() {
      return false;
    }
  }
}
