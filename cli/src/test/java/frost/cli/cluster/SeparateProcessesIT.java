package frost.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import frost.agent.net.KeyFile;
import frost.cli.Frost;
import frost.proto.security.Credentials;
import frost.proto.store.CheckpointFile;
import frost.proto.v1.CoordinatorCheckpoint;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A coordinator and agents started one by one, on loopback. */
class SeparateProcessesIT {
  @TempDir Path folder;

  private final List<Frost> started = new ArrayList<>();
  private List<Path> sites;
  private String address;

  @BeforeEach
  void prepare() throws IOException {
    sites = Frost.sites(folder, 2);
    address = "127.0.0.1:" + Frost.freePort();
    KeyFile.create(folder.resolve("frost.key"), Credentials.generate());
    KeyFile.create(folder.resolve("other.key"), Credentials.generate());
  }

  @AfterEach
  void stop() {
    started.forEach(Frost::close);
  }

  private Frost start(Object... args) {
    started.add(Frost.start(folder, args));
    return started.get(started.size() - 1);
  }

  private Frost coordinator(String... more) {
    return start(
        "coordinator",
        "--agents",
        2,
        "--listen",
        address,
        "--label",
        "failed",
        "--key",
        "frost.key",
        "--out",
        "out",
        List.of(more));
  }

  private Frost agent(String name, int site, String... more) {
    return start(
        "agent",
        "--coordinator",
        address,
        "--name",
        name,
        "--data",
        sites.get(site),
        "--key",
        "frost.key",
        "--state",
        "state",
        List.of(more));
  }

  @Test
  @Tag("slow")
  void strangersAreRefusedAndKilledProcessesRejoin() throws IOException {
    Frost a = agent("a", 0);
    a.awaitOutput("Waiting for the coordinator");
    Frost coordinator =
        coordinator(
            "--algorithm",
            "frost",
            "--step",
            "1e-12",
            "--tolerance",
            "0",
            "--tick-rounds",
            "1",
            "--tick-interval",
            "100ms");
    Frost b = agent("b", 1);
    coordinator.awaitOutput("iterating");
    assertThat(agent("c", 0).expectExit(2)).contains("already has its 2 agents");
    assertThat(agent("a", 0).expectExit(2)).contains("already connected");
    assertThat(agent("b", 1, "--key", "other.key").expectExit(2))
        .contains("its key is not this agent's key");

    b.close();
    Frost restarted = agent("b", 1);
    coordinator.awaitOutput("b resumed from its checkpoint");
    coordinator.await(() -> savedEpoch() == 2, "a checkpoint of the second epoch");
    coordinator.close();
    assertThat(
            coordinator(
                    "--algorithm",
                    "frost",
                    "--step",
                    "1e-12",
                    "--tolerance",
                    "0",
                    "--max-rounds",
                    "2000")
                .expectExit(3))
        .contains("resumed from round");
    a.expectExit(3);
    restarted.expectExit(3);
    assertThat(Frost.json(folder.resolve("out/summary.json")).get("epochs").asInt()).isEqualTo(3);
    assertThat(folder.resolve("out/coordinator.checkpoint")).doesNotExist();
  }

  private int savedEpoch() {
    try {
      return CoordinatorCheckpoint.parseFrom(
              CheckpointFile.read(folder.resolve("out/coordinator.checkpoint")).orElseThrow())
          .getEpoch();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  @Tag("slow")
  void hostsWithAndWithoutNativeLibrariesWorkTogether(boolean nativeCoordinator) {
    List<String> pureJava =
        List.of(
            "env", "FROST_JAVA_OPTIONS=-Dfrost.pureJava=true -Dio.netty.transport.noNative=true");
    started.add(
        Frost.startWith(
            nativeCoordinator ? List.of() : pureJava,
            folder,
            "coordinator",
            "--agents",
            2,
            "--listen",
            address,
            "--label",
            "failed",
            "--key",
            "frost.key",
            "--out",
            "out"));
    started.add(
        Frost.startWith(
            pureJava,
            folder,
            "agent",
            "--coordinator",
            address,
            "--name",
            "plant-1",
            "--data",
            sites.get(0),
            "--key",
            "frost.key"));
    agent("plant-2", 1);
    started.forEach(process -> process.expectExit(0));
    Frost.run(0, folder, "simulate", Frost.dataFlags(sites), "--out", "simulated");
    assertThat(folder.resolve("out/estimates.csv"))
        .hasSameBinaryContentAs(folder.resolve("simulated/estimates.csv"));
  }

  /** The files were left by a killed cluster. They stand for users' files, so never remake them. */
  @Test
  @Tag("slow")
  void checkpointsOfFormatOneResume() throws IOException, URISyntaxException {
    Path stored = Path.of(getClass().getResource("format-1").toURI());
    Path copy = Files.createDirectory(folder.resolve("stored"));
    try (Stream<Path> files = Files.list(stored)) {
      for (Path file : files.toList()) Files.copy(file, copy.resolve(file.getFileName()));
    }
    Frost coordinator =
        start(
            "coordinator",
            "--agents",
            2,
            "--listen",
            address,
            "--model",
            "linear",
            "--step",
            0.01,
            "--out",
            copy);
    for (String name : List.of("a", "b")) {
      start(
          "agent",
          "--coordinator",
          address,
          "--name",
          name,
          "--data",
          copy.resolve(name + ".csv"),
          "--state",
          copy);
    }
    assertThat(coordinator.expectExit(0))
        .contains(
            "The coordinator resumed from round",
            "a resumed from its checkpoint",
            "b resumed from its checkpoint");
  }

  @Test
  @Tag("slow")
  void agentsLeaveWhenTheCoordinatorIsGoneForGood() {
    Frost coordinator = coordinator();
    coordinator.awaitOutput("Listening");
    Frost agent = agent("a", 0, "--patience", "8s");
    agent.awaitOutput("Joined");
    coordinator.close();
    assertThat(agent.expectExit(5)).contains("No coordinator for");
  }

  /** A folder in the model's place fails the write as a full disk does, and for root too. */
  @Test
  void anAgentThatCannotKeepItsAnswerFailsAlone() throws IOException {
    Files.createDirectories(folder.resolve("at-a/model.json"));
    Frost coordinator = coordinator();
    Frost a = agent("a", 0, "--out", "at-a");
    Frost b = agent("b", 1, "--out", "at-b");
    assertThat(a.expectExit(2)).contains("model.json is a folder", "its answer is not in at-a");
    b.expectExit(0);
    coordinator.expectExit(0);
    assertThat(folder.resolve("at-b/model.json")).isNotEmptyFile();
  }

  @Test
  void aBadCellIsQuotedOnlyAtItsOwnSite() throws IOException {
    Files.writeString(sites.get(1), "5000,secret,0.02,day,no\n", StandardOpenOption.APPEND);
    Frost coordinator = coordinator();
    assertThat(agent("b", 1).expectExit(2)).contains("secret");
    assertThat(coordinator.expectExit(2)).contains("b: ", "line").doesNotContain("secret");
  }
}
