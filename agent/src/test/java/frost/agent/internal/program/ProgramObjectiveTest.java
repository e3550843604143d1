package frost.agent.internal.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import frost.core.BadInputException;
import frost.core.objective.Period;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ProgramObjectiveTest {
  private static final String HELLO = "echo frost-objective 1; echo dimension 2; echo ready; ";
  private static final Duration AMPLE = Duration.ofMinutes(1);

  @TempDir Path folder;

  private final List<ProgramObjective> started = new ArrayList<>();

  @AfterEach
  void stop() {
    started.forEach(ProgramObjective::close);
  }

  /** The script is the program's data file, which the interpreter gets as its last argument. */
  private ProgramObjective program(String interpreter, String script, Duration timeout)
      throws IOException {
    started.add(
        new ProgramObjective(
            interpreter, Files.writeString(folder.resolve("my $cost"), script), timeout));
    return started.get(started.size() - 1);
  }

  private ProgramObjective python(String script) throws IOException, InterruptedException {
    assumeTrue(
        new ProcessBuilder("sh", "-c", "python3 -c ''").start().waitFor() == 0,
        "This test needs python3.");
    return program(
        "PYTHONPATH='" + Path.of("../python").toAbsolutePath() + "' python3 -B",
        "import math\nfrom frost_objective import *\n" + script,
        AMPLE);
  }

  private static double[] gradient(ProgramObjective cost, double... x) {
    double[] out = new double[x.length];
    cost.gradient(x, out);
    return out;
  }

  @Test
  void everyDoubleComesBackFromPythonBitForBit() throws Exception {
    double[] x =
        DoubleStream.concat(
                DoubleStream.of(
                    -0.0,
                    Double.MIN_VALUE,
                    Double.MAX_VALUE,
                    Double.NaN,
                    Double.NEGATIVE_INFINITY,
                    Double.POSITIVE_INFINITY),
                new SplittableRandom(1).longs(20_000).mapToDouble(Double::longBitsToDouble))
            .toArray();
    assertThat(gradient(python("serve(lambda x: x, dimension=" + x.length + ")"), x)).isEqualTo(x);
  }

  @Test
  void pythonGivesWhatItOffersAndItsPrintsDoNoHarm() throws Exception {
    ProgramObjective cost =
        python(
            """
            def gradient(x):
                print("thinking")
                return [math.log(x[0]), 1]
            serve(gradient, names=["east", "far north"], value=sum, hessian=lambda x: [[1, 2], [2, 5]],
                  start=(0.1, -2), convex=True)
            """);
    assertThat(cost.parameterNames()).containsExactly("east", "far north");
    assertThat(cost.start().orElseThrow()).containsExactly(0.1, -2);
    assertThat(cost.isConvex()).isTrue();
    assertThat(gradient(cost, 1, 0)).containsExactly(0, 1);
    assertThat(gradient(cost, -1, 0)[0]).as("outside the logarithm's domain").isNaN();
    assertThat(cost.value(new double[] {3, 4})).hasValue(7);
    double[] triangle = new double[3];
    cost.hessian(new double[2], triangle);
    assertThat(triangle).containsExactly(1, 2, 5);
  }

  /** A copy of all that the program is asked goes to a file. */
  private ProgramObjective overheard(String script) throws IOException, InterruptedException {
    return python(
        """
        import sys
        def copied(lines, log=open(sys.argv[0] + ".asked", "w", buffering=1)):
            for line in lines:
                log.write(line)
                yield line
        sys.stdin = copied(sys.stdin)
        """
            + script);
  }

  private List<String> lines(String ending) throws IOException {
    return Files.readAllLines(folder.resolve("my $cost." + ending));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ", value=sum", ", value=sum, hessian=lambda x: [[1, 2], [2, 5]]"})
  void oneRequestGivesWhatSeparateOnesDo(String parts) throws Exception {
    ProgramObjective cost =
        overheard(
            "serve(lambda x: [math.exp(x[0]) + x[1], x[0] + x[1]], dimension=2" + parts + ")");
    double[] x = {0.3, -2};
    double[] gradient = new double[2];
    double[] hessian = new double[3];
    OptionalDouble value = cost.valueAndDerivatives(x, gradient, hessian);
    assertThat(lines("asked")).singleElement().asString().startsWith("evaluate");

    double[] alone = new double[3];
    cost.hessian(x, alone);
    assertThat(hessian).containsExactly(alone);
    assertThat(gradient).containsExactly(gradient(cost, x));
    assertThat(value).isEqualTo(cost.value(x));
  }

  @Test
  void aPeriodsStartAndThePointsNearbyRideInOneExchange() throws Exception {
    ProgramObjective cost =
        overheard(
            "serve(lambda x: [x[0] * now[0]], dimension=1,"
                + " advance=(now := [0]) and (lambda period, seconds: now.insert(0, period)))");
    double[][] gradients = new double[2][1];
    double[] hessian = new double[1];
    cost.advance(3, 0.5);
    cost.valueAndDerivatives(new double[][] {{1}, {2}}, gradients, hessian);
    assertThat(gradients).isEqualTo(new double[][] {{3}, {6}});
    assertThat(hessian[0]).isCloseTo(3, within(1e-9));
    assertThat(lines("asked"))
        .extracting(line -> line.substring(0, line.indexOf(' ')))
        .containsExactly("advance", "evaluate");
  }

  @Test
  void aPointOutsideTheDomainSpoilsOnlyItsOwnGradient() throws Exception {
    ProgramObjective cost =
        python(
            """
            reused = [0]
            def gradient(x):
                reused[0] = math.sqrt(x[0])
                return reused
            serve(gradient, dimension=1)
            """);
    double[][] out = new double[3][1];
    cost.gradients(new double[][] {{4}, {-1}, {9}}, out);
    assertThat(out).isEqualTo(new double[][] {{2}, {Double.NaN}, {3}});
  }

  @Test
  void theHessianIsNotCalledWhereTheCostIsUndefined() throws Exception {
    ProgramObjective cost =
        python("serve(lambda x: [math.log(x[0])], dimension=1, hessian=lambda x: [[1 / x[0]]])");
    double[] hessian = new double[1];
    cost.valueAndDerivatives(new double[1], new double[1], hessian);
    assertThat(hessian[0]).isNaN();
  }

  @Test
  void aProgramThatOffersNothingNewIsAskedAsBefore() throws Exception {
    ProgramObjective cost =
        program(
            "sh",
            """
            echo frost-objective 1; echo dimension 1; echo offers estimate; echo ready
            while read -r word rest; do
              echo "$word $rest" >>"$0.asked"
              if [ "$word" = gradient ]; then echo "gradient $rest"; else echo "$word"; fi
            done
            """,
            AMPLE);
    double[][] out = new double[2][1];
    cost.gradients(new double[][] {{1}, {2}}, out);
    cost.valueAndDerivatives(new double[] {3}, out[0], null);
    cost.missed(1);
    cost.estimate(new Period(7, new double[] {4}, true, false, 3, Optional.empty()));
    assertThat(lines("asked"))
        .containsExactly("gradient 1.0", "gradient 2.0", "gradient 3.0", "estimate 7.0 4.0");
  }

  @Test
  void pythonIsToldEachPeriodsFactsAndThatTheRunBrokeOff() throws Exception {
    ProgramObjective cost =
        python(
            """
            import sys
            log = open(sys.argv[0] + ".told", "w", buffering=1)
            x = serve(list, dimension=2, missed=lambda seconds: print("missed", seconds, file=log),
                      estimate=lambda k, x: print(k, x, x.met, x.late, x.agents, x.hessian, file=log))
            print(x, x.outcome, file=log)
            """);
    cost.estimate(
        new Period(1, new double[] {1, 2}, true, false, 3, Optional.of(new double[] {4, 5, 6})));
    cost.missed(0.25);
    cost.estimate(new Period(2, new double[] {7, 8}, false, true, 2, Optional.empty()));
    cost.close();
    assertThat(lines("told"))
        .containsExactly(
            "1 [1.0, 2.0] True False 3 [[4.0, 5.0], [5.0, 6.0]]",
            "missed 0.25",
            "2 [7.0, 8.0] False True 2 None",
            "[7.0, 8.0] failed");
  }

  @Test
  void faultyLinesAboutSharingAreRefused() throws Exception {
    String named = "name a\nname b\n";
    Map<String, String> faults =
        Map.of(
            "shared 1 0",
            "Name each one",
            named + "shared 0 0",
            "shares no variable",
            named + "shared 1 2",
            "only 0 or 1",
            "limits 1 2",
            "or neither",
            "offers respond\nlimits 1 2\nstart 0 0",
            "take no shared variables, start",
            "offers hessian-entries\nready\nhessian-entries 0 1 5",
            "faulty entry",
            "offers hessian-entries\nready\nhessian-entries 2 0 5",
            "faulty entry",
            "offers hessian-entries\nready\nhessian-entries 1 0",
            "faulty entry");
    for (Map.Entry<String, String> fault : faults.entrySet()) {
      String lines = "frost-objective 1\ndimension 2\n" + fault.getKey() + "\nready";
      ProgramObjective cost = program("sh", "echo '" + lines + "'; cat >/dev/null", AMPLE);
      assertThatThrownBy(() -> cost.hessian(new double[2], new double[3]))
          .hasMessageContaining(fault.getValue());
    }
  }

  @Test
  void aGradientThatIsNoListIsToldSo() throws Exception {
    ProgramObjective cost = python("serve(lambda x: x[0], dimension=1)");
    assertThatThrownBy(() -> gradient(cost, 2)).hasMessageContaining("returned 2.0. Return a list");
  }

  @Test
  void aPythonCrashIsQuotedEachTimeThatTheCostIsAsked() throws Exception {
    ProgramObjective cost = python("serve(lambda x: [1 / x[0]], dimension=1)");
    for (int time = 0; time < 2; time++)
      assertThatThrownBy(() -> gradient(cost, 0))
          .isInstanceOfSatisfying(
              BadInputException.class, e -> assertThat(e.shareable()).doesNotContain("Zero"))
          .hasMessageContainingAll("status 1", "'gradient'", "ZeroDivisionError");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          no-such-program-here                                 | status 127
          echo Loading; cat                                    | printed 'Loading' where its first line
          echo frost-objective 2; cat                          | speaks version '2'
          echo frost-objective 1; echo dimension 1.5; cat      | has the dimension 1.5
          echo frost-objective 1; echo dimension 1; echo bounds 2 1; cat | No number lies between 2.0 and 1.0
          echo frost-objective 1; echo dimension 1; yes equality 1 1     | more equalities than parameters
          echo error No sightings.                             | says: No sightings.
          HELLO read l; echo 3 4; cat                          | printed '3 4' where its answer to 'gradient'
          HELLO read l; echo gradient 3; cat                   | gave 1 numbers after 'gradient'. Give 2.
          HELLO read l; echo gradient 3 4,5; cat               | gave '4,5'
          HELLO read l; echo gradient 3 4f; cat                | gave '4f'
          HELLO read l; tr '\\0' x </dev/zero                  | xxx...' where
          HELLO read l; printf 'gradient 3 4'                  | without a line end
          HELLO read l; printf 'out of fuel' >&2; kill -9 $$   | out of fuel
          """)
  void aFaultyProgramIsToldWhatItDid(String script, String words) throws IOException {
    ProgramObjective cost = program("sh", script.replace("HELLO", HELLO), AMPLE);
    assertThatThrownBy(() -> gradient(cost, 1, 2))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  /** The helper outlasts the test's own timeout, so waiting for it would fail the test. */
  @ParameterizedTest
  @CsvSource({
    "2, 60, read l; printf 'out of fuel' >&2; exit 7, with status 7",
    "100000, 60, printf 'out of fuel' >&2; exit 7, with status 7",
    "2, 2, printf 'out of fuel' >&2; sleep 200, within 2.0 s"
  })
  @Tag("slow")
  void aDetachedHelperThatHoldsThePipesIsNotWaitedFor(
      int dimension, int seconds, String ending, String words) throws Exception {
    assumeTrue(
        new ProcessBuilder("sh", "-c", "command -v setsid").start().waitFor() == 0,
        "This test needs setsid.");
    String script =
        """
        exec 3<&0
        (setsid sh -c 'echo $$ >"$0.pid"; exec sleep 200' "$0" <&3 &)
        until [ -s "$0.pid" ]; do sleep 0.01; done
        echo frost-objective 1; echo dimension %d; echo ready; %s
        """
            .formatted(dimension, ending);
    ProgramObjective cost = program("sh", script, Duration.ofSeconds(seconds));
    try {
      assertThatThrownBy(() -> gradient(cost, new double[dimension]))
          .hasMessageContainingAll(words, "out of fuel");
    } finally {
      long helper = Long.parseLong(Files.readString(folder.resolve("my $cost.pid")).strip());
      assertThat(ProcessHandle.of(helper).map(ProcessHandle::destroy)).hasValue(true);
    }
  }

  @Test
  void serveReturnsTheAnswerAndTheProgramMayTakeItsTime() throws Exception {
    ProgramObjective cost =
        python(
            """
            import sys, time
            x = serve(lambda x: x, dimension=2)
            time.sleep(0.8)
            open(sys.argv[0] + ".told", "w").write(f"{x} {x.outcome}")
            """);
    cost.answer("limit-reached", new double[] {0.1, -2e-300});
    assertThat(folder.resolve("my $cost.told")).hasContent("[0.1, -2e-300] limit-reached");
    assertThat(gradient(cost, 3, 4)).as("from a new process").containsExactly(3, 4);
  }

  @Test
  void pythonIsToldEachPeriodAndItsEstimate() throws Exception {
    ProgramObjective cost =
        python(
            """
            told = []
            serve(lambda x: told, dimension=4, advance=lambda k, t: told.extend([range(9)[k], t]),
                  estimate=lambda k, x: told.extend([range(9)[k], x[3]]))
            """);
    cost.advance(3, 0.25);
    cost.estimate(3, new double[] {0, 0, 0, 7});
    assertThat(gradient(cost, new double[4])).containsExactly(3, 0.25, 3, 7);
  }

  @Test
  void aProgramThatHasNotAskedIsToldNothing() throws IOException {
    ProgramObjective cost = program("sh", "exec 3>\"$0.told\"; " + HELLO + "cat >&3", AMPLE);
    cost.answer("converged", new double[2]);
    cost.advance(1, 0);
    cost.estimate(1, new double[2]);
    cost.close();
    assertThat(folder.resolve("my $cost.told")).isEmptyFile();
  }

  @Test
  @Tag("slow")
  void aHangIsEndedWithAllThatItStartedEvenWhileARequestFillsThePipe() throws IOException {
    String script =
        "echo frost-objective 1; echo dimension 100000; trap '' TERM; sleep 100 &"
            + " echo $$ $! >\"$0.pids\"; echo stuck here >&2; echo ready; wait";
    ProgramObjective cost = program("sh", script, Duration.ofSeconds(3));
    assertThatThrownBy(() -> gradient(cost, new double[100_000]))
        .hasMessageContainingAll("within 3.0 s", "--objective-timeout", "stuck here");
    for (String pid : Files.readString(folder.resolve("my $cost.pids")).strip().split(" ", -1))
      // A process that has ended has no command, even before it is reaped.
      assertThat(ProcessHandle.of(Long.parseLong(pid)).flatMap(left -> left.info().command()))
          .isEmpty();
  }
}
