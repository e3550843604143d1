package frost.cli.netns;

import static org.assertj.core.api.Assertions.assertThat;

import frost.cli.Frost;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Networks and hosts that change while a run is under way. */
@Tag("slow")
class ChangingNetworkIT {
  /** Steps too small to get anywhere, so that only --max-rounds ends the run. */
  private static final List<String> PLODDING =
      List.of("--step", "1e-12", "--tolerance", "0", "--tick-rounds", "1");

  @TempDir Path folder;

  private static String[] plodding(String flags) {
    return Stream.concat(PLODDING.stream(), Stream.of(flags.split(" "))).toArray(String[]::new);
  }

  @ParameterizedTest
  @ValueSource(strings = {"multicast", "unicast"})
  void outagesAndNewInterfacesAndAddressesCostNoEpoch(String transport) throws Exception {
    try (Lab lab = new Lab(folder, 3)) {
      Frost coordinator =
          lab.coordinator(
              plodding("--max-rounds 12 --tick-interval 500ms --transport " + transport));
      List<Frost> agents = lab.agents();
      coordinator.awaitOutput("iterating");

      // The faults overlap, so the run stands still until the last has been mended.
      lab.lan().isolate(lab.host(0), true);
      lab.host(1).ip("link delete lan");
      lab.host(2).ip("-4 address flush dev lan");
      agents.get(1).awaitOutput("has changed: no socket");
      agents.get(2).awaitOutput("has changed: no socket");
      Thread.sleep(2_000);
      lab.lan().isolate(lab.host(0), false);
      lab.lan().connect(lab.host(1));
      lab.host(2).ip("address add 192.0.2.99/24 broadcast + dev lan");

      assertThat(Lab.finish(3, coordinator, agents)).doesNotContain("Lost", "Epoch 2");
      assertThat(agents.get(2).output()).contains("on lan (192.0.2.99/24)", "A new connection");
      lab.assertSimulatorsBits(3, plodding("--max-rounds 12"));
    }
  }

  @Test
  void aHealedLinkIsTakenBackAndAnAgentWithoutPeersIsLeftOut() throws IOException {
    try (Lab lab = new Lab(folder, 3)) {
      Frost coordinator =
          lab.coordinator(
              plodding(
                  "--tick-interval 100ms --timeout 3s --patience 3s --on-agent-loss continue"));
      List<Frost> agents = lab.agents("--patience", "3m");
      coordinator.awaitOutput("iterating");

      lab.host(1).dropIncoming("ip saddr " + lab.host(0).address());
      coordinator.awaitOutput("The link plant-1 -> plant-2 has died");

      coordinator.awaitOutput("routes round the dead link(?s).*iterating");
      lab.host(1).nft("flush ruleset");
      coordinator.awaitOutput("The link plant-1 -> plant-2 works again(?s).*iterating");

      lab.host(2).dropIncoming("");
      assertThat(agents.get(2).expectExit(5)).contains("cut off from the other agents");
      coordinator.awaitOutput("It leaves out plant-3(?s).*The 2 agents are iterating");
    }
  }

  @Test
  void aSleeperDialsBeforeItGivesUpAndChangedDataIsRefused() throws Exception {
    try (Lab lab = new Lab(folder, 2)) {
      Frost coordinator = lab.coordinator(plodding("--tick-interval 100ms --timeout 3s"));
      Frost sleeper = lab.agent(0, "--patience", "10m");
      Frost other = lab.agent(1);
      coordinator.awaitOutput("iterating");
      sleeper.close();
      sleeper = lab.agent(0, "--patience", "4s");
      coordinator.awaitOutput("Epoch 2 begins(?s).*iterating");

      Shell.run("sh", "-c", "kill -STOP " + sleeper.process().pid());
      Thread.sleep(5_000);
      Shell.run("sh", "-c", "kill -CONT " + sleeper.process().pid());
      coordinator.awaitOutput("plant-1 has reconnected");

      other.close();
      List<String> rows = new ArrayList<>(Files.readAllLines(lab.site(1)));
      rows.set(1, "1" + rows.get(1));
      Files.write(lab.site(1), rows);
      assertThat(lab.agent(1).expectExit(2)).contains("The data of plant-2 has changed");
    }
  }

  /** Java's own transport is what macOS and Windows have. A router forwards only the job's port. */
  @Test
  void withoutEpollUnicastIsBackOnTheJobsPortInANewEpoch() throws IOException {
    try (Lab lab = new Lab(folder, 2)) {
      Frost coordinator = lab.coordinator(plodding("--tick-interval 100ms --transport unicast"));
      List<String> prefix = new ArrayList<>(lab.host(0).prefix());
      prefix.addAll(List.of("env", "FROST_JAVA_OPTIONS=-Dio.netty.transport.noNative=true"));
      Frost portable =
          lab.frost(
              prefix,
              "agent",
              "--coordinator",
              lab.head().address(),
              "--name",
              "portable",
              "--data",
              lab.site(0));
      Frost other = lab.agent(1);
      coordinator.awaitOutput("iterating");
      other.close();
      lab.agent(1);
      portable.awaitOutput("Epoch 2(?s).*unicast from port 7447");
      coordinator.awaitOutput("Epoch 2 begins(?s).*iterating");
    }
  }

  @Test
  void multicastThatStopsIsNamedFirst() throws IOException {
    try (Lab lab = new Lab(folder, 2)) {
      Frost coordinator =
          lab.coordinator(
              plodding("--tick-interval 100ms --timeout 3s --patience 2s --transport multicast"));
      lab.agents("--patience", "3m");
      coordinator.awaitOutput("iterating");
      for (int id = 0; id < 2; id++) lab.host(id).dropIncoming("ip daddr 224.0.0.0/4");
      assertThat(coordinator.expectExit(5)).contains("cluster-failed: Multicast worked at first");
    }
  }

  /** Each report takes some four seconds, which is longer than the timeout. */
  @Test
  void aLargeReportOnASlowLineIsNotSilence() throws IOException {
    Shell.assumeInstalled("tc");
    try (Lab lab = new Lab(folder, 1)) {
      Path wide = Files.writeString(folder.resolve("wide.svm"), "+1 1:1 60000:1\n-1 2:1\n");
      Shell.run(
          lab.host(0).prefix(),
          "tc",
          List.of("qdisc add dev lan root tbf rate 1mbit burst 10k latency 100ms".split(" ")));
      Frost coordinator =
          lab.frost(
              lab.head(),
              "coordinator",
              "--agents",
              1,
              "--listen",
              "0.0.0.0",
              "--out",
              "out",
              List.of(plodding("--max-rounds 1 --timeout 3s")));
      assertThat(Lab.finish(3, coordinator, List.of(lab.agent(0, "--data", wide.toString()))))
          .doesNotContain("Lost");
    }
  }
}
