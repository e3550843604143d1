package frost.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import frost.cli.Frost;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocalClusterIT {
  @TempDir Path folder;

  private List<String> data;

  @BeforeEach
  void writeData() throws IOException {
    data = Frost.dataFlags(Frost.sites(folder, 3));
  }

  @Test
  void runsAtOnceOnEveryTransportGiveTheSimulatorsBits() throws IOException {
    // 130 columns make a Hessian of 69 KB, which no datagram holds.
    Random random = new Random(1);
    Files.write(
        folder.resolve("wide.svm"),
        IntStream.range(0, 400)
            .mapToObj(
                row ->
                    random.nextInt(2)
                        + IntStream.rangeClosed(1, 130)
                            .filter(j -> random.nextInt(5) == 0)
                            .mapToObj(j -> " " + j + ":" + random.nextGaussian())
                            .collect(Collectors.joining()))
            .toList());
    List<String> job =
        List.of("--data", "wide.svm", "--agents", "3", "--split", "sorted", "--topology", "ring");
    Frost.run(0, folder, "simulate", job, "--out", "simulated");
    try (Frost a = Frost.start(folder, "run", job, "--out", "a");
        Frost b = Frost.start(folder, "run", job, "--out", "b", "--transport", "multicast");
        Frost c = Frost.start(folder, "run", job, "--out", "c", "--transport", "unicast")) {
      for (Frost run : List.of(a, b, c)) run.expectExit(0);
    }
    for (String out : List.of("a", "b", "c"))
      assertThat(folder.resolve(out + "/estimates.csv"))
          .hasSameBinaryContentAs(folder.resolve("simulated/estimates.csv"));
  }

  /** Java's own view of a command line stops at 4 KB. */
  private static String commandOf(ProcessHandle process) {
    try {
      return Files.readString(Path.of("/proc/" + process.pid() + "/cmdline"));
    } catch (IOException noProc) {
      return "\0" + String.join("\0", process.info().arguments().orElseThrow());
    }
  }

  private Frost slowRun() {
    Frost run =
        Frost.start(
            folder,
            "run",
            data,
            "--topology",
            "ring",
            "--tick-rounds",
            "1",
            "--tick-interval",
            "1s",
            "--out",
            "out");
    run.awaitOutput("iterating");
    return run;
  }

  @Test
  void aDeadAgentEndsTheRunWithItsName() {
    try (Frost run = slowRun()) {
      List<ProcessHandle> agents = run.process().children().toList();
      agents.stream()
          .filter(agent -> commandOf(agent).contains("\0plant-2\0"))
          .findFirst()
          .orElseThrow()
          .destroyForcibly();
      assertThat(run.expectExit(5)).contains("Agent plant-2 is gone");
      assertThat(agents).noneMatch(ProcessHandle::isAlive);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anEndedParentLeavesNoProcess(boolean killed) {
    try (Frost run = slowRun()) {
      List<ProcessHandle> agents = run.process().children().toList();
      assertThat(agents).hasSize(3);
      if (killed) run.process().destroyForcibly();
      else run.process().destroy();
      // An orphan that nobody reaps stays listed, but without a command.
      run.await(
          () ->
              agents.stream()
                  .noneMatch(agent -> agent.isAlive() && agent.info().command().isPresent()),
          "the agents' end");
    }
  }
}
