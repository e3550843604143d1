package frost.cli.manual;

import static frost.cli.manual.Markdown.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import frost.cli.Frost;
import frost.cli.netns.Shell;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Follows the README and each tutorial as a reader would. Every "sh" block must succeed, and must
 * print the lines of the "text" block after it.
 */
@Tag("slow")
class TutorialsIT {
  /**
   * This test is part of the README's own test command, so nothing is built. Debian's Python has
   * numpy. Nothing started may outlive a failure.
   */
  private static final String PRELUDE =
      """
      mvn() { :; }
      pip() { mkdir -p installed && cp -r python/frost python/frost_objective.py installed; }
      python() { PYTHONPATH=installed /usr/bin/python3 "$@"; }
      trap 'kill $(jobs -p) 2>/dev/null || true' EXIT
      """;

  @TempDir Path folder;

  static List<String> pages() throws IOException {
    try (Stream<Path> tutorials = Files.list(ROOT.resolve("docs/tutorials"))) {
      return Stream.concat(
              Stream.of("README.md"),
              tutorials.map(file -> ROOT.relativize(file).toString()).sorted())
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theCommandsGiveWhatThePageShows(String page) throws IOException {
    Shell.assumeInstalled("bash", "python3");
    Files.createSymbolicLink(folder.resolve("frost"), Frost.HOME.resolve("bin/frost"));
    for (String part : List.of("cli", "examples", "python"))
      Files.createSymbolicLink(folder.resolve(part), ROOT.resolve(part));
    List<Markdown.Block> blocks = Markdown.read(ROOT.resolve(page)).blocks();
    assertThat(blocks).extracting(Markdown.Block::language).containsSubsequence("sh", "text");
    String output = "";
    for (Markdown.Block block : blocks) {
      if (block.language().equals("sh")) output = run(block.content());
      if (!block.language().equals("text")) continue;
      for (String line :
          block.content().lines().filter(line -> !line.strip().equals("...")).toList()) {
        assertThat(
                output
                    .lines()
                    .map(TutorialsIT::steady)
                    .anyMatch(printed -> printed.contains(steady(line))))
            .as("%s shows%n%s%nand its command prints%n%s", page, line, output)
            .isTrue();
      }
    }
  }

  private String run(String commands) {
    ProcessBuilder shell =
        Shell.command("bash", "-e", "-c", PRELUDE + commands).directory(folder.toFile());
    Path java = Path.of(System.getProperty("java.home"));
    shell.environment().put("JAVA_HOME", java.toString());
    shell
        .environment()
        .put("PATH", java.resolve("bin") + File.pathSeparator + System.getenv("PATH"));
    shell.environment().put("FROST_CACHE", Frost.HOME.resolveSibling("class-cache").toString());
    shell.environment().put("PYTHONDONTWRITEBYTECODE", "1");
    return Shell.attempt(shell).expect(0);
  }

  /** Without the layout, and without the figures of lines that tell a run's time and effort. */
  private static String steady(String line) {
    String plain = line.strip().replaceAll("\\s+", " ");
    return plain.contains("rounds") || plain.startsWith("frost-auto")
        ? plain.replaceAll("\\d[\\d.,e+-]*", "N")
        : plain;
  }
}
