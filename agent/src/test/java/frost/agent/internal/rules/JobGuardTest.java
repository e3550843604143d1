package frost.agent.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import frost.proto.v1.Solve;
import frost.proto.v1.SolveGoal;
import java.util.List;
import org.junit.jupiter.api.Test;

class JobGuardTest {
  private final JobGuard guard = new JobGuard(SiteRules.NONE.withLeastSites(3), "north");

  private static Solve bounded(double lower, double upper) {
    Solve.Builder order = Solve.newBuilder();
    order
        .getGoalBuilder()
        .getConstraintsBuilder()
        .addBoundsBuilder()
        .setLower(lower)
        .setUpper(upper);
    return order.build();
  }

  @Test
  void aSiteWithPartnersLetsNoJobChooseTheEstimate() {
    Solve started = Solve.newBuilder().setGoal(SolveGoal.newBuilder().addStart(5)).build();
    for (Solve order : List.of(started, bounded(5, 6), bounded(-6, -5))) {
      assertThatThrownBy(() -> guard.admit(order)).hasMessageContaining("one row can outweigh");
      assertThat(new JobGuard(SiteRules.NONE, "north").admit(order)).isEqualTo(order);
    }
    assertThat(guard.admit(bounded(0, 6).toBuilder().addLatest(5).build()))
        .isEqualTo(bounded(0, 6));
  }
}
