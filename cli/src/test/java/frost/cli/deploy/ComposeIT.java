package frost.cli.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import frost.cli.Frost;
import frost.cli.netns.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** docker-compose.yml, from a fresh copy of the sources. */
class ComposeIT {
  @TempDir Path folder;
  private Path clone;
  private List<String> compose;

  @BeforeEach
  void prepare() throws IOException {
    Image.name();
    boolean plugin = Shell.attempt(Shell.command("docker", "compose", "version")).code() == 0;
    if (!plugin) Shell.assumeInstalled("docker-compose");
    compose = plugin ? List.of("docker", "compose") : List.of("docker-compose");
    clone = Project.copyTo(folder.resolve("frost test " + ProcessHandle.current().pid()));
  }

  @AfterEach
  void removeAll() {
    if (clone != null) compose(Map.of(), "down", "--volumes", "--rmi", "local");
  }

  @Test
  void sevenAgentsConvergeOnGeneratedDataAndLeaveTheResultsToTheClonesOwner() throws IOException {
    Path file = clone.resolve("docker-compose.yml");
    if (Files.getAttribute(file, "unix:uid").equals(0)) Files.setAttribute(file, "unix:uid", 4321);
    String log = compose(Map.of("AGENTS", "7"), "up", "--build");

    assertThat(clone.resolve("out/summary.json")).as(log).exists();
    JsonNode summary = Frost.json(clone.resolve("out/summary.json"));
    assertThat(summary.get("outcome").asText()).isEqualTo("converged");
    assertThat(summary.get("agents")).hasSize(7);
    assertThat(log).contains("broadcast to ");
    assertThat(Files.getOwner(clone.resolve("out"))).isEqualTo(Files.getOwner(file));
    try (Stream<Path> results = Files.list(clone.resolve("out"))) {
      assertThat(results)
          .allSatisfy(
              result ->
                  assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(result)))
                      .isEqualTo("rw-r--r--"));
    }
  }

  @Test
  void theUsersFilesAndFlagsPassThroughAndAKilledReplicaFindsItsSite() throws IOException {
    List<Path> sites = Frost.sites(clone, 3);
    Path reference = Project.pooledModel(folder, sites, "--l2", "30");
    for (Path site : sites)
      Files.writeString(site, Files.readString(site).replace("failed", "broke $down"));
    Map<String, String> settings =
        Map.of(
            "AGENTS",
            "4",
            "SITES",
            "./sites",
            "JOB",
            "--label 'broke $down' --l2 30 " + String.join(" ", ContainersIT.SLOW));

    compose(settings, "up", "--build", "--detach");
    String coordinator = compose(settings, "ps", "-q", "coordinator").strip();
    String victim = awaitReplicaAtWork(compose(settings, "ps", "-q", "agent"), coordinator);
    Shell.run("docker", "restart", "-t", "0", victim);

    assertThat(dashboard(coordinator)).contains("200 OK", "frost_");

    assertThat(Shell.run("docker", "wait", coordinator))
        .as(Shell.run("docker", "logs", coordinator))
        .isEqualTo("0\n");
    assertThat(Frost.distance(clone.resolve("out/model.json"), reference)).isLessThan(1e-6);
    assertThat(compose(settings, "logs"))
        .contains("has restarted and rejoined", "this one is spare");
    assertThat(Frost.json(clone.resolve("out/summary.json")).get("agents").findValuesAsText("name"))
        .containsExactly("plant-1", "plant-2", "plant-3");
  }

  @Test
  void refusalsNameTheSettingThatMendsThem() throws IOException {
    List<Path> sites = Frost.sites(clone, 2);
    assertThat(compose(Map.of("AGENTS", "1", "SITES", "./sites"), "up", "--build"))
        .contains("holds 2 files, but AGENTS is 1. Set AGENTS=2.");

    Path secret = sites.get(0);
    Files.setPosixFilePermissions(secret, PosixFilePermissions.fromString("rw-------"));
    String owner = Files.getAttribute(secret, "unix:uid").toString();
    assertThat(compose(Map.of("AGENTS", "2", "SITES", "./sites"), "up"))
        .contains("may not read ./sites/plant-1.csv. Set RUN_AS=" + owner);
    assertThat(clone.resolve("out")).isEmptyDirectory();

    assertThat(
            compose(
                Map.of("AGENTS", "2", "SITES", "./sites", "RUN_AS", owner, "JOB", "--label failed"),
                "up"))
        .contains("converged");
    assertThat(clone.resolve("out/model.json")).exists();
  }

  private String compose(Map<String, String> settings, String... words) {
    ProcessBuilder command = Shell.command(compose, List.of(words)).directory(clone.toFile());
    command.environment().put("DASHBOARD_PORT", "");
    command.environment().putAll(settings);
    return Shell.attempt(command).expect(0);
  }

  private static String awaitReplicaAtWork(String replicas, String coordinator) {
    Member.await(() -> logs(coordinator).contains("Round "), () -> logs(coordinator));
    return replicas.lines().filter(id -> logs(id).contains("Joined")).findFirst().orElseThrow();
  }

  private static String logs(String container) {
    return Shell.run("docker", "logs", container);
  }

  /** The metrics, fetched from the published port, which must be on loopback alone. */
  private static String dashboard(String coordinator) {
    String published = Shell.run("docker", "port", coordinator).strip();
    assertThat(published).matches("7448/tcp -> 127.0.0.1:\\d+");
    String engine = System.getenv("ENGINE_NETWORK");
    return Shell.run(
        engine == null ? List.of() : List.of("nsenter", "--net=" + engine),
        "bash",
        "-c",
        "exec 3<>/dev/tcp/127.0.0.1/$0; printf 'GET /metrics HTTP/1.0\\r"
            + "\\n"
            + "Host: localhost\\r"
            + "\\n"
            + "\\r"
            + "\\n"
            + "' >&3; cat <&3",
        published.replaceFirst(".*:", ""));
  }
}
