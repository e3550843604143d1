package frost.cli.deploy;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import frost.cli.Frost;
import frost.cli.netns.Shell;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;

/** The image of deploy/Dockerfile, built once for all tests. */
final class Image {
  private static final String NAME = "frost-test:latest";
  private static boolean built;

  private Image() {}

  /** Skips the test where there is no Docker. */
  static synchronized String name() {
    if (built) return NAME;
    Shell.assumeInstalled("docker");
    assumeTrue(
        Shell.attempt(Shell.command("docker", "info")).code() == 0,
        "This test needs a Docker engine, and none answers. See .ci/with-docker.");
    // The other JVM of tests waits for this build, and then finds every layer in the cache.
    try (FileChannel turn =
        FileChannel.open(Frost.HOME.resolveSibling("image.lock"), CREATE, WRITE)) {
      var unused = turn.lock();
      build();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    built = true;
    return NAME;
  }

  private static void build() {
    // Without a value, a build argument comes from the environment, or else keeps its default.
    Shell.run(
        "docker",
        "build",
        "--build-arg",
        "BUILD_IMAGE",
        "--build-arg",
        "RUNTIME_IMAGE",
        "--tag",
        NAME,
        "--file",
        Project.ROOT.resolve("deploy/Dockerfile"),
        Project.ROOT);
  }
}
