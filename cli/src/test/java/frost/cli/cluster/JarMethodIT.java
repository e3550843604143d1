package frost.cli.cluster;

import static frost.cli.InProcess.frost;
import static org.assertj.core.api.Assertions.assertThat;

import frost.cli.Frost;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The method of examples/diffusion, which only the agents are given. A built-in one has its name.
 */
@Tag("slow")
class JarMethodIT {
  private static final Path EXAMPLE =
      Path.of(System.getProperty("frost.root", ".."), "examples/diffusion");
  private static final String[] JOB = {"--label=failed", "--topology=undirected:ring", "--l2=50"};

  @TempDir static Path folder;
  private static Path jar;
  private static Path otherCode;
  private static List<Path> sites;

  @BeforeAll
  static void build() throws IOException {
    jar = jar("same", "-g");
    otherCode = jar("other", "-g:none");
    sites = new ArrayList<>();
    for (int k = 0; k < 2; k++)
      sites.add(
          Files.writeString(
              folder.resolve("s" + k + ".csv"), "x,failed\n1,0\n2,1\n3,0\n" + (4 + k) + ",1\n"));
  }

  private static Path jar(String name, String debugging) {
    String classes = folder.resolve(name).toString();
    tool(
        "javac",
        debugging,
        "-proc:none",
        "-cp",
        System.getProperty("java.class.path"),
        "-d",
        classes,
        EXAMPLE.resolve("ExactDiffusion.java").toString());
    tool("jar", "cf", classes + ".jar", "-C", classes, ".", "-C", EXAMPLE.toString(), "META-INF");
    return Path.of(classes + ".jar");
  }

  private static void tool(String name, String... args) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, args))
        .isZero();
  }

  private static String[] local(String command, String out, String... more) {
    List<String> words = new ArrayList<>(List.of(command, "--out=" + folder.resolve(out)));
    sites.forEach(site -> words.add("--data=" + site));
    words.addAll(List.of(JOB));
    words.addAll(List.of(more));
    return words.toArray(String[]::new);
  }

  private static String cluster(int expected, String out, Path second) throws IOException {
    String address = "127.0.0.1:" + Frost.freePort();
    try (Frost coordinator =
            Frost.start(
                folder,
                "coordinator",
                "--agents=2",
                "--listen",
                address,
                "--transport=unicast",
                "--out",
                out,
                List.of(JOB));
        Frost a = agent(address, 0, jar);
        Frost b = agent(address, 1, second)) {
      a.expectExit(expected);
      b.expectExit(expected);
      return coordinator.expectExit(expected);
    }
  }

  private static Frost agent(String address, int id, Path methods) {
    return Frost.start(
        folder,
        "agent",
        "--coordinator",
        address,
        "--name=s" + id,
        "--data",
        sites.get(id),
        "--methods",
        methods);
  }

  @Test
  void everyCommandGivesTheSameBitsAndTheOptimum() throws IOException {
    frost(0, local("simulate", "auto"));
    assertThat(frost(0, local("simulate", "simulated", "--methods=" + jar)))
        .contains("exact-diffusion, 2 agents");
    Frost.run(
        0, folder, List.of(local("run", "run", "--methods=" + jar, "--algorithm=exact-diffusion")));
    cluster(0, "separate", jar("rebuilt", "-g"));

    Path simulated = folder.resolve("simulated/model.json");
    assertThat(Frost.distance(simulated, folder.resolve("auto/model.json"))).isLessThan(1e-6);
    assertThat(Frost.distance(folder.resolve("run/model.json"), simulated)).isZero();
    assertThat(Frost.distance(folder.resolve("separate/model.json"), simulated)).isZero();
  }

  @Test
  void agentsWithDifferentCodeAreRefused() throws IOException {
    assertThat(cluster(2, "refused", otherCode))
        .contains("s0 and s1 bring different code for exact-diffusion");
  }

  @Test
  void slipsAreExplained() {
    assertThat(frost(2, local("simulate", "slip", "--methods=" + jar, "--algorithm=difusion")))
        .contains("provides exact-diffusion");
    assertThat(frost(2, local("simulate", "slip", "--methods=" + jar, "--momentum=0.5")))
        .contains("exact-diffusion has no use for --momentum");
    assertThat(frost(2, local("simulate", "slip", "--methods=" + sites.get(0))))
        .contains("provides no methods");
    assertThat(frost(2, "coordinator", "--agents=2", "--algorithm=diffusion"))
        .contains("to the agents alone, in --methods");
  }
}
