package frost.cli.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import frost.cli.Frost;
import frost.cli.netns.Shell;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The two ways to get Frost onto one machine, each in a path with spaces. */
@Tag("slow")
class DistributionIT {
  @TempDir Path folder;

  @Test
  void theArchiveRunsTheDemoWithOnlyJavaAndCompletesCommands() throws IOException {
    Path home = Files.createDirectory(folder.resolve("my programs"));
    Shell.run("tar", "-xzf", Project.distribution(), "-C", home, "--strip-components", "1");
    runDemo(home.resolve("bin/frost"));
    assertNotices(home);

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
  void aCloneMadeWithWindowsLineEndsBuildsItselfAndRunsTheDemo() throws IOException {
    Shell.assumeInstalled("mvn", "git");
    Path origin = Project.copyTo(folder.resolve("origin"));
    List<Object> git =
        List.of(
            "git",
            "-C",
            origin,
            "-c",
            "user.name=test",
            "-c",
            "user.email=test@example.org",
            "-c",
            "commit.gpgSign=false");
    Shell.run(git, "init");
    Shell.run(git, "add", "--all");
    Shell.run(git, "commit", "--no-verify", "--message", "The sources");
    Path clone = folder.resolve("my clone");
    Shell.run("git", "clone", "--config", "core.autocrlf=true", origin.toUri(), clone);
    assertThat(clone.resolve("deploy/container/compose")).content().doesNotContain("\r");
    runDemo(clone.resolve("frost"));
  }

  /** The archive and its jar carry the licences, and the jar has the native code for ARM. */
  private static void assertNotices(Path home) throws IOException {
    String notices = Files.readString(home.resolve("THIRD-PARTY"));
    assertThat(notices)
        .contains("The Netty Project", "The gRPC Authors", "Google Inc.", "BoringSSL")
        .contains("Eclipse Public License - v 2.0", "Legion of the Bouncy Castle");
    try (FileSystem jar = FileSystems.newFileSystem(home.resolve("lib/frost.jar"))) {
      assertThat(Files.readString(jar.getPath("META-INF/THIRD-PARTY"))).isEqualTo(notices);
      assertThat(jar.getPath("de/erichseifert")).as("the LGPL vector library").doesNotExist();
      assertThat(jar.getPath("META-INF/native/libnetty_transport_native_epoll_aarch_64.so"))
          .exists();
    }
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
