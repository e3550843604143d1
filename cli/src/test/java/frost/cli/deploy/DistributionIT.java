package frost.cli.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import frost.cli.Frost;
import frost.cli.netns.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The two ways to get Frost onto one machine, each in a path with spaces. */
class DistributionIT {
  @TempDir Path folder;

  @Test
  void theArchiveRunsTheDemoWithOnlyJavaAndCompletesCommands() throws IOException {
    Path home = Files.createDirectory(folder.resolve("my programs"));
    Shell.run("tar", "-xzf", Project.distribution(), "-C", home, "--strip-components", "1");
    runDemo(home.resolve("bin/frost"));

    Shell.assumeInstalled("bash");
    assertThat(
            Shell.run(
                "bash",
                "-c",
                "source \"$0\"; COMP_WORDS=(frost doc) COMP_CWORD=1 COMP_LINE='frost doc';"
                    + " _complete_frost; echo \"${COMPREPLY[*]}\"",
                home.resolve("share/bash-completion/completions/frost")))
        .isEqualTo("doctor\n");
  }

  @Test
  void aCloneBuildsItselfAndRunsTheDemo() throws IOException {
    Shell.assumeInstalled("mvn");
    runDemo(Project.copyTo(folder.resolve("my clone")).resolve("frost"));
  }

  private void runDemo(Path frost) throws IOException {
    ProcessBuilder demo =
        Shell.command(frost, "demo", "--agents", 2, "--out", "my results")
            .directory(folder.toFile());
    demo.environment().put("JAVA_HOME", System.getProperty("java.home"));
    demo.environment().put("FROST_CACHE", folder.resolve("my cache").toString());
    String repository = System.getProperty("maven.repo.local");
    if (repository != null)
      demo.environment().merge("MAVEN_OPTS", " -Dmaven.repo.local=" + repository, String::concat);
    Shell.attempt(demo).expect(0);
    assertThat(Frost.json(folder.resolve("my results/summary.json")).get("outcome").asText())
        .isEqualTo("converged");
  }
}
