package frost.agent.internal.program;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/**
 * A user's command and all that it starts, none of which outlives this JVM. No Java code runs after
 * a kill -9, so a small shell stands guard: it ends the group when its input, a pipe from this JVM,
 * closes.
 */
final class ProcessGroup {
  /**
   * The program's input closes at the same time, so it gets half a second to end by itself. The
   * second target is for systems without setsid, where the program leads no group.
   */
  private static final String GUARD =
      """
      trap '' HUP INT TERM
      read -r _
      for _ in 1 2 3 4 5 6 7 8 9 10; do kill -0 "$0" || break; sleep 0.05; done
      kill -s KILL -- "-$0" || kill -s KILL "$0"
      """;

  /** Longer than the guard takes. */
  private static final long END_SECONDS = 5;

  private final Pipes pipes;
  private final Process process;
  private final Process guard;

  /** Runs the command in a shell, with the file as its last argument. */
  ProcessGroup(String command, Path file) throws IOException {
    ProcessBuilder program =
        shell(command.strip() + " \"$1\"", "sh", file.toAbsolutePath().toString());
    // By this, one program can serve both this agent and an older one, which refuses what is new.
    program.environment().put("FROST_OFFERS", String.join(" ", Introduction.OPTIONAL_REQUESTS));
    pipes = Pipes.start(program, scratch());
    process = pipes.process();
    try {
      guard =
          shell(GUARD, Long.toString(process.pid()))
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
    } catch (IOException e) {
      process.destroyForcibly();
      throw e;
    }
    // At once, so that the guard never holds an ID that the system may give to another process.
    var unused = process.onExit().thenRun(this::dismissGuard);
  }

  Pipes pipes() {
    return pipes;
  }

  Process process() {
    return process;
  }

  /** Ends the group now. */
  void kill() {
    // Through its handle, because Process.destroy would close the streams with its last words.
    List<ProcessHandle> descendants = process.descendants().toList();
    process.toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }

  /** Ends the group, after the guard's short grace, and waits for that. */
  void end() {
    dismissGuard();
    try {
      guard.waitFor(END_SECONDS, TimeUnit.SECONDS);
      if (process.isAlive()) kill();
      process.waitFor(END_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      kill();
      Thread.currentThread().interrupt();
    }
  }

  private void dismissGuard() {
    try {
      guard.getOutputStream().close();
    } catch (IOException alreadyGone) {
      kill();
    }
  }

  private static ProcessBuilder shell(String script, String... arguments) {
    List<String> words = new ArrayList<>();
    if (isInstalled("setsid")) words.add("setsid");
    words.addAll(List.of("sh", "-c", script));
    words.addAll(List.of(arguments));
    return new ProcessBuilder(words);
  }

  /** On a disk, each use of a named pipe would write its time to the journal. */
  private static Path scratch() {
    Path memory = Path.of("/dev/shm");
    return Files.isWritable(memory) ? memory : Path.of(System.getProperty("java.io.tmpdir"));
  }

  private static boolean isInstalled(String program) {
    return Arrays.stream(
            Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
  }
}
