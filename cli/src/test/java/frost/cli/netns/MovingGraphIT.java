package frost.cli.netns;

import static org.assertj.core.api.Assertions.assertThat;

import frost.cli.Frost;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Hosts that a firewall connects one link at a time. */
@Tag("slow")
class MovingGraphIT {
  @TempDir Path folder;

  @Test
  void passingLinksSufficeEvenForAnAgentOutOfTheCoordinatorsReach() throws Exception {
    try (Lab lab = new Lab(folder, 3)) {
      for (int id = 0; id < 3; id++) lab.host(id).dropIncoming("");
      Frost coordinator =
          lab.coordinator("--topology", "moving", "--timeout", "3s", "--patience", "30s");
      List<Frost> agents = lab.agents();
      coordinator.awaitOutput("The sum lacks the terms of");
      lab.host(0)
          .nft(
              "add table inet far; add chain inet far out { type filter hook output priority 0; };"
                  + " add rule inet far out meta l4proto tcp drop");

      for (int turn = 0; turn < 1_000 && coordinator.process().isAlive(); turn++) {
        Lan.Host listener = lab.host((turn + 1) % 3);
        listener.nft(
            "insert rule inet test in ip saddr " + lab.host(turn % 3).address() + " accept");
        Thread.sleep(60);
        listener.nft("flush chain inet test in; add rule inet test in meta l4proto udp drop");
      }

      assertThat(Lab.finish(0, coordinator, agents.subList(1, 3)))
          .contains("plant-1 is out of the coordinator's reach")
          .doesNotContain("Lost", "Epoch 2");
      lab.assertSimulatorsBits(0);
    }
  }
}
