package frost.cli.deploy;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import frost.cli.Frost;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The repository and what the build has made of it. */
final class Project {
  static final Path ROOT =
      Path.of(System.getProperty("frost.root", "..")).toAbsolutePath().normalize();

  private Project() {}

  /** The tar.gz; skips the test if this build made none. */
  static Path distribution() {
    Path archive = Path.of(System.getProperty("frost.distribution", ""));
    assumeTrue(
        Files.isRegularFile(archive), "This test needs the tar.gz, which -Dquick leaves out.");
    return archive;
  }

  /** Copies the sources as a fresh clone would have them. */
  static Path copyTo(Path folder) throws IOException {
    Files.walkFileTree(
        ROOT,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path source, BasicFileAttributes attributes)
              throws IOException {
            if (!source.equals(ROOT)
                && Set.of(".git", "target", "out", "frost-out")
                    .contains(source.getFileName().toString())) return FileVisitResult.SKIP_SUBTREE;
            Files.createDirectories(folder.resolve(ROOT.relativize(source)));
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path source, BasicFileAttributes attributes)
              throws IOException {
            Files.copy(
                source,
                folder.resolve(ROOT.relativize(source)),
                StandardCopyOption.COPY_ATTRIBUTES);
            return FileVisitResult.CONTINUE;
          }
        });
    return folder;
  }

  /** The model that one agent finds with all the sites' rows. */
  static Path pooledModel(Path folder, List<Path> sites, String... flags) throws IOException {
    List<String> rows = new ArrayList<>();
    for (Path site : sites)
      Files.readAllLines(site).stream().skip(rows.isEmpty() ? 0 : 1).forEach(rows::add);
    Frost.run(
        0,
        folder,
        "simulate",
        "--data",
        Files.write(folder.resolve("pooled.csv"), rows),
        "--agents",
        1,
        "--label",
        "failed",
        "--out",
        "pooled",
        List.of(flags));
    return folder.resolve("pooled/model.json");
  }
}
