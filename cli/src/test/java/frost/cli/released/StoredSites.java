package frost.cli.released;

import static frost.cli.released.ReleasedFilesTest.stored;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import frost.cli.Frost;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** A coordinator and the agents a, b and c on loopback, each of today's Frost or of a release. */
final class StoredSites implements AutoCloseable {
  static final List<String> NAMES = List.of("a", "b", "c");

  static final String LASSO =
      "--label broke --ignore grade,hours,faults --l1 2 --bounds heat=-0.1:0.1 --codes line"
          + " --column-na load=-9";
  static final String SPLINE =
      "--formula broke~ns(load,knots=c(0),Boundary.knots=c(-2,2))+ifelse(line==\"west\",heat,0)"
          + " --subset hours>1";
  static final String DESCRIBE = "--describe load,heat,grade --by broke";

  private static final Set<Path> ARCHIVED = new HashSet<>();

  private final Path folder;
  private final List<Frost> started = new ArrayList<>();
  private Function<String, List<Object>> key =
      party -> List.of("--key", stored("test-credentials.txt"));
  private Function<String, List<Object>> site = name -> List.of("--data", stored(name + ".csv"));

  StoredSites(Path folder) {
    this.folder = folder;
  }

  /** Later releases add columns to a table, after those that it had. */
  static void assertExtends(Path table) throws IOException {
    assertThat(Files.readAllLines(table))
        .zipSatisfy(
            Files.readAllLines(stored(table.getFileName().toString())),
            (line, released) -> assertThat(line + ",").startsWith(released + ","));
  }

  static Path home(String release) {
    String releases = System.getenv("FROST_RELEASES");
    assumeTrue(releases != null, "needs the releases: export FROST_RELEASES=$(.ci/release)");
    return Path.of(releases, release, "cli/target/frost");
  }

  /** In place of the shared key. */
  StoredSites withOwnKeys() {
    Path members = stored("parties/members.txt");
    key = party -> List.of("--key", stored("parties/" + party + ".txt"), "--members", members);
    return this;
  }

  /** The flags of each agent, in place of its stored rows. */
  StoredSites withSites(Function<String, List<Object>> flags) {
    site = flags;
    return this;
  }

  /**
   * Returns the coordinator, whose results go to out. The agents in {@code old} run the release.
   */
  Frost start(Path coordinator, Path release, String old, String flags) throws IOException {
    archiveClasses(release);
    String address = "127.0.0.1:" + Frost.freePort();
    started.add(
        Frost.startFrom(
            coordinator,
            folder,
            List.of("coordinator", "--agents", 3, "--listen", address, "--out", "out"),
            List.of(flags.split(" ")),
            key.apply("ann")));
    for (String name : NAMES)
      started.add(
          Frost.startFrom(
              old.contains(name) ? release : Frost.HOME,
              folder,
              List.of("agent", "--coordinator", address, "--name", name),
              site.apply(name),
              key.apply(name)));
    return started.get(0);
  }

  /** The first demo makes the class-data archive, which nearly halves the CPU of later starts. */
  private void archiveClasses(Path home) {
    if (!ARCHIVED.add(home)) return;
    try (Frost demo = Frost.startFrom(home, folder, "demo", "--write-data", "demo")) {
      demo.expectExit(0);
    }
  }

  Frost startToday(String flags) throws IOException {
    return start(Frost.HOME, Frost.HOME, "", flags);
  }

  List<Frost> agents() {
    return started.subList(1, started.size());
  }

  void expectSuccess() {
    started.forEach(process -> process.expectExit(0));
  }

  /** Kills them all. They can be started again. */
  @Override
  public void close() {
    started.forEach(Frost::close);
    started.clear();
  }
}
