package frost.cli.internal.objective;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import frost.cli.Frost;
import frost.cli.netns.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Costs in Python, through the commands. The agent whose file holds 6 may be told to misbehave. */
@Tag("slow")
class ObjectiveCommandIT {
  private static final String COST =
      """
      import sys, time
      from frost_objective import serve
      fault, target, calls = sys.argv[1], float(open(sys.argv[2]).read()), 0
      def gradient(x):
          global calls
          calls += 1
          if target == 6 and calls > 300 and fault == "crash":
              raise KeyError("no such beacon")
          if target == 6 and calls > 300 and fault == "hang":
              print("taking a nap")
              time.sleep(300)
          return [x[0] - target]
      x = serve(gradient, names=["middle"], estimate=lambda period, x: print("period", period))
      print("told", x and round(x[0], 6), x and x.outcome)
      """;
  private static final List<String> FILES = List.of("--data", "1", "--data", "2", "--data", "6");
  private static final List<String> ENDLESS = List.of("--step", "0.01", "--tolerance", "0");

  @TempDir Path folder;

  @BeforeEach
  void prepare() throws IOException {
    Shell.assumeInstalled("python3");
    Files.copy(
        Path.of(System.getProperty("frost.root"), "python/frost_objective.py"),
        folder.resolve("frost_objective.py"));
    Files.writeString(folder.resolve("cost.py"), COST);
    for (String target : List.of("1", "2", "6")) Files.writeString(folder.resolve(target), target);
  }

  private static List<String> program(String fault) {
    return List.of("--objective-command", "python3 cost.py " + fault);
  }

  private boolean programsAreGone() {
    return ProcessHandle.allProcesses()
        .noneMatch(
            process ->
                process
                    .info()
                    .commandLine()
                    .orElse("")
                    .matches(".*cost\\.py.*\\Q" + folder + "\\E.*"));
  }

  private Frost agent(int port, String data) {
    return Frost.start(
        folder,
        List.of("agent", "--coordinator", "127.0.0.1:" + port, "--name", data, "--data", data),
        List.of("--out", "at-" + data, "--patience", "2m"),
        program("none"));
  }

  private Frost follower(int port, String flags) {
    return Frost.start(
        folder,
        List.of(("coordinator --agents 2 --out out --follow 200ms" + flags).split(" ")),
        "--listen",
        "127.0.0.1:" + port);
  }

  @Test
  void aFollowedJobThatIsStoppedEndsWellEverywhere() throws IOException {
    int port = Frost.freePort();
    try (Frost coordinator = follower(port, "");
        Frost one = agent(port, "2");
        Frost other = agent(port, "6")) {
      one.awaitOutput("period 3");
      coordinator.process().toHandle().destroy();
      assertThat(coordinator.expectExit(0)).contains("converged: Followed ");
      int last = Frost.json(folder.resolve("out/summary.json")).get("periods").asInt();
      for (Frost agent : List.of(one, other))
        assertThat(agent.expectExit(0))
            .contains("period " + last + "\n", "told 4.0 converged")
            .doesNotContain("period " + (last + 1));
      assertThat(Files.readAllLines(folder.resolve("out/periods.csv")))
          .startsWith("period,seconds,met,late,agents,middle")
          .hasSize(1 + last);
    }
    for (String out : List.of("out", "at-6"))
      assertThat(Frost.json(folder.resolve(out + "/model.json")).at("/coefficients/0/0").asDouble())
          .isCloseTo(4, within(1e-7));
  }

  @Test
  void agentsFinishAndHaveTheAnswerWithoutTheCoordinator() throws IOException {
    int port = Frost.freePort();
    try (Frost one = agent(port, "2");
        Frost other = agent(port, "6")) {
      try (Frost coordinator = follower(port, " --periods 15")) {
        Path periods = folder.resolve("out/periods.csv");
        coordinator.await(() -> periods.toFile().length() > 50, "a row in periods.csv");
      }
      one.awaitOutput("told 4.0 converged");
      other.awaitOutput("told 4.0 converged");
      assertThat(one.output()).containsPattern("middle +4.00000000");
    }
    assertThat(folder.resolve("out/model.json")).doesNotExist();
    assertThat(folder.resolve("out/periods.csv")).content().contains("\n1,0.0,true,");
    assertThat(Frost.json(folder.resolve("at-2/summary.json")).get("outcome").asText())
        .isEqualTo("converged");
  }

  @Test
  void runAndSimulateGiveTheSameBits() throws IOException {
    for (String mode : List.of("run", "simulate")) {
      try (Frost frost = Frost.start(folder, mode, FILES, program("none"), "--out", mode)) {
        assertThat(frost.expectExit(0))
            .contains("[1] told 3.0 converged", "[6] told 3.0 converged");
        frost.await(this::programsAreGone, "the programs' end");
      }
    }
    assertThat(Frost.json(folder.resolve("run/model.json")).at("/coefficients/0/0").asDouble())
        .isCloseTo(3, within(1e-7));
    assertThat(folder.resolve("run/estimates.csv"))
        .hasSameTextualContentAs(folder.resolve("simulate/estimates.csv"));
  }

  /** The mean of the targets is (3, -3, 3). */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "bounds=[(None, 1), (0, None), (None, None)]                           | 1   | 0  | 3",
        "l1=[3, 30, 0]                                                         | 2   | 0  | 3",
        "bounds=[(0, 1)] * 3, equalities=[([1, 1, 1], 1)]                      | 0.5 | 0  | 0.5",
        "proximal=lambda x, step: [e / max(1, math.hypot(*x) / 12 ** 0.5) for e in x] | 2 | -2 | 2"
      })
  void aProgramsConstraintsHold(String constraints, double a, double b, double c)
      throws IOException {
    Files.writeString(
        folder.resolve("cost.py"),
        """
        import math, sys
        from frost_objective import serve
        t = float(open(sys.argv[2]).read())
        serve(lambda x: [x[0] - t, x[1] + t, x[2] - t], dimension=3, convex=True, %s)
        """
            .formatted(constraints));
    Frost.run(0, folder, "simulate", FILES, program("none"), "--out=out");
    assertThat(Frost.json(folder.resolve("out/model.json")).at("/coefficients/0"))
        .zipSatisfy(
            List.of(a, b, c),
            (found, right) ->
                assertThat(found.asDouble()).isCloseTo(right, within(1e-7 * Math.abs(right))));
  }

  /** The hang lasts longer than the silence after which the coordinator would give an agent up. */
  @ParameterizedTest
  @CsvSource({
    "run, crash, status 1, no such beacon",
    "simulate, crash, status 1, no such beacon",
    "run, hang, within 8.0 s, taking a nap"
  })
  void aFaultEndsTheRunWithTheProgramsLastWords(
      String mode, String fault, String cause, String words) {
    try (Frost frost =
        Frost.start(
            folder,
            mode,
            FILES,
            program(fault),
            ENDLESS,
            "--objective-timeout=8s",
            "--timeout=5s")) {
      String output = frost.expectExit(5);
      assertThat(output.substring(output.lastIndexOf("frost: "))).contains(cause, words);
      assertThat(output).doesNotContain("\tat ", "silent");
      frost.await(this::programsAreGone, "the programs' end");
    }
  }

  @Test
  void aHungProgramDoesNotOutliveAnAgentThatIsKilled() throws IOException {
    String address = "127.0.0.1:" + Frost.freePort();
    try (Frost coordinator =
        Frost.start(folder, "coordinator", "--agents=1", "--listen", address, ENDLESS)) {
      try (Frost agent =
          Frost.start(
              folder, "agent", "--coordinator", address, "--name=a", "--data=6", program("hang"))) {
        agent.awaitOutput("taking a nap");
        assertThat(programsAreGone()).isFalse();
      }
      coordinator.await(this::programsAreGone, "the program's end");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--agents=2, a file of its own",
    "--label=y, for built-in models only",
    "--objective=a.jar, not both"
  })
  void aFlagThatCannotApplyIsRefused(String flag, String words) {
    assertThat(Frost.run(2, folder, "simulate", "--data=1", program("none"), flag)).contains(words);
  }
}
