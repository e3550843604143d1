package frost.cli.cluster;

import frost.agent.internal.program.ProgramSite;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The Java command for an agent of a local cluster: the launcher's, tuned for a quick start. */
final class ChildJvm {
  /** A few dozen passes over less data than this take less time than optimising them would. */
  private static final long SMALL_BYTES = 2 << 20;

  /** A cell of some seven characters becomes a double in its column, and another in the matrix. */
  private static final int HEAP_PER_DATA_BYTE = 3;

  /** As in jvm.options. */
  private static final long LEAST_HEAP_BYTES = 32 << 20;

  /**
   * Agents that share cores each compile the same code while the others wait. With less inlining
   * and unrolling that is done sooner, and the code is nearly as fast.
   */
  private static final List<String> THRIFTY_COMPILER =
      List.of("-XX:InlineSmallCode=500", "-XX:LoopMaxUnroll=4");

  /**
   * Where the cores are full, interpreting a loop while it is compiled only delays the compiler. So
   * the loop waits, which only the quick compiler makes brief.
   */
  private static final List<String> QUICK_COMPILER_ALONE =
      List.of("-XX:TieredStopAtLevel=1", "-Xbatch", "-XX:Tier3BackEdgeThreshold=2000");

  /** Below those of jvm.options, as a method with a step runs a round's code thousands of times. */
  private static final List<String> EARLY_COMPILING =
      List.of(
          "-XX:Tier3InvocationThreshold=600",
          "-XX:Tier3MinInvocationThreshold=300",
          "-XX:Tier3CompileThreshold=2000",
          "-XX:Tier0InvokeNotifyFreqLog=7");

  /**
   * Compiling all that was hot in the rehearsal, and clearing huge pages, cost a short job more
   * than they save. In a young space of this size, its start needs no collection.
   */
  private static final List<String> NO_HEAD_START =
      List.of("-XX:-AOTReplayTraining", "-XX:-UseTransparentHugePages", "-XX:NewSize=24m");

  /** The processor time that one of the first periods can take at an agent, with its compiler's. */
  private static final Duration COLD_PERIOD = Duration.ofMillis(30);

  private final int agents;
  private final boolean fewPasses;
  private final Duration period;

  /**
   * @param fewPasses says that the method makes dozens of passes over the data, not thousands
   * @param period zero unless the job follows a cost
   */
  ChildJvm(int agents, boolean fewPasses, Duration period) {
    this.period = period;
    this.agents = agents;
    this.fewPasses = fewPasses;
  }

  /** {@code quotes} says that the agent passes on what its program prints. */
  List<String> command(long dataBytes, boolean quotes) {
    // With a core to spare, the optimising compiler costs an agent nothing.
    int cores = Runtime.getRuntime().availableProcessors();
    boolean crowded = agents >= cores;
    boolean brief = crowded && fewPasses;
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    String classPath = System.getProperty("java.class.path");
    Path jar = Path.of(classPath.split(File.pathSeparator, 2)[0]);
    List<String> files = new ArrayList<>(List.of("jvm.options", "local.options"));
    if (brief) files.add("agent.options");
    if (!period.isZero()) {
      files.add("periods.options");
      if (period.compareTo(COLD_PERIOD.multipliedBy(Math.max(agents, cores)).dividedBy(cores)) < 0)
        files.add("eager.options");
    }
    for (String name : files) {
      if (Files.exists(jar.resolveSibling(name))) command.add("@" + jar.resolveSibling(name));
    }
    if (crowded) command.addAll(THRIFTY_COMPILER);
    if (!fewPasses) command.addAll(EARLY_COMPILING);
    if (brief && dataBytes < SMALL_BYTES) command.addAll(QUICK_COMPILER_ALONE);
    command.addAll(heap(dataBytes));
    String archive = System.getProperty("frost.archive", "");
    if (archive.endsWith(".aot")) {
      command.addAll(List.of("-XX:AOTCache=" + archive, "-Xlog:aot*=off:stderr"));
      if (brief && dataBytes < SMALL_BYTES) command.addAll(NO_HEAD_START);
    } else if (!archive.isEmpty()) {
      command.add("-XX:SharedArchiveFile=" + archive);
    }
    // Earlier versions need no such leave, and start slower for it.
    if (Runtime.version().feature() >= 24) command.add("--enable-native-access=ALL-UNNAMED");
    // The coordinator reports whatever else a child has to say.
    command.add(
        quotes
            ? "-Dfrost.logged=" + ProgramSite.class.getPackageName()
            : "-Dslf4j.provider=org.slf4j.helpers.NOP_FallbackServiceProvider");
    command.add("-Dslf4j.internal.verbosity=WARN");
    Pattern.compile("\\s+")
        .splitAsStream(System.getenv().getOrDefault("FROST_JAVA_OPTIONS", ""))
        .filter(option -> !option.isEmpty())
        .forEach(command::add);
    command.addAll(List.of("-cp", classPath));
    return command;
  }

  /**
   * A heap that grows step by step collects and copies the data each time, and faults it in page by
   * page. This process has the child's limit, so a share of that is never too much to start with.
   */
  private List<String> heap(long dataBytes) {
    long first =
        Math.min(HEAP_PER_DATA_BYTE * dataBytes, Runtime.getRuntime().maxMemory() / agents);
    String hugePages = "-XX:+UseTransparentHugePages";
    return first > LEAST_HEAP_BYTES
        ? List.of(hugePages, "-Xms" + (first >> 20) + "m")
        : List.of(hugePages);
  }
}
