package frost.cli.netns;

import static org.assertj.core.api.Assertions.assertThat;

import frost.cli.Frost;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs on a ring whose links are one-way by firewall, and lose a fifth of their datagrams. */
@Tag("slow")
class LossyRingIT {
  /** Slow enough to strike mid-run, with a progress line to show that rounds have been made. */
  private static final String[] SLOW = {
    "--topology", "heard", "--tick-interval", "500ms", "--tick-rounds", "5", "--mixing", "fixed"
  };

  @TempDir Path folder;

  @Test
  void sixHostsFindTheRingAndGiveTheBitsOfACleanRun() throws IOException {
    try (Lab lab = new Lab(folder, 6)) {
      lab.makeLossyRing(20);
      Lab.finish(0, lab.coordinator("--topology", "heard"), lab.agents());

      assertThat(Files.readAllLines(lab.result("graph.txt")))
          .filteredOn(line -> !line.startsWith("#"))
          .containsExactlyInAnyOrderElementsOf(
              IntStream.range(0, 6)
                  .mapToObj(id -> Lab.name(id) + " " + Lab.name((id + 1) % 6))
                  .toList());
      Path simulated = lab.simulate("--topology", lab.result("graph.txt").toString());
      assertThat(lab.result("estimates.csv"))
          .hasSameTextualContentAs(simulated.resolve("estimates.csv"));
      assertThat(Frost.json(lab.result("summary.json")).findValues("requests_relayed"))
          .anyMatch(count -> count.asLong() > 0);
    }
  }

  @Test
  void aKilledAgentRejoins() throws IOException {
    try (Lab lab = new Lab(folder, 3)) {
      lab.makeLossyRing(20);
      Frost coordinator = lab.coordinator(SLOW);
      List<Frost> agents = lab.agents("--state", "state");
      coordinator.awaitOutput("Round \\d");
      coordinator.await(() -> hasCheckpoint(Lab.name(1)), "the agent's checkpoint");
      agents.get(1).close();
      agents.set(1, lab.agent(1, "--state", "state"));

      assertThat(Lab.finish(0, coordinator, agents)).contains("plant-2 has restarted and rejoined");
      assertThat(Frost.json(lab.result("summary.json")).at("/agents/1/restarts").asInt()).isOne();
      assertRecovered(lab);
    }
  }

  @Test
  void aKilledCoordinatorResumes() throws IOException {
    try (Lab lab = new Lab(folder, 3)) {
      lab.makeLossyRing(20);
      Frost coordinator = lab.coordinator(SLOW);
      List<Frost> agents = lab.agents();
      coordinator.awaitOutput("Round \\d");
      coordinator.close();

      Lab.finish(0, lab.coordinator(SLOW), agents);
      assertRecovered(lab);
    }
  }

  private boolean hasCheckpoint(String name) {
    String[] files = folder.resolve("state").toFile().list((parent, file) -> file.startsWith(name));
    return files != null && files.length > 0;
  }

  private static void assertRecovered(Lab lab) throws IOException {
    assertThat(Frost.json(lab.result("summary.json")).get("epochs").asInt()).isGreaterThan(1);
    assertThat(Frost.distance(lab.result("model.json"), lab.simulate().resolve("model.json")))
        .isLessThan(1e-6);
  }
}
