package frost.cli.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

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
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** docker-compose.yml, from a fresh copy of the sources, on Compose v2 where it is installed. */
@Tag("slow")
class ComposeIT {
  private static final String V1 = "docker-compose";
  private static final String V2 = "docker compose";

  @TempDir Path folder;
  private Path clone;
  private List<String> compose;

  @BeforeEach
  void prepare() throws IOException {
    Image.name();
    use(hasPlugin() ? V2 : V1);
    clone = Project.copyTo(folder.resolve("frost test " + ProcessHandle.current().pid()));
  }

  private static boolean hasPlugin() {
    return Shell.attempt(Shell.command("docker", "compose", "version")).code() == 0;
  }

  private void use(String command) {
    if (command.equals(V1)) Shell.assumeInstalled(V1);
    else assumeTrue(hasPlugin(), "This test needs Compose v2. See .ci/compose-v2.");
    compose = List.of(command.split(" ", -1));
  }

  @AfterEach
  void removeAll() {
    if (clone != null) compose(Map.of(), "down", "--volumes", "--rmi", "local");
  }

  @ParameterizedTest
  @ValueSource(strings = {V1, V2})
  void sevenAgentsConvergeOnGeneratedDataAndLeaveTheResultsToTheClonesOwner(String command)
      throws IOException {
    use(command);
    Path file = clone.resolve("docker-compose.yml");
    if (Files.getAttribute(file, "unix:uid").equals(0)) Files.setAttribute(file, "unix:uid", 4321);
    String log = up(Map.of("AGENTS", "7")).expect(0);
    if (command.equals(V2))
      assertThat(log).as("BuildKit's words").contains("load build definition");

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
    assertThat(up(Map.of("AGENTS", "1", "SITES", "./sites")).expect(2))
        .contains("holds 2 files, but AGENTS is 1. Set AGENTS=2.");

    Path secret = sites.get(0);
    Files.setPosixFilePermissions(secret, PosixFilePermissions.fromString("rw-------"));
    String owner = Files.getAttribute(secret, "unix:uid").toString();
    assertThat(compose(Map.of("AGENTS", "2", "SITES", "./sites"), "up"))
        .contains("may not read ./sites/plant-1.csv. Set RUN_AS=" + owner);
    assertThat(clone.resolve("out")).isEmptyDirectory();

    String job = "--label failed --algorithm frost --max-rounds 20";
    assertThat(up(Map.of("AGENTS", "2", "SITES", "./sites", "RUN_AS", owner, "JOB", job)).expect(3))
        .contains("limit-reached");
    assertThat(clone.resolve("out/model.json")).exists();
  }

  private String compose(Map<String, String> settings, String... words) {
    return attempt(settings, Shell.command(compose, List.of(words))).expect(0);
  }

  private Shell.Ended up(Map<String, String> settings) {
    return attempt(settings, Shell.command(clone.resolve("deploy/compose-up")));
  }

  private Shell.Ended attempt(Map<String, String> settings, ProcessBuilder command) {
    command.environment().put("COMPOSE", String.join(" ", compose));
    if (compose.size() > 1) command.environment().put("DOCKER_BUILDKIT", "1");
    command.environment().put("DASHBOARD_PORT", "");
    command.environment().putAll(settings);
    return Shell.attempt(command.directory(clone.toFile()));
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
