package frost.cli.study;

import static org.assertj.core.api.Assertions.assertThat;

import frost.cli.Frost;
import frost.cli.Main;
import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Algorithms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each kind of method gives the same bits over real sockets as in the simulator. */
@Tag("slow")
class EveryMethodIT {
  private static final int LIMIT_REACHED = 3;

  /** Both are unbalanced, so that wrong weights or out-degrees would show. */
  private static final String DIRECTED = "0 1\n1 2\n2 0\n0 2\n";

  private static final String UNDIRECTED = "0 1\n1 0\n1 2\n2 1\n";

  @TempDir Path folder;

  /** Of the further methods, only one asks anything new of the network: each frame's sender. */
  static Stream<String> methods() {
    return Algorithms.all().stream()
        .filter(each -> !Algorithms.isFurther(each) || each.is(Algorithm.Trait.RUNNING_TOTALS))
        .map(Algorithm::name);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void realSocketsGiveTheSimulatorsBits(String name) throws IOException {
    Algorithm method = Algorithms.named(name);
    Path links =
        Files.writeString(
            folder.resolve("links"),
            method.needs() instanceof Algorithm.DoublyStochastic ? UNDIRECTED : DIRECTED);
    List<String> flags =
        new ArrayList<>(
            List.of(
                "--algorithm",
                name,
                "--data",
                data().toString(),
                "--agents",
                "3",
                "--topology",
                links.toString(),
                "--tolerance",
                "0",
                "--max-rounds",
                "25"));
    String steps = method.is(Algorithm.Trait.COMMON_STEP) ? "0.02" : "0.02,0.01,0.015";
    if (method.takesStep()) flags.addAll(List.of("--step", steps));
    Path real = folder.resolve("real");
    Path simulated = folder.resolve("simulated");

    Frost.run(LIMIT_REACHED, folder, "run", flags, "--out", real);
    flags.addAll(0, List.of("simulate", "--out", simulated.toString()));
    assertThat(Main.run(flags.toArray(String[]::new))).isEqualTo(LIMIT_REACHED);

    assertThat(real.resolve("estimates.csv"))
        .hasSameBinaryContentAs(simulated.resolve("estimates.csv"));
    assertThat(Invocation.rows(real.resolve("estimates.csv")))
        .hasSize(3)
        .noneMatch(row -> row.containsValue("0.0"));
  }

  private Path data() throws IOException {
    Random random = new Random(1);
    StringBuilder table = new StringBuilder("a,b,label\n");
    for (int r = 0; r < 30; r++) {
      table
          .append(random.nextGaussian())
          .append(',')
          .append(random.nextGaussian())
          .append(',')
          .append(random.nextInt(2))
          .append('\n');
    }
    return Files.writeString(folder.resolve("rows.csv"), table);
  }
}
