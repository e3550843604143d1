package frost.cli.netns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs other programs for the tests. Every wait is bounded. */
public final class Shell {
  private static final Duration LONGEST = Duration.ofMinutes(10);

  /** An exit code, and all that was printed. */
  public record Ended(int code, String output) {
    /** The output, if the exit code is this one. */
    public String expect(int expected) {
      assertThat(code).as("the exit code, after:%n%s", output).isEqualTo(expected);
      return output;
    }
  }

  private Shell() {}

  /** Runs a command that must succeed; a list among the words is spliced in. */
  public static String run(Object... words) {
    return attempt(command(words)).expect(0);
  }

  public static ProcessBuilder command(Object... words) {
    return new ProcessBuilder(
        Arrays.stream(words)
            .flatMap(word -> word instanceof List<?> list ? list.stream() : Stream.of(word))
            .map(Object::toString)
            .toList());
  }

  public static Ended attempt(ProcessBuilder command) {
    try {
      Path log = Files.createTempFile("frost-shell", ".log");
      try {
        Process process = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        process.getOutputStream().close();
        boolean ended = process.waitFor(LONGEST.toSeconds(), TimeUnit.SECONDS);
        if (!ended) {
          process.descendants().forEach(ProcessHandle::destroyForcibly);
          process.destroyForcibly();
        }
        String output = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        assertThat(ended).as("the end of %s, after:%n%s", command.command(), output).isTrue();
        return new Ended(process.exitValue(), output);
      } finally {
        Files.delete(log);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /** Skips the test unless these programs are installed. */
  public static void assumeInstalled(String... programs) {
    for (String program : programs) {
      assumeTrue(
          Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
              .anyMatch(folder -> Files.isExecutable(Path.of(folder, program))),
          "This test needs the program '" + program + "'.");
    }
  }
}
