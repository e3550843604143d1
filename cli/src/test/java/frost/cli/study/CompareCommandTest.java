package frost.cli.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareCommandTest {
  @TempDir Path folder;

  @Test
  void aSequenceIsComparedWithLossInSeveralTrials() throws IOException {
    Path links = Files.writeString(folder.resolve("links"), "0 1\n---\n1 0\n");
    Invocation run =
        Invocation.of(
            new CompareCommand(),
            "--agents 2 --algorithms ab --max-rounds 30 --drop 0.1 --trials 2 --axis LINEAR --out",
            folder,
            "--topology",
            links);
    assertThat(run.out()).as(run.err()).contains("a sequence of 2", "10% of frames", "0 of 2");
    assertThat(Invocation.rows(folder.resolve("trials.csv")))
        .extracting(row -> row.get("residual"))
        .hasSize(2)
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource({"cox, 'Surv(t,dead)~x'", "linear, t~0+x+dead"})
  void modelsWithoutAnInterceptAreCompared(String model, String formula) throws IOException {
    Path data =
        Files.writeString(
            folder.resolve("times.csv"),
            "t,dead,x\n1,1,0.9\n2,1,0.1\n3,0,0.4\n4,1,0.8\n5,1,1.2\n6,1,-0.5\n7,1,-1\n8,0,0.3\n");
    Invocation run =
        Invocation.of(
            new CompareCommand(),
            "--agents 2 --algorithms frost,frost-auto --model "
                + model
                + " --formula "
                + formula
                + " --data",
            data,
            "--out",
            folder);
    assertThat(run.out())
        .as(run.err())
        .containsPattern("frost +converged")
        .containsPattern("frost-auto +converged");
  }

  @Test
  void theResidualIsMeasuredFromThePooledOptimumOfTheUsersData() throws IOException {
    // y = 3 x + 4, so |x*| is 5.
    Path data =
        Files.writeString(
            folder.resolve("line.csv"), "x,y\n-1,1\n0,4\n1,7\n2,10\n-2,-2\n0.5,5.5\n");
    Invocation run =
        Invocation.of(
            new CompareCommand(),
            "--model linear --l2 0 --agents 3 --algorithms ab --data",
            data,
            "--out",
            folder);
    assertThat(run.out()).containsPattern("ab +converged");
    String start =
        Invocation.rows(folder.resolve("rounds.csv")).get(0).getOrDefault("residual", "");
    assertThat(Double.parseDouble(start)).isCloseTo(5, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "--algorithms extra, needs an undirected graph",
    "--algorithms push-sum, optimises nothing",
    "--algorithms adam, There is no algorithm",
    "--agents 0, --agents is 0",
    "--tolerance 0, --tolerance is 0",
    "--tolerance NaN, is not a number",
    "--max-rounds 0, --max-rounds is 0",
    "--drop 20, --drop is 20",
    "--drop 0.2 --warm-up, never does",
    "--trials 0, --trials is 0",
    "--l2 -1, --l2 is negative",
    "--model linear, Give --data FILE",
    "--split sorted, Give --data FILE",
    "--topology heard, real network",
    "'--names a,a', each agent once"
  })
  void badInputIsRefusedBeforeAnythingIsWritten(String flags, String message) {
    Invocation run = Invocation.of(new CompareCommand(), flags, "--out", folder.resolve("new"));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aFileInPlaceOfTheFolderIsKept() throws IOException {
    Path file = Files.writeString(folder.resolve("notes"), "mine");
    assertThat(Invocation.of(new CompareCommand(), "--out", file).err())
        .contains("a file is in the way");
    assertThat(file).hasContent("mine");
  }
}
