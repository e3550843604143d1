package frost.cli.internal.approval;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import frost.proto.v1.Configure;
import frost.proto.v1.Solve;
import frost.proto.v1.SolveGoal;
import frost.proto.v1.Start;
import frost.proto.v1.ToAgent;
import org.junit.jupiter.api.Test;

/**
 * A new field of an order can change what an approved job computes. Before it is listed here,
 * {@link HeldOrders} must check it, or it must be unable to do that in a masked run.
 */
class OrderFieldsTest {
  private static void assertSorted(Descriptor order, String held, String free) {
    assertThat(order.getFields())
        .extracting(FieldDescriptor::getName)
        .containsExactlyInAnyOrder((held + " " + free).split(" ", -1));
  }

  @Test
  void everyFieldOfAnOrderIsHeldOrFree() {
    assertSorted(
        ToAgent.getDescriptor(),
        "welcome configure start solve",
        "survey tick score finish ping resumed reroute piece offers sealed_salt stop received"
            + " echo");
    assertSorted(
        Configure.getDescriptor(),
        "schema l2 huber_delta cost derive_step derive_at sites agents sites_change wants_mask"
            + " sites_draw_salt",
        "run epoch salt id transport port relay peer_address");
    assertSorted(
        Start.getDescriptor(),
        "algorithm step momentum constant_step weights solver",
        "covered names window full_hessian out_degree metropolis_weights estimate job rejoining"
            + " pass moving masks");
    assertSorted(
        Solve.getDescriptor(), "goal latest", "rounds_left resuming paced periods elapsed_micros");
    assertSorted(
        SolveGoal.getDescriptor(),
        "tolerance curvature figures statistics constraints start audit follow",
        "agents lineup warm_periods piecewise");
  }
}
