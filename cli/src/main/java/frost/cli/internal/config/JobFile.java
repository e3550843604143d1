package frost.cli.internal.config;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import frost.agent.net.TextFile;
import frost.cli.job.Durations;
import frost.core.BadInputException;
import frost.core.graph.Topology;
import frost.model.file.StartText;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Turns the YAML file of {@code --config} into the flags of the same names. Values pass as the text
 * that was written, so {@code positive: no} is the word and {@code label: 01} keeps its zero.
 */
public final class JobFile {
  private static final String FLAG = "--config";

  private final Path file;
  private final CommandSpec command;

  /** The keys that count for nothing, and that the command need not know. */
  private final Set<String> passedOver;

  private JobFile(Path file, CommandSpec command, Set<String> passedOver) {
    this.passedOver = passedOver;
    this.file = file;
    this.command = command;
  }

  /** The arguments with the file's settings in place of the flag; those given directly win. */
  public static String[] expand(CommandLine frost, String[] args) {
    CommandLine command = args.length == 0 ? null : frost.getSubcommands().get(args[0]);
    if (command == null || command.getCommandSpec().findOption(FLAG) == null) return args;
    List<String> direct = new ArrayList<>();
    String file = null;
    for (Iterator<String> words = List.of(args).subList(1, args.length).iterator();
        words.hasNext(); ) {
      String word = words.next();
      if (word.startsWith(FLAG + "=") || (word.equals(FLAG) && words.hasNext())) {
        if (file != null)
          throw new BadInputException("--config is given twice. Put the job in one file.");
        file = word.equals(FLAG) ? words.next() : word.substring(FLAG.length() + 1);
      } else {
        direct.add(word);
      }
    }
    if (file == null) return args;
    Set<String> given =
        direct.stream().map(word -> word.split("=", 2)[0]).collect(Collectors.toSet());
    Path path = Path.of(file);
    String text = TextFile.read(path, "job file", "Check the path given to --config.");
    return Stream.of(
            List.of(args[0]),
            new JobFile(path, command.getCommandSpec(), Set.of()).flags(text, given),
            direct)
        .flatMap(List::stream)
        .toArray(String[]::new);
  }

  /** Sets a command's flags from a file's text alone, but for the keys that are passed over. */
  public static void parse(Path file, String text, CommandLine command, Set<String> passedOver) {
    try {
      List<String> flags =
          new JobFile(file, command.getCommandSpec(), passedOver).flags(text, Set.of());
      command
          .setExpandAtFiles(false)
          .registerConverter(Duration.class, Durations::parse)
          .parseArgs(flags.toArray(String[]::new));
    } catch (CommandLine.ParameterException e) {
      throw new BadInputException(
          file
              + ": "
              + (e.getCause() instanceof BadInputException cause
                  ? cause.getMessage()
                  : e.getMessage() + "."));
    }
  }

  private List<String> flags(String text, Set<String> given) {
    List<String> flags = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    try (YAMLParser yaml = new YAMLFactory().createParser(text)) {
      if (yaml.nextToken() != JsonToken.START_OBJECT)
        throw error(yaml, "expected lines such as 'agents: 4'");
      while (yaml.nextToken() == JsonToken.FIELD_NAME) {
        String key = yaml.currentName().replace('_', '-');
        if (!seen.add(key)) throw error(yaml, "'" + key + "' is set twice. Keep one");
        if (key.equals("format")) {
          if (!values(yaml).equals(List.of("1")))
            throw error(yaml, "this Frost reads job files of format 1. Upgrade Frost");
          continue;
        }
        if (passedOver.contains(key)) {
          values(yaml);
          continue;
        }
        OptionSpec option = option(yaml, key);
        List<String> values = values(yaml);
        if (!given.contains("--" + key)) flags.addAll(flags(yaml, option, values));
      }
      if (yaml.nextToken() != null)
        throw error(yaml, "a second document begins. Put one job in a file");
    } catch (IOException e) {
      String detail =
          e instanceof JsonProcessingException bad ? bad.getOriginalMessage() : e.getMessage();
      throw new BadInputException(
          file
              + " is not valid YAML. Mend it here: "
              + String.valueOf(detail).replace(" in 'reader',", " at").strip());
    }
    return flags;
  }

  private OptionSpec option(JsonParser yaml, String key) {
    List<String> keys =
        command.options().stream()
            .filter(
                option ->
                    !option.usageHelp()
                        && !option.versionHelp()
                        && !option.longestName().equals(FLAG))
            .map(option -> option.longestName().substring(2))
            .toList();
    if (keys.contains(key)) return command.findOption("--" + key);
    throw error(
        yaml,
        "'"
            + command.qualifiedName()
            + "' has no setting '"
            + key
            + "'."
            + Suggestion.among(keys, key)
            + " The keys are its flags' names, which --help lists");
  }

  private List<String> values(YAMLParser yaml) throws IOException {
    if (yaml.nextToken() != JsonToken.START_ARRAY)
      return yaml.currentToken() == JsonToken.VALUE_NULL || yaml.getText().isEmpty()
          ? List.of()
          : List.of(scalar(yaml));
    List<String> values = new ArrayList<>();
    while (yaml.nextToken() != JsonToken.END_ARRAY) values.add(scalar(yaml));
    return values;
  }

  private String scalar(YAMLParser yaml) throws IOException {
    if (!yaml.currentToken().isScalarValue() || yaml.isCurrentAlias())
      throw error(yaml, "expected a plain value or a list of them, without nesting or aliases");
    return yaml.getText();
  }

  private List<String> flags(JsonParser yaml, OptionSpec option, List<String> values) {
    String flag = option.longestName();
    if (values.isEmpty()) return List.of();
    if (option.arity().min() == 0 && values.size() == 1) {
      String word = values.get(0).toLowerCase(Locale.ROOT);
      if (Set.of("true", "yes", "on").contains(word)) return List.of(flag);
      if (Set.of("false", "no", "off").contains(word)) return List.of();
    }
    if (flag.equals("--step")
        || flag.equals("--sites")
        || (flag.equals("--start") && values.size() > 1))
      return List.of(flag + "=" + String.join(",", values));
    if (values.size() > 1 && !option.isMultiValue())
      throw error(yaml, "'" + flag.substring(2) + "' takes one value, not a list");
    try {
      return values.stream()
          .map(value -> flag + "=" + (isPath(option, value) ? file.resolveSibling(value) : value))
          .toList();
    } catch (InvalidPathException e) {
      throw error(yaml, "'" + flag.substring(2) + "' takes a file's name");
    }
  }

  /** Paths are relative to the job file, so that it works from any directory. */
  private static boolean isPath(OptionSpec option, String value) {
    return option.auxiliaryTypes()[0] == Path.class
        || (option.longestName().equals("--score") && !StartText.isModel(value))
        || (option.longestName().equals("--start")
            && !StartText.isNumbers(value)
            && !StartText.isModel(value))
        || (option.longestName().equals("--topology") && Topology.named(value).isEmpty());
  }

  private BadInputException error(JsonParser yaml, String problem) {
    return new BadInputException(
        file
            + ", line "
            + Math.max(1, yaml.currentTokenLocation().getLineNr())
            + ": "
            + problem
            + ".");
  }
}
