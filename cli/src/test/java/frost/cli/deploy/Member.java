package frost.cli.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.dockerjava.api.DockerClient;
import com.github.dockerjava.api.command.InspectContainerResponse.ContainerState;
import frost.cli.Frost;
import frost.cli.netns.Shell;
import frost.proto.security.Credentials;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.Network;
import org.testcontainers.containers.startupcheck.StartupCheckStrategy;
import org.testcontainers.images.builder.Transferable;

/** A container of a cluster, and what tests do to it. */
final class Member extends GenericContainer<Member> {
  private static final Duration LONGEST = Duration.ofMinutes(3);

  Member(String image, Network network, Credentials key, String... command) {
    super(image);
    withNetwork(network);
    withEnv("FROST_JAVA_OPTIONS", Frost.SHORT_LIVED);
    withCopyToContainer(Transferable.of(key.format()), "/frost.key");
    withCommand(
        Stream.concat(Arrays.stream(command), Stream.of("--key", "/frost.key"))
            .toArray(String[]::new));
    // A container that is refused, or whose run is short, may have ended by the first look.
    withStartupCheckStrategy(
        new StartupCheckStrategy() {
          @Override
          public StartupStatus checkStartupState(DockerClient docker, String id) {
            return StartupStatus.SUCCESSFUL;
          }
        });
  }

  void awaitLog(String text) {
    await(() -> !state().getRunning() || getLogs().contains(text), this::getLogs);
    assertThat(getLogs()).contains(text);
  }

  void expectExit(long code) {
    await(() -> !state().getRunning(), this::getLogs);
    assertThat(state().getExitCodeLong())
        .as("the exit code, after:%n%s", getLogs())
        .isEqualTo(code);
  }

  void signal(String signal) {
    getDockerClient().killContainerCmd(getContainerId()).withSignal(signal).exec();
  }

  void startAgain() {
    getDockerClient().startContainerCmd(getContainerId()).exec();
  }

  void unplug() {
    getDockerClient()
        .disconnectFromNetworkCmd()
        .withNetworkId(getNetwork().getId())
        .withContainerId(getContainerId())
        .exec();
  }

  void plugIn() {
    getDockerClient()
        .connectToNetworkCmd()
        .withNetworkId(getNetwork().getId())
        .withContainerId(getContainerId())
        .exec();
  }

  /** Runs the image's own health check now, without waiting for its interval. */
  Shell.Ended checkHealth() {
    List<String> check = getContainerInfo().getConfig().getHealthcheck().getTest();
    return Shell.attempt(
        Shell.command("docker", "exec", getContainerId(), check.subList(1, check.size())));
  }

  private ContainerState state() {
    return getCurrentContainerInfo().getState();
  }

  static void await(BooleanSupplier condition, Supplier<String> log) {
    long end = System.nanoTime() + LONGEST.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() > end) throw new AssertionError("Gave up waiting after:\n" + log.get());
      java.util.concurrent.locks.LockSupport.parkNanos(250_000_000);
    }
  }
}
