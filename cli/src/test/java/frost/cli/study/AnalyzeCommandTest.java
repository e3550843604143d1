package frost.cli.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import frost.cli.Frost;
import frost.cli.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnalyzeCommandTest {
  @TempDir Path folder;

  private JsonNode analysis(Object... arguments) throws IOException {
    Invocation run =
        Invocation.of(
            new AnalyzeCommand(),
            Stream.concat(Arrays.stream(arguments), Stream.of("--out", folder)).toArray());
    assertThat(run.exit()).as(run.err()).isZero();
    return new ObjectMapper().readTree(folder.resolve("analysis.json").toFile());
  }

  @ParameterizedTest
  @ValueSource(strings = {"ring", "skewed", "random:0.2"})
  void theRoundsOfASumAreThoseOfARun(String topology) throws IOException {
    JsonNode found = analysis("--agents 12 --topology " + topology);
    Path data =
        Files.write(
            folder.resolve("line.csv"),
            IntStream.range(0, 24).mapToObj(x -> x / 7.0 + "," + x * x).toList());
    Path run = folder.resolve("run");
    assertThat(
            Main.run(
                "simulate",
                "--data=" + data,
                "--model=linear",
                "--label=2",
                "--agents=12",
                "--topology=" + topology,
                "--out=" + run))
        .isZero();
    assertThat(found.get("pass_rounds").asLong())
        .isEqualTo(Frost.json(run.resolve("summary.json")).get("pass_rounds").asLong())
        .isBetween(found.get("diameter").asLong(), 2 * found.get("diameter").asLong());
  }

  @Test
  void aCutGraphIsReportedByName() throws IOException {
    Path links = Files.writeString(folder.resolve("links"), "north south\n");
    Invocation run = Invocation.of(new AnalyzeCommand(), "--names south,north --topology", links);
    assertThat(run.out())
        .contains("nothing that south sends can reach north")
        .doesNotContain("sigma");
  }

  @Test
  void withDataTheBoundContractsAndLiesBelowThePracticalLimit() throws IOException {
    // The agents hold x = -3, 3 and x = -1, 1: Hessians diag(18, 2) and diag(2, 2).
    Path data = Files.writeString(folder.resolve("line.csv"), "x,y\n-3,1\n-1,4\n3,7\n1,2\n");
    JsonNode found = analysis("--model linear --l2 0 --agents 2 --step 1 --data", data);
    assertThat(found.get("l").asDouble()).isCloseTo(18, within(1e-12));
    assertThat(found.get("mu").asDouble()).isCloseTo(2, within(1e-12));
    assertThat(found.get("step_bound").asDouble())
        .isPositive()
        .isLessThan(found.get("largest_step").asDouble());
    assertThat(found.at("/one_minus_radius/half_bound").asDouble()).isPositive();
    assertThat(found.at("/one_minus_radius/given_steps").asDouble()).isNegative();
    assertThat(found.get("given_steps_outcome").asText()).isEqualTo("diverged");
  }

  @Test
  void aStepThatOnlyCreepsIsNotCalledConverging() throws IOException {
    // The large column allows only steps with which the intercept needs many millions of rounds.
    Path data =
        Files.writeString(folder.resolve("wide.csv"), "x,y\n-3e3,11\n-1e3,14\n3e3,17\n1e3,12\n");
    JsonNode found = analysis("--model linear --l2 0 --agents 2 --data", data);
    assertThat(found.get("largest_step").isNull()).isTrue();
  }

  @Test
  void aStepNeedsData() {
    assertThat(Invocation.of(new AnalyzeCommand(), "--step 0.1").err()).contains("Give --data");
  }
}
