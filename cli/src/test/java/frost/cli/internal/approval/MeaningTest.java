package frost.cli.internal.approval;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** Which job files are the same job. In these tests, a semicolon ends a line. */
class MeaningTest {
  private static final String MODEL =
      "'{\"format\":1,\"model\":\"linear\",\"features\":[\"a\"],\"coefficients\":[[%s]],"
          + "\"intercepts\":[0],\"input\":{\"kind\":\"table\",\"label\":\"y\",\"weight\":\"w\","
          + "\"na\":[\"-\"],\"columns\":[{\"name\":\"a\"}]}}'";

  /** For each key that an approval covers: the other lines that it needs, and a value. */
  static Stream<List<String>> samples() {
    return Stream.of(
        List.of("model", "", "poisson"),
        List.of("formula", "l2: 0", "y ~ a"),
        List.of("subset", "", "a != \"it's\""),
        List.of("reference", "", "[a=x, b=y]"),
        List.of("errors", "l2: 0", "quasi"),
        List.of("cluster", "l2: 0; errors: robust", "ward"),
        List.of("label", "", "'null'"),
        List.of("ignore", "", "[a, 'b #c']"),
        List.of("positive", "", "no"),
        List.of("weight", "", "w"),
        List.of("categorical", "", "a"),
        List.of("codes", "", "a"),
        List.of("levels", "", "'a=I,II'"),
        List.of("order", "", "[a=II, a=I]"),
        List.of("column-na", "", "[a=0, a=-9]"),
        List.of("na", "", "['~', ' x']"),
        List.of("case-sensitive", "", "true"),
        List.of("header", "", "no"),
        List.of("delimiter", "", "tab"),
        List.of("decimal", "", "comma"),
        List.of("encoding", "", "latin1"),
        List.of("sheet", "", "01"),
        List.of("skip", "", "2"),
        List.of("missing", "", "error"),
        List.of("describe", "", "[a, .]"),
        List.of("by", "describe: a", "b"),
        List.of("survival", "grid: 30|", "Surv(t, s) ~ arm"),
        List.of("grid", "survival: Surv(t, s) ~ 1|grid: 30", "0.5"),
        List.of("score", "|score: " + MODEL.formatted("1"), MODEL.formatted("1.0000001")),
        List.of("l2", "", "0.5"),
        List.of("l1", "", "1e-9"),
        List.of("bounds", "", "'a=0:,*=-1:1'"),
        List.of("huber-delta", "model: huber", "0.0001"),
        List.of("tolerance", "", "0"),
        List.of("curvature", "", "lbfgs"),
        List.of("mixing", "", "learned"),
        List.of("algorithm", "", "frost"),
        List.of("step", "algorithm: frost", "uniform:0:0.1"),
        List.of("momentum", "algorithm: frozen", "0"),
        List.of("constant-step", "algorithm: frost", "true"),
        List.of("warm-up", "algorithm: frost", "true"),
        List.of("weights", "", "equal"),
        List.of("follow", "", "1.5ms"),
        List.of("periods", "follow: 3h", "4"),
        List.of("period-passes", "follow: 1s", "7"),
        List.of("open", "on-agent-loss: fail", "true"),
        List.of("on-agent-loss", "", "continue"),
        List.of("start", "", "[1, -2e-9]"),
        List.of("start", "|start: " + MODEL.formatted("1"), MODEL.formatted("2")));
  }

  static Plan plan(String lines) {
    return Plan.parse(Path.of("job.yaml"), ("agents: 3; " + lines).replace("; ", "\n"), 3);
  }

  private static Map<String, Object> meaning(String lines) {
    return new Meaning(List.of("y", "Age", "b", "c", "X", "x")).of(plan(lines));
  }

  /** A new flag needs a sample, or a place in FREE if it cannot change what is computed. */
  @ParameterizedTest
  @CsvSource({"CoordinatorCommand", "RunCommand"})
  void everySettingIsOnOneList(String command) throws ClassNotFoundException {
    List<String> listed = new ArrayList<>(covered());
    Stream.of(Settings.LINEUP, Settings.FREE).forEach(listed::addAll);
    assertThat(listed).doesNotHaveDuplicates();
    assertThat(
            new CommandLine(Class.forName("frost.cli.cluster." + command))
                .getCommandSpec()
                .options())
        .extracting(option -> option.longestName().substring(2))
        .filteredOn(key -> !key.equals("config"))
        .isSubsetOf(listed);
  }

  @Test
  void everyCoveredSettingHasASample() {
    assertThat(covered()).containsAll(Settings.SOLVING);
  }

  private static List<String> covered() {
    return samples().map(sample -> sample.get(0)).distinct().toList();
  }

  /** After a bar come the lines of the job without the sample, where those differ. */
  @ParameterizedTest
  @MethodSource("samples")
  void aCoveredSettingChangesTheMeaningAndSurvivesAPendingFile(List<String> sample) {
    String[] lines = sample.get(1).split("\\|", -1);
    String with = lines[0] + "; " + sample.get(0) + ": " + sample.get(2);
    String without =
        lines.length == 1 ? lines[0] : lines[1].isEmpty() ? "" : lines[0] + "; " + lines[1];
    assertThat(meaning(with)).isNotEqualTo(meaning(without));
    assertThat(JobText.faithful(plan(with))).get().asString().contains(sample.get(0) + ": ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '§',
      textBlock =
          """
          formula: y~Age*b ¦ formula: Y ~ b + age + b:AGE
          formula: y ~ (b + c)^2 ¦ formula: y ~ c * b; l2: 0.0; model: logistic
          formula: y ~ I(b/1000) ¦ formula: y ~ I( (b) / 1e3 )
          formula: y ~ b - 1 ¦ formula: y ~ 0 + b
          formula: y ~ . ¦ formula: y~.
          model: cox; formula: Surv(b, c, y) ~ x ¦ model: cox; formula: Surv(event = y, b, c) ~ x
          subset: b > 1 & c == "u" & x < 2 ¦ subset: (c=='u') & (x < 2.0 & b > 1)
          subset: b == "s\u00fcd" ¦ subset: b == "su\u0308d"
          subset: b >= 18 & c != "u" ¦ subset: 18 <= b & "u" != c
          subset: c %in% c("u", "v") ¦ subset: c %in% c('v', 'u')
          formula: y ~ I(b * c + 1) ¦ formula: y ~ I(1 + c * b)
          levels: 'b=I,II' ¦ levels: ['b=II', 'b = I']
          ignore: [b, c] ¦ ignore: c, b
          describe: [b, age]; by: c ¦ describe: Age,b; by: C
          column_na: b=0,c=1 ¦ column-na: [c=1, b=0]
          reference: b=Yes ¦ reference: b = yes
          bounds: 'b=0:,c=-1:1' ¦ bounds: ['c=-1.0:1', 'b=0:inf']
          start: 1, 2 ¦ start: [1.0, 2e0]
          step: 0.010 ¦ step: 1e-2; algorithm: frost
          huber-delta: 2; mixing: exact ¦ tolerance: 0.00000001
          label: y ¦ label: y; topology: absent.txt; timeout: 5s; out: x; relay: hub; seed: 7
          """)
  void spellingDoesNotCount(String one, String other) {
    assertThat(meaning(one)).isEqualTo(meaning(other));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '§',
      textBlock =
          """
          formula: y ~ X ¦ formula: y ~ x
          formula: y ~ b + c ¦ formula: y ~ b:c
          formula: y ~ b ¦ formula: y ~ b:I(b)
          formula: y ~ I(b) ¦ formula: y ~ I(b):I((b))
          formula: y ~ b ¦ formula: y ~ b + offset(c)
          formula: y ~ b ¦ formula: y ~ 0 + b
          formula: y ~ b ¦ formula: y ~ b + c - c
          formula: y ~ . ¦ formula: y ~ .^2
          model: cox; formula: Surv(b, c, y) ~ x ¦ model: cox; formula: Surv(c, y) ~ x + b - b
          model: cox; formula: Surv(b, c, y) ~ x ¦ model: cox; formula: Surv(c, b, y) ~ x
          formula: y ~ . ¦ formula: y ~ . - b
          formula: y ~ 0 + b + c ¦ formula: y ~ 0 + c + b
          formula: y ~ b + c; start: 1,2,3 ¦ formula: y ~ c + b; start: 1,2,3
          formula: y ~ I((b + c) * x) ¦ formula: y ~ I(b + c * x)
          subset: b > 1 & (c > 1 | x > 1) ¦ subset: b > 1 & c > 1 | x > 1
          subset: b == "1" ¦ subset: b == 1
          subset: b > c ¦ subset: c > b
          subset: b >= 18 ¦ subset: 18 < b
          formula: y ~ I(b - c) ¦ formula: y ~ I(c - b)
          levels: 'b="p,q","r,s"' ¦ levels: 'b="p,s","r,q"'
          subset: b < 60 ¦ subset: b <= 60
          column-na: b=0,c=1 ¦ column-na: b=1,c=0
          positive: a; case-sensitive: true ¦ positive: A; case-sensitive: true
          """)
  void whatComputesSomethingElseDiffers(String one, String other) {
    assertThat(meaning(one)).isNotEqualTo(meaning(other));
  }
}
