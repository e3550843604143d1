package frost.cli.deploy;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import frost.cli.netns.Shell;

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
    built = true;
    return NAME;
  }
}
