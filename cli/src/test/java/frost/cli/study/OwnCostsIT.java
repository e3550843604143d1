package frost.cli.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import frost.cli.Frost;
import frost.cli.netns.Shell;
import frost.core.algorithm.MethodProvider;
import frost.core.objective.ObjectiveProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The study commands on users' jars and programs. */
@Tag("slow")
class OwnCostsIT {
  private static final Path ROOT = Path.of(System.getProperty("frost.root", "..")).toAbsolutePath();
  private static final List<String> FILES = List.of("--data=1", "--data=2", "--data=6");

  /** t x - log x for the number t in the file: undefined at zero, and in sum least at 3 / 9. */
  private static final String BARRIER =
      """
      import frost.core.objective.*;
      import java.nio.file.*;
      import java.util.*;
      public class Own implements ObjectiveProvider {
        public Objective load(Path data) throws java.io.IOException {
          double t = Double.parseDouble(Files.readString(data));
          return new Objective() {
            public int dimension() { return 1; }
            public void gradient(double[] x, double[] out) { out[0] = x[0] > 0 ? t - 1 / x[0] : Double.NaN; }
            public Optional<double[]> start() { return Optional.of(new double[] {START}); }
          };
        }
      }
      """;

  @TempDir Path folder;

  @BeforeEach
  void writeData() throws IOException {
    for (String t : List.of("1", "2", "6")) Files.writeString(folder.resolve(t), t);
  }

  private String jar(Class<?> service, String source) throws IOException {
    Path classes = folder.resolve("classes");
    Files.writeString(
        Files.createDirectories(classes.resolve("META-INF/services")).resolve(service.getName()),
        "Own");
    tool(
        "javac",
        "-cp",
        Frost.HOME.resolve("lib/frost.jar").toString(),
        Files.writeString(classes.resolve("Own.java"), source).toString());
    tool("jar", "cf", folder.resolve("own.jar").toString(), "-C", classes.toString(), ".");
    return "own.jar";
  }

  private static void tool(String name, String... arguments) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }

  @Test
  void aJarsCostIsComparedFromItsOwnStart() throws IOException {
    String jar = jar(ObjectiveProvider.class, BARRIER.replace("START", "0.5"));
    assertThat(
            Frost.run(
                0,
                folder,
                "compare",
                FILES,
                "--objective",
                jar,
                "--algorithms=frost-auto,frost,ab",
                "--tolerance=1e-12",
                "--out=out"))
        .contains("starts at the residual 0.167");
    assertThat(Invocation.rows(folder.resolve("out/methods.csv")))
        .extracting(row -> row.get("outcome"))
        .containsExactly("converged", "converged", "converged");

    Frost.run(0, folder, "analyze", FILES, "--objective", jar, "--out=out");
    JsonNode analysis = Frost.json(folder.resolve("out/analysis.json"));
    assertThat(analysis.get("mu").asDouble()).as("1 / x^2 at the start").isCloseTo(4, within(1e-6));
    assertThat(analysis.get("l").asDouble()).as("1 / x^2 at x*").isCloseTo(9, within(1e-6));
  }

  @Test
  void aCostThatIsUndefinedAtItsStartIsRefused() throws IOException {
    String jar = jar(ObjectiveProvider.class, BARRIER.replace("START", "0"));
    assertThat(Frost.run(2, folder, "compare", FILES, "--objective", jar))
        .contains("undefined at the start");
    assertThat(
            Frost.run(
                0,
                folder,
                "compare",
                FILES,
                "--objective",
                jar,
                "--start=0.5",
                "--algorithms=frost-auto"))
        .contains("starts at the residual 0.167");
    assertThat(Frost.run(2, folder, "compare", "--objective", jar)).contains("Give --data");
  }

  @Test
  void aCostWithConstraintsIsRefused() throws IOException {
    String limited =
        "public Constraints constraints() { return Constraints.NONE.l1(new double[] {1}); } public"
            + " int dimension";
    String jar =
        jar(
            ObjectiveProvider.class,
            BARRIER.replace("START", "0.5").replace("public int dimension", limited));
    assertThat(Frost.run(2, folder, "compare", FILES, "--objective", jar))
        .contains("has constraints");
  }

  @Test
  void aNonConvexProgramHasNoBoundButAStepThatWorks() throws IOException {
    Shell.assumeInstalled("python3");
    Path example = ROOT.resolve("examples/ranging");
    Frost.run(
        0,
        folder,
        "analyze",
        "--data",
        example.resolve("robot-1.csv"),
        "--data",
        example.resolve("robot-2.csv"),
        "--objective-command",
        "python3 -B '" + example.resolve("ranging.py") + "' 20 20",
        "--max-rounds=500",
        "--out=out");
    JsonNode analysis = Frost.json(folder.resolve("out/analysis.json"));
    assertThat(analysis.get("mu").asDouble()).isZero();
    assertThat(analysis.get("step_bound").isNull()).isTrue();
    assertThat(analysis.get("largest_step").asDouble()).isPositive();
  }

  @Test
  void aMethodCannotTakeABuiltInName() throws IOException {
    String jar =
        jar(
            MethodProvider.class,
            """
            import frost.core.algorithm.*;
            public class Own implements MethodProvider {
              public java.util.List<Algorithm> methods() { return java.util.List.of(Algorithms.FROST); }
            }
            """);
    assertThat(Frost.run(2, folder, "compare", "--methods", jar))
        .contains("Two methods are called 'frost'");
    assertThat(Frost.run(2, folder, "compare", FILES, "--objective", jar))
        .contains("provides 0 objectives");
  }
}
