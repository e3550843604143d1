package frost.cli.internal.approval;

import frost.coordinator.Job;
import frost.core.BadInputException;
import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Algorithms;
import frost.data.ReadKeys;
import frost.model.family.ModelSpec;
import frost.model.file.ModelJson;
import frost.model.file.Penalty;
import frost.model.file.StartText;
import frost.proto.Protocol;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Study;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Writes a plan as the keys of a job file. Every value stays one scalar on one line. */
final class JobText {
  private final StringBuilder text = new StringBuilder();

  private JobText() {}

  /** The keys, if reading them back gives the same job. */
  static Optional<String> faithful(Plan plan) {
    try {
      String text = new JobText().add(plan).toString();
      Plan back = Plan.parse(Path.of("pending.yaml"), text, plan.agents());
      Meaning meaning = new Meaning(List.of());
      return Optional.of(text)
          .filter(keys -> back.allowsLineupOf(plan) && meaning.of(back).equals(meaning.of(plan)));
    } catch (BadInputException e) {
      return Optional.empty();
    }
  }

  /** Whether it shows as itself: it neither ends a line, nor hides or turns other text. */
  static boolean isVisible(int character) {
    return switch (Character.getType(character)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.PRIVATE_USE,
          Character.UNASSIGNED,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          false;
      default -> true;
    };
  }

  /** In YAML's quotes, with an escape for all that is not visible. */
  static String quoted(String value) {
    if (value.codePoints().allMatch(JobText::isVisible))
      return "'" + value.replace("'", "''") + "'";
    return value
        .codePoints()
        .mapToObj(
            c ->
                isVisible(c) && c != '"' && c != '\\'
                    ? Character.toString(c)
                    : String.format(Locale.ROOT, c > 0xffff ? "\\U%08x" : "\\u%04x", c))
        .collect(Collectors.joining("", "\"", "\""));
  }

  private StringBuilder add(Plan plan) {
    // --sites cannot spell a name with a comma, or with a space at its end.
    boolean named =
        !plan.sites().isEmpty()
            && plan.sites().stream()
                .allMatch(site -> !site.contains(",") && site.equals(site.strip()));
    if (named) line("sites", String.join(",", plan.sites()));
    if (!named || plan.isOpen()) line("agents", Integer.toString(plan.agents()));
    ReadOptions read = plan.read();
    Map<String, List<String>> keys = ReadKeys.given(read);
    // As the parser has understood them, so that no run of spaces can push a term out of sight.
    for (String key : List.of("formula", "survival"))
      keys.computeIfPresent(key, (same, raw) -> List.of(plan.formula().toString()));
    keys.computeIfPresent("subset", (same, raw) -> List.of(plan.subset().text()));
    keys.remove("score");
    keys.forEach(this::list);
    addSolving(plan);
    if (read.getStudy().hasScore()) line("score", model(read));
    return text;
  }

  /** Those that are not the default, and those whose default depends on others. */
  private void addSolving(Plan plan) {
    Map<String, String> usual = new Job(1).plan();
    for (String key : Settings.SOLVING) {
      String value = plan.text(key);
      boolean needed =
          switch (key) {
            case "l2" -> !plan.read().hasStudy();
            case "huber-delta" -> plan.read().getModel().equals("huber");
            case "momentum" ->
                Algorithms.named(plan.text("algorithm")).is(Algorithm.Trait.MOMENTUM);
            case "on-agent-loss" -> plan.sitesMayChange();
            default -> !value.equals(usual.getOrDefault(key, ""));
          };
      if (!needed) continue;
      // A start is written out, so the analyst cannot have the site open a file.
      if (key.equals("start")) line(key, StartText.parse(value, "--start").content());
      else line(key, key.equals("warm-up") && value.equals("until-settled") ? "true" : value);
    }
  }

  private static String model(ReadOptions read) {
    Study.Score score = read.getStudy().getScore();
    int dimension = ModelSpec.of(score.getModel()).dimension();
    if (dimension != score.getCoefficientsCount())
      throw new BadInputException("The model's coefficients do not match its features.");
    double[] x = Protocol.toArray(score.getCoefficientsList());
    return ModelJson.toJson(score.getModel(), read, x, true, new Penalty(0, 0, ""), null)
        .without(List.of("converged", "l2", "subset"))
        .toString();
  }

  private void line(String key, String value) {
    if (!value.isEmpty()) list(key, List.of(value));
  }

  private void list(String key, List<String> values) {
    String joined = values.stream().map(JobText::scalar).collect(Collectors.joining(", "));
    text.append(key + ": " + (values.size() == 1 ? joined : "[" + joined + "]") + "\n");
  }

  private static String scalar(String value) {
    boolean bare = value.matches("[A-Za-z0-9][-A-Za-z0-9_.]*") && !value.equalsIgnoreCase("null");
    return bare ? value : quoted(value);
  }
}
