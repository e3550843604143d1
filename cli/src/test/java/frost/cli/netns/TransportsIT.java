package frost.cli.netns;

import static org.assertj.core.api.Assertions.assertThat;

import frost.cli.Frost;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every transport gives the simulator's bits, on hosts that have a second interface. */
@Tag("slow")
class TransportsIT {
  @TempDir Path folder;

  @ParameterizedTest(name = "{0} over IPv{1}")
  @CsvSource({"broadcast,4", "multicast,4", "unicast,4", "multicast,6"})
  void givesTheSimulatorsBits(String transport, int version) throws IOException {
    try (Lab lab = new Lab(folder, 3)) {
      addDecoy(lab.host(1));
      Frost coordinator =
          lab.coordinator("--transport", transport, "--listen", version == 4 ? "0.0.0.0" : "[::]");
      List<Frost> agents =
          version == 4
              ? lab.agents()
              : lab.agents("--coordinator", "[" + lab.head().address6() + "]");
      Lab.finish(0, coordinator, agents);

      assertThat(lab.result("estimates.csv"))
          .hasSameTextualContentAs(lab.simulate().resolve("estimates.csv"));
      String address =
          version == 4 ? lab.host(1).address() + "/24" : lab.host(1).address6() + "/64";
      assertThat(agents.get(1).output())
          .contains(transport, "on lan (" + address + ")", "because it leads to the coordinator");
    }
  }

  @Test
  void aWrongInterfaceIsNamed() throws IOException {
    try (Lab lab = new Lab(folder, 3)) {
      addDecoy(lab.host(1));
      String output =
          Lab.finish(
              5,
              lab.coordinator("--timeout", "5s", "--transport", "broadcast"),
              List.of(lab.agent(0), lab.agent(1, "--interface", "decoy"), lab.agent(2)));
      assertThat(output)
          .contains(
              "cluster-failed: The agents are on different subnets", "--interface", "on decoy");
    }
  }

  /** A second interface that leads nowhere, yet has the default and the multicast routes. */
  private static void addDecoy(Lan.Host host) {
    host.ip("link add decoy up type veth peer name nowhere");
    host.ip("link set nowhere up");
    host.ip("address add 198.51.100.1/24 broadcast + dev decoy");
    host.ip("address add 2001:db8:1::1/64 dev decoy nodad");
    host.ip("route add default dev decoy");
    host.ip("-6 route add multicast ff00::/8 dev decoy table local metric 1");
  }
}
