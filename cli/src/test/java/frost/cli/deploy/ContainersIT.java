package frost.cli.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import frost.cli.Frost;
import frost.cli.netns.Shell;
import frost.proto.security.Credentials;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.testcontainers.containers.Network;
import org.testcontainers.images.builder.Transferable;

/** Clusters of containers from the image, each agent with only its own file. */
@Tag("slow")
class ContainersIT {
  private static final Credentials KEY = Credentials.generate();

  /** Lasts well past the first line of progress, so that a test can strike mid-run. */
  static final String[] SLOW = {
    "--topology", "ring", "--tick-interval", "2s", "--tick-rounds", "1"
  };

  @TempDir Path folder;
  private String image;
  private Network network;
  private List<Path> sites;
  private final List<Member> members = new ArrayList<>();

  @BeforeEach
  void prepare() {
    image = Image.name();
    network = Network.newNetwork();
  }

  @AfterEach
  void removeAll() {
    members.forEach(Member::stop);
    if (network != null) network.close();
  }

  @Test
  void aClusterReachesThePooledOptimumAndKeepsAStrangerOut() throws IOException {
    Member coordinator = coordinator(4);
    Member stranger = agent(0, Credentials.generate());
    stranger.expectExit(2);
    assertThat(stranger.getLogs()).contains("its key is not this agent's key");

    JsonNode summary = finish(coordinator, agents());
    assertThat(summary.get("agents")).hasSize(4);
    assertThat(summary.findValues("restarts")).allMatch(restarts -> restarts.asInt() == 0);
  }

  @Test
  void aKilledContainerRejoins() throws IOException {
    Member coordinator = coordinator(3, SLOW);
    List<Member> agents = agents();
    coordinator.awaitLog("Round ");
    agents.get(1).signal("KILL");
    agents.get(1).expectExit(137);
    agents.get(1).startAgain();

    assertThat(finish(coordinator, agents).at("/agents/1/restarts").asInt()).isOne();
  }

  @Test
  void aContainerCutOffTheNetworkComesBack() throws IOException {
    Member coordinator = coordinator(3, SLOW);
    List<Member> agents = agents();
    coordinator.awaitLog("Round ");
    agents.get(1).unplug();
    coordinator.awaitLog("Lost plant-2");
    agents.get(1).plugIn();

    assertThat(finish(coordinator, agents).get("events").findValuesAsText("text"))
        .contains("plant-2 has reconnected.");
  }

  @Test
  void containersAreUnprivilegedReportTheirHealthAndStopOnSigterm() throws IOException {
    Member coordinator = coordinator(2);
    Member agent = agent(0, KEY);
    agent.awaitLog("Joined the coordinator");
    assertThat(Shell.run("docker", "exec", agent.getContainerId(), "id", "-u"))
        .isEqualTo("10001\n");
    assertThat(Shell.run("docker", "exec", agent.getContainerId(), "cat", "/proc/1/maps"))
        .as("the class-data archive in use")
        .contains("/opt/frost/cache/");
    assertThat(coordinator.checkHealth().expect(0)).contains("SERVING");
    agent.checkHealth().expect(0);

    coordinator.signal("TERM");
    coordinator.expectExit(143);
    assertThat(agent.checkHealth().expect(1)).contains("Not connected");
    agent.signal("TERM");
    agent.expectExit(143);
    assertThat(coordinator.getLogs() + agent.getLogs()).doesNotContain("\tat ");
  }

  private Member coordinator(int agents, String... flags) throws IOException {
    sites = Frost.sites(folder, agents);
    String[] command =
        Stream.concat(
                Stream.of(
                    "coordinator",
                    "--agents",
                    Integer.toString(agents),
                    "--listen",
                    "0.0.0.0",
                    "--label",
                    "failed",
                    "--out",
                    "out"),
                Arrays.stream(flags))
            .toArray(String[]::new);
    return start(new Member(image, network, KEY, command).withNetworkAliases("coordinator"));
  }

  private Member agent(int id, Credentials key) throws IOException {
    return start(
        new Member(
                image,
                network,
                key,
                "agent",
                "--coordinator",
                "coordinator",
                "--name",
                "plant-" + (id + 1),
                "--data",
                "/site.csv",
                "--state",
                "state")
            .withCopyToContainer(Transferable.of(Files.readAllBytes(sites.get(id))), "/site.csv"));
  }

  private List<Member> agents() throws IOException {
    List<Member> agents = new ArrayList<>();
    for (int id = 0; id < sites.size(); id++) agents.add(agent(id, KEY));
    return agents;
  }

  private Member start(Member member) {
    members.add(member);
    member.start();
    return member;
  }

  /** Expects all to end well at the pooled optimum, and returns the summary. */
  private JsonNode finish(Member coordinator, List<Member> agents) throws IOException {
    coordinator.expectExit(0);
    agents.forEach(agent -> agent.expectExit(0));
    for (String file : List.of("model.json", "summary.json"))
      coordinator.copyFileFromContainer("/work/out/" + file, folder.resolve(file).toString());
    assertThat(Frost.distance(folder.resolve("model.json"), Project.pooledModel(folder, sites)))
        .isLessThan(1e-6);
    return Frost.json(folder.resolve("summary.json"));
  }
}
