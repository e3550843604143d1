package frost.example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import frost.agent.net.EmbeddedAgent;
import frost.coordinator.Job;
import frost.coordinator.net.CoordinatorServer;
import frost.coordinator.report.Outcome;
import frost.coordinator.report.Result;
import frost.proto.v1.Transport;
import frost.simulator.Simulation;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class BearingsIT {
  @TempDir Path folder;

  private final List<Bearings> sensors = Locate.sensors(3, 120, -45);

  @Test
  void theSensorsFindTheSourceInOneProcess() {
    Result result = Simulation.solve(new Job(3).topology("ring"), sensors);
    assertThat(result.outcome()).isEqualTo(Outcome.CONVERGED);
    assertThat(result.fit().estimate()).containsExactly(new double[] {120, -45}, within(3.0));
    double[] pooled = new double[2];
    new Bearings(sensors.stream().flatMap(sensor -> sensor.sightings().stream()).toList())
        .gradient(result.fit().estimate(), pooled);
    assertThat(pooled).containsExactly(new double[2], within(1e-4));
  }

  @Test
  @Timeout(180)
  void embeddedAgentsAndOneWithTheJarGiveTheSameBits() throws Exception {
    Path data =
        Files.write(
            folder.resolve("sightings.txt"),
            sensors.get(2).sightings().stream()
                .map(seen -> seen.east() + " " + seen.north() + " " + seen.degrees())
                .toList());
    Job job =
        new Job(3).topology("ring").transport(Transport.UNICAST).patience(Duration.ofMinutes(2));
    ExecutorService threads = Executors.newCachedThreadPool();
    CompletableFuture<double[]> answer = new CompletableFuture<>();
    try (CoordinatorServer server =
        new CoordinatorServer(
            job, new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), null, null)) {
      String address = "127.0.0.1:" + server.port();
      var unused =
          threads.submit(
              () -> EmbeddedAgent.of("a", sensors.get(0)).onAnswer(answer::complete).run(address));
      unused = threads.submit(() -> EmbeddedAgent.of("b", sensors.get(1)).run(address));
      Process third =
          new ProcessBuilder(
                  "sh",
                  "../../cli/target/frost/bin/frost",
                  "agent",
                  "--coordinator",
                  address,
                  "--name",
                  "c",
                  "--data",
                  data.toString(),
                  "--objective",
                  "target/bearings.jar")
              .redirectErrorStream(true)
              .redirectOutput(folder.resolve("log").toFile())
              .start();
      try {
        Result result = server.result().get();
        assertThat(result.outcome())
            .as(Files.readString(folder.resolve("log")))
            .isEqualTo(Outcome.CONVERGED);
        assertThat(answer.get()).isEqualTo(Simulation.solve(job, sensors).fit().estimate());
      } finally {
        third.destroyForcibly();
      }
    } finally {
      threads.shutdownNow();
    }
  }
}
