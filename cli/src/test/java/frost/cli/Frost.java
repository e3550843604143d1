package frost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import frost.core.Vectors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Runs the packaged command as a user would, for tests named *IT. Every wait is bounded. */
public final class Frost implements AutoCloseable {
  public static final Path HOME =
      Path.of(System.getProperty("frost.home", "target/frost")).toAbsolutePath();

  /** A test's JVMs end before optimising their code could pay. This saves a third of their CPU. */
  public static final String SHORT_LIVED = "-XX:TieredStopAtLevel=1";

  private static final Duration LONGEST = Duration.ofMinutes(3);

  private final Process process;
  private final Path log;

  private Frost(Process process, Path log) {
    this.process = process;
    this.log = log;
  }

  /** Starts {@code frost ARGS} in the folder; a list among the arguments is spliced in. */
  public static Frost start(Path folder, Object... args) {
    return startWith(List.of(), folder, args);
  }

  /** The same behind a prefix that execs its command, such as {@code ip netns exec NAME}. */
  public static Frost startWith(List<String> prefix, Path folder, Object... args) {
    return launch(HOME, prefix, folder, args);
  }

  /** Starts the command of another installation, such as an earlier release. */
  public static Frost startFrom(Path home, Path folder, Object... args) {
    return launch(home, List.of(), folder, args);
  }

  private static Frost launch(Path home, List<String> prefix, Path folder, Object... args) {
    List<String> command = new ArrayList<>(prefix);
    command.addAll(List.of("sh", home.resolve("bin/frost").toString()));
    Arrays.stream(args)
        .flatMap(arg -> arg instanceof List<?> list ? list.stream() : Stream.of(arg))
        .forEach(arg -> command.add(arg.toString()));
    try {
      Path log = Files.createTempFile(folder, "frost", ".log");
      ProcessBuilder builder =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile());
      builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
      builder.environment().put("FROST_CACHE", home.resolveSibling("class-cache").toString());
      builder.environment().putIfAbsent("FROST_JAVA_OPTIONS", SHORT_LIVED);
      return new Frost(builder.start(), log);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs to the end, expects the exit code, and returns all that was printed. */
  public static String run(int expected, Path folder, Object... args) {
    try (Frost frost = start(folder, args)) {
      return frost.expectExit(expected);
    }
  }

  /** Writes the demo's files, and returns them. Their label is "failed". */
  public static List<Path> sites(Path folder, int count) throws IOException {
    assertThat(
            Main.run(
                "demo",
                "--agents",
                Integer.toString(count),
                "--write-data",
                folder.resolve("sites").toString()))
        .isZero();
    try (Stream<Path> files = Files.list(folder.resolve("sites"))) {
      return files.sorted().toList();
    }
  }

  /** The flags that give each of the demo's files to an agent. */
  public static List<String> dataFlags(List<Path> sites) {
    return Stream.concat(
            sites.stream().flatMap(site -> Stream.of("--data", site.toString())),
            Stream.of("--label", "failed"))
        .toList();
  }

  public static JsonNode json(Path file) throws IOException {
    return new ObjectMapper().readTree(file.toFile());
  }

  /** The relative distance between two model.json files' numbers. */
  public static double distance(Path model, Path reference) throws IOException {
    double[] expected = numbers(json(reference));
    return Vectors.distance(numbers(json(model)), expected) / Vectors.norm(expected);
  }

  private static double[] numbers(JsonNode model) {
    DoubleStream.Builder numbers = DoubleStream.builder();
    model.get("coefficients").forEach(row -> row.forEach(value -> numbers.add(value.asDouble())));
    model.get("intercepts").forEach(value -> numbers.add(value.asDouble()));
    return numbers.build().toArray();
  }

  public static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  public String expectExit(int expected) {
    await(() -> !process.isAlive(), "its exit");
    assertThat(process.exitValue()).as("the exit code, after:%n%s", output()).isEqualTo(expected);
    return output();
  }

  /** Waits until the output holds the pattern, and returns the match. */
  public Matcher awaitOutput(String pattern) {
    await(() -> !process.isAlive() || Pattern.compile(pattern).matcher(output()).find(), pattern);
    Matcher match = Pattern.compile(pattern).matcher(output());
    assertThat(match.find()).as("%s in:%n%s", pattern, output()).isTrue();
    return match;
  }

  public void await(BooleanSupplier condition, String what) {
    long end = System.nanoTime() + LONGEST.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() > end)
        throw new AssertionError("Gave up waiting for " + what + " after:\n" + output());
      java.util.concurrent.locks.LockSupport.parkNanos(20_000_000);
    }
  }

  public String output() {
    try {
      return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Process process() {
    return process;
  }

  /** Kills it as kill -9 does. */
  @Override
  public void close() {
    process.destroyForcibly();
    await(() -> !process.isAlive(), "its death");
  }
}
