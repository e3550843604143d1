package frost.cli.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import frost.cli.netns.Shell;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The systemd units, as systemd itself judges them. */
@Tag("slow")
class UnitsIT {
  @ParameterizedTest
  @ValueSource(
      strings = {"frost-agent.service", "frost-coordinator.service", "frost-relay.service"})
  void isValidAndHardened(String name) {
    Shell.assumeInstalled("systemd-analyze");
    assumeTrue(
        Shell.run("systemd-analyze", "--help").contains("--offline"),
        "This test needs systemd 250 or later.");
    Path unit = Project.ROOT.resolve("deploy/systemd").resolve(name);
    assertThat(Shell.run("systemd-analyze", "verify", unit)).doesNotContain("frost");
    // It fails above an exposure of 2.0 out of 10. A unit with no sandbox has about 9.
    assertThat(Shell.run("systemd-analyze", "security", "--offline=true", "--threshold=20", unit))
        .contains("Overall exposure level");
  }
}
