package frost.core.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EndingTest {
  @Test
  void theNamesOnTheWireAreThoseOfTheReleasedAgents() {
    assertThat(Stream.of(Verdict.Ending.values()).map(ending -> ending.wireName))
        .contains(
            ("CERTIFIED ESTIMATED LOCAL_MINIMUM CONDITIONS COLLINEAR FLAT SEPARABLE"
                 + " NEARLY_SEPARABLE NEARLY_SINGULAR ROUNDING NOISE KINK UNPROVEN SADDLE STALLED"
                 + " OUT_OF_ROUNDS UNBOUNDED UNDEFINED_AT_START UNDEFINED")
                .split(" ", -1))
        .doesNotHaveDuplicates();
  }

  @Test
  void anEndingOfALaterReleaseIsRefusedWithARemedy() {
    assertThatThrownBy(() -> Verdict.Ending.fromWire("NEW")).hasMessageContaining("Install");
  }
}
