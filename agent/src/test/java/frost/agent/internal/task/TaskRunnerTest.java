package frost.agent.internal.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import frost.agent.internal.mask.Masks;
import frost.agent.site.CustomSite;
import frost.core.internal.sum.Field;
import frost.core.objective.Objective;
import frost.proto.v1.Configure;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Solve;
import frost.proto.v1.SolveGoal;
import java.util.List;
import org.junit.jupiter.api.Test;

class TaskRunnerTest {
  private record Pull(double target) implements Objective {
    @Override
    public int dimension() {
      return 1;
    }

    @Override
    public void gradient(double[] x, double[] out) {
      out[0] = x[0] - target;
    }
  }

  /** The job's penalty stands for whatever an epoch may change of the cost. */
  private static Assignment assignment(int id, double l2, boolean resuming) {
    Objective cost = new Pull(l2 + id);
    SolveGoal goal = SolveGoal.newBuilder().setTolerance(1e-8).setAgents(2).build();
    return new Assignment(
        ReadOptions.getDefaultInstance(),
        Configure.newBuilder().setId(id).setAgents(2).setL2(l2).build(),
        Solve.newBuilder().setGoal(goal).setResuming(resuming).build(),
        new CustomSite(cost),
        cost,
        sums -> true,
        true,
        new Masks(List.of()),
        true);
  }

  private static TaskRunner.Pause turn(TaskRunner runner) {
    runner.coroutine().resume();
    return runner.pause();
  }

  /** With one agent on a cost of its own choice, an analyst could bare the other's term. */
  @Test
  void aSolverThatBeganOnAnotherCostAddsNoTermOfIt() {
    try (TaskRunner early = new TaskRunner(answer -> {}, answer -> {}, new EstimateFeed());
        TaskRunner late = new TaskRunner(answer -> {}, answer -> {}, new EstimateFeed())) {
      early.enter(assignment(0, 0, false), 0);
      assertThat(turn(early).term()).isNotNull();
      early.enter(assignment(0, 10, true), 0);
      late.enter(assignment(1, 10, true), 0);
      TaskRunner.Pause first = turn(early);
      TaskRunner.Pause second = turn(late);
      while (first.solved() == null) {
        long[] total = first.term().clone();
        Field.add(total, second.term());
        early.give(total, 0);
        late.give(total, 0);
        first = turn(early);
        second = turn(late);
      }
      assertThat(first.solved().getVerdict().getStanding().getEstimate(0))
          .isCloseTo(10.5, within(1e-8));
    }
  }
}
