package frost.cli.netns;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faults of the network are named, by a run's link check and by the doctor. */
@Tag("slow")
class DiagnosisIT {
  @TempDir Path folder;

  @Test
  void bothNameAFirewalledLink() throws IOException {
    try (Lab lab = new Lab(folder, 3)) {
      lab.host(1).dropIncoming("ip saddr " + lab.host(0).address());

      assertThat(
              Lab.finish(5, lab.coordinator("--topology", "ring", "--timeout", "3s"), lab.agents()))
          .contains(
              "The link plant-1 -> plant-2 carries nothing",
              "likely a firewall rule for UDP port 7447");
      assertThat(lab.doctor(0))
          .contains(
              "The link plant-1 -> plant-2 carries nothing",
              "firewall rule on UDP port 7447",
              "The graph is strongly connected",
              "--topology heard")
          .containsPattern("plant-2 +lan \\(192.0.2.3/24\\) +1500 +\\d+ KB");
    }
  }

  @Test
  void theDoctorFindsLossAndANarrowPath() throws IOException {
    try (Lab lab = new Lab(folder, 3)) {
      lab.host(0).dropIncoming("ip saddr " + lab.host(1).address() + " numgen inc mod 5 0");
      lab.host(2).dropIncoming("ip length > 1300");

      assertThat(lab.doctor(5, "--transport", "multicast"))
          .contains(
              "plant-2 -> plant-1 (20%)",
              "plant-1 -> plant-3, plant-2 -> plant-3 pass small datagrams but not",
              "has an MTU below 1500",
              "not strongly connected");
    }
  }
}
