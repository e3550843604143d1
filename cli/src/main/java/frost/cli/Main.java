package frost.cli;

import frost.cli.internal.config.JobFile;
import frost.cli.internal.config.Suggestion;
import frost.cli.job.Durations;
import frost.cli.log.Log;
import frost.core.BadInputException;
import frost.proto.security.Credentials;
import frost.proto.security.NativeCrypto;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** The {@code frost} command. */
@Command(
    name = "frost",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpAutoWidth = true,
    description =
        "Finds the model that pooling private data would give, by broadcasting among the machines"
            + " that hold it. Try: frost demo")
public final class Main implements Callable<Integer> {
  private static final int BAD_INPUT = 2;

  /** By name, because loading one command instead of all is a good part of the start-up time. */
  private static final List<Map.Entry<String, String>> COMMANDS =
      List.of(
          Map.entry("demo", "frost.cli.cluster.DemoCommand"),
          Map.entry("run", "frost.cli.cluster.RunCommand"),
          Map.entry("simulate", "frost.cli.simulate.SimulateCommand"),
          Map.entry("coordinator", "frost.cli.cluster.CoordinatorCommand"),
          Map.entry("agent", "frost.cli.cluster.AgentCommand"),
          Map.entry("relay", "frost.cli.cluster.RelayCommand"),
          Map.entry("predict", "frost.cli.model.PredictCommand"),
          Map.entry("keygen", "frost.cli.cluster.KeygenCommand"),
          Map.entry("doctor", "frost.cli.doctor.DoctorCommand"),
          Map.entry("health", "frost.cli.doctor.HealthCommand"),
          Map.entry("compare", "frost.cli.study.CompareCommand"),
          Map.entry("analyze", "frost.cli.study.AnalyzeCommand"),
          Map.entry("reproduce", "frost.cli.study.ReproduceCommand"),
          Map.entry("completion", "frost.cli.CompletionCommand"));

  private static final long LONGEST_LOAD_SECONDS = 5;

  @Spec private CommandSpec spec;

  public static void main(String[] args) {
    // Only a user's objective could want Java's usual TLS.
    if (Arrays.stream(args).noneMatch(word -> word.startsWith("--objective")))
      NativeCrypto.claimJvm();
    // Parsing the flags leaves a core idle, and a local cluster's agents then wait for their key.
    CompletableFuture<Void> cryptographyLoaded =
        args.length > 0 && Set.of("run", "demo").contains(args[0])
            ? CompletableFuture.runAsync(Credentials::generate)
            : CompletableFuture.completedFuture(null);
    int code = run(args);
    // An exit in mid-load would leave the unpacked native library behind. A run that needs a key
    // has met any failure itself.
    cryptographyLoaded
        .orTimeout(LONGEST_LOAD_SECONDS, TimeUnit.SECONDS)
        .exceptionally(failure -> null)
        .join();
    System.exit(code);
  }

  /** Runs a command line, and returns its exit code. */
  public static int run(String... args) {
    Log.quietenLibraries();
    // Known before parsing, so that an error in another flag has the right form too.
    Log.useJson(String.join("=", args).contains("--log-format=json"));
    try {
      CommandLine frost = commandLine(args.length == 0 ? "" : args[0]);
      return frost.execute(JobFile.expand(frost, args));
    } catch (BadInputException e) {
      Log.error(e.getMessage());
      return BAD_INPUT;
    } catch (OutOfMemoryError e) {
      // The command has ended, so its memory is free again.
      Log.error("This ran out of memory. Give Java more, as in FROST_JAVA_OPTIONS=-Xmx8g.");
      return BAD_INPUT;
    }
  }

  /** With the named command alone, or with all if there is no such command. */
  static CommandLine commandLine(String wanted) {
    CommandLine frost = new CommandLine(new Main());
    boolean known = COMMANDS.stream().anyMatch(command -> command.getKey().equals(wanted));
    for (Map.Entry<String, String> command : COMMANDS) {
      if (!known || command.getKey().equals(wanted))
        frost.addSubcommand(command.getKey(), load(command.getValue()));
    }
    return frost
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOverwrittenOptionsAllowed(true)
        .registerConverter(Duration.class, Durations::parse)
        .setParameterExceptionHandler(Main::onBadFlags)
        .setExecutionExceptionHandler((problem, command, parsed) -> onFailure(problem));
  }

  @Override
  public Integer call() {
    spec.commandLine().usage(System.err);
    return BAD_INPUT;
  }

  private static Class<?> load(String name) {
    try {
      return Class.forName(name);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("This installation is incomplete", e);
    }
  }

  private static int onBadFlags(ParameterException problem, String[] args) {
    CommandSpec command = problem.getCommandLine().getCommandSpec();
    String message =
        problem.getCause() instanceof BadInputException cause
            ? cause.getMessage()
            : problem.getMessage() + ".";
    if (problem instanceof CommandLine.UnmatchedArgumentException unknown
        && !unknown.getUnmatched().isEmpty()) {
      Set<String> known =
          unknown.isUnknownOption()
              ? command.optionsMap().keySet()
              : command.subcommands().keySet();
      message += Suggestion.among(known, unknown.getUnmatched().get(0));
    }
    Log.error(message + " See '" + command.qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  private static int onFailure(Exception problem) throws Exception {
    if (problem instanceof BadInputException bad) {
      Log.error(bad.getMessage());
      return BAD_INPUT;
    }
    throw problem;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "frost "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
      };
    }
  }
}
