package frost.cli.cluster;

import frost.agent.internal.program.ProgramSite;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The Java command for an agent of a local cluster: the launcher's, tuned for a quick start. */
final class ChildJvm {
  /** Only the quick compiler, and fewer page faults. */
  private static final List<String> BRIEF =
      List.of("-XX:TieredStopAtLevel=1", "-XX:+UseTransparentHugePages");

  /** A few dozen passes over less data than this take less time than optimising them would. */
  private static final long SMALL_BYTES = 2 << 20;

  private ChildJvm() {}

  /**
   * {@code brief} says that the agent makes few passes over its data, with no core to spare for the
   * optimising compiler, and {@code quotes} that it passes on what its program prints.
   */
  static List<String> command(boolean brief, long dataBytes, boolean quotes) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    String classPath = System.getProperty("java.class.path");
    Path jar = Path.of(classPath.split(File.pathSeparator, 2)[0]);
    List<String> files = new ArrayList<>(List.of("jvm.options", "local.options"));
    if (brief) files.add("agent.options");
    for (String name : files) {
      if (Files.exists(jar.resolveSibling(name))) command.add("@" + jar.resolveSibling(name));
    }
    if (brief && dataBytes < SMALL_BYTES) command.addAll(BRIEF);
    String archive = System.getProperty("frost.archive");
    if (archive != null) command.add("-XX:SharedArchiveFile=" + archive);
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
}
