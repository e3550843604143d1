package frost.data.table;

import static frost.data.table.Fixture.linear;
import static frost.data.table.Fixture.show;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import frost.core.BadInputException;
import frost.data.LabelKind;
import frost.data.formula.AllowedTerms;
import frost.proto.v1.ColumnMarks;
import frost.proto.v1.ReadOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SitePolicyTest {
  private Fixture files;

  @BeforeEach
  void start(@TempDir Path folder) {
    files = new Fixture(folder);
  }

  private static final String WARD =
      """
      age,sex,hiv,ward,y
      31,F,0,east,1
      42,F,0,east,2
      53,F,1,east,3
      64,M,0,east,4
      75,M,0,east,5
      86,M,0,isolation,6
      """;

  @Test
  void aJobWithinTheLimitsIsReadAsEver() {
    ReadOptions.Builder options = linear().setFormula("y ~ age + sex");
    assertThat(read(options, 3, "AGE", "sex", "y").digest()).isEqualTo(read(options, 0).digest());
  }

  @Test
  void otherColumnsAreNeitherReadNorNamed() {
    assertThat(show(read(linear(), 0, "sex", "y"))).startsWith("sex=[F, F, F, M, M, M] -> y");
    assertThat(read(linear().setFormula("y ~ ."), 0, "sex", "y").describe().toString())
        .doesNotContain("hiv");
    assertThatThrownBy(() -> read(linear().setLabel("z"), 0, "sex", "y"))
        .hasMessageContaining("offers 'sex', 'y'")
        .hasMessageNotContaining("hiv");
    for (ReadOptions.Builder job :
        List.of(
            linear().setFormula("y ~ I(hiv + 1)"),
            linear().setLabel("hiv"),
            linear().setWeight("age"),
            linear().setCluster("ward"),
            linear().setSubset("age > 50"),
            linear().setSkip(1)))
      assertThatThrownBy(() -> read(job, 0, "sex", "y")).hasMessageContaining("--columns");
  }

  @Test
  void minRowsRefusesAJobThatDropsAFewRows() {
    ReadOptions job = linear().setFormula("y ~ age").build();
    for (ReadOptions.Builder dropping :
        List.of(
            job.toBuilder().setSubset("age < 80"),
            job.toBuilder().setSubset("sex == 'F' | age < 70 | age > 80"),
            job.toBuilder().setFormula("y ~ sqrt(80 - age)"),
            job.toBuilder().setFormula("y ~ ifelse(age > 80, NA, age)"),
            job.toBuilder().addNa("86"),
            job.toBuilder().addColumnNa(ColumnMarks.newBuilder().setColumn("age").addMarks("53"))))
      assertThatThrownBy(() -> read(dropping, 2))
          .isInstanceOfSatisfying(
              BadInputException.class,
              refusal ->
                  assertThat(refusal.shareable())
                      .contains("would drop fewer rows than", "--min-rows 2"));
    assertThat(read(job.toBuilder().setSubset("sex == 'F'"), 2).rows()).isEqualTo(3);
  }

  @Test
  void rowsWithGapsDoNotPadASubset() {
    Path file = files.file("a,y\n1,\n2,\n3,1\n4,2\n5,3\n6,4\n");
    assertThatThrownBy(
            () ->
                TrainingTable.read(
                    file,
                    linear().setSubset("a > 3").build(),
                    LabelKind.NUMBER,
                    new SitePolicy(3, List.of())))
        .hasMessageContaining("would drop 1 row");
  }

  @Test
  void theFilesOwnGapsAreToldInFullOnlyToTheSitesLog() {
    List<String> log = new ArrayList<>();
    SitePolicy policy = new SitePolicy(3, 0, List.of(), null, OwnFormat.NONE, log::add);
    TrainingTable table =
        TrainingTable.read(
            files.file(WARD.replace("53", "NA")),
            linear().setFormula("y ~ age").build(),
            LabelKind.NUMBER,
            policy);
    assertThat(Fixture.warnings(table)).endsWith(": dropped a few rows with a missing value.");
    assertThat(log).singleElement().asString().contains("1 in 'age'", "line 4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "y ~ factor(hiv) * age + sex; ; ",
        "log(y) ~ log( age ) + offset(age/10); sex==\"F\"; ",
        "y ~ I(1/(1e-9 + (age - 53)^2)); ; term '1/(1e-9",
        "y ~ factor(floor(age)); ; term 'floor(age)'",
        "exp(y) ~ age; ; term 'exp(y)'",
        "y ~ offset(exp(age)); ; term 'exp(age)'",
        "y ~ age; hiv; subset 'hiv'",
        "y ~ offset(log(age)) + offset(hiv); ; ",
        "y ~ offset(age); ; term 'offset(age)'",
        "y ~ offset(sqrt(age)); ; term 'offset(sqrt(age))'",
        "y ~ offset(hiv) + offset(I(hiv)); ; term 'offset(I(hiv))'",
        "y ~ log(age) * age + sex:age; ; ",
        "y ~ age:I(age); ; term 'age:I(age)'",
        "y ~ age:log(age):sex; ; term 'age:log(age):sex'",
        "y ~ hiv:I(HIV); ; term 'hiv:I(",
        "y ~ . * I(age); ; term 'age:I(age)'",
        "y ~ exp(age) + floor(age); ; terms 'exp(age)', 'floor(age)'"
      })
  void termsAllowsOnlyWhatItLists(String formula, String subset, String unlisted) {
    List<String> lines =
        List.of(
            "# agreed",
            "log(age)",
            "",
            "log(y)",
            "offset(age / 10)",
            "sex == 'F'",
            "offset(hiv)",
            "sqrt(age)",
            "age : log(age)");
    SitePolicy policy =
        new SitePolicy(
            0, 0, List.of(), new AllowedTerms(lines, "terms"), OwnFormat.NONE, warning -> {});
    ReadOptions job = linear().setFormula(formula).setSubset(subset == null ? "" : subset).build();
    Supplier<TrainingTable> reading =
        () -> TrainingTable.read(files.file(WARD), job, LabelKind.NUMBER, policy);
    if (unlisted == null) assertThat(reading.get().rows()).isPositive();
    else assertThatThrownBy(reading::get).hasMessageContainingAll("--terms", unlisted);
  }

  @ParameterizedTest
  @CsvSource({"NA,,", "-9,,", ",31,", ",?,", "31,,--na 31", ",42,--column-na age=42"})
  void termsCoversAJobsMarksForMissingCells(String everywhere, String inAge, String unlisted) {
    AllowedTerms terms = new AllowedTerms(List.of("--na  -9", "--column-na age = 31"), "terms");
    SitePolicy policy = new SitePolicy(0, 0, List.of(), terms, OwnFormat.NONE, warning -> {});
    ReadOptions.Builder job = linear().setFormula("y ~ age");
    if (everywhere != null) job.addNa(everywhere);
    if (inAge != null) job.addColumnNaBuilder().setColumn("age").addMarks(inAge);
    Supplier<TrainingTable> reading =
        () -> TrainingTable.read(files.file(WARD), job.build(), LabelKind.NUMBER, policy);
    if (unlisted == null) assertThat(reading.get().rows()).isPositive();
    else assertThatThrownBy(reading::get).hasMessageContainingAll("--terms", unlisted);
  }

  @Test
  void aSiteNamesOnlyWhatItHasEnoughRowsOf() {
    TrainingTable table = read(linear().setFormula("y ~ ward + sex + hiv"), 0);
    assertThat(table.describe().toString()).contains("isolation", "0/1");
    assertThat(table.describe(4).toString())
        .contains("east")
        .doesNotContain("isolation", "\"F\"", "0/1");
    assertThat(table.describe(4).getColumns(1).getCategorical()).isTrue();
  }

  @Test
  void aSitesOwnFormatWinsOverTheJobs() {
    OwnFormat own =
        new OwnFormat(
            ReadOptions.newBuilder().setDelimiter(";").setDecimal(",").addNa("-9").build(), true);
    TrainingTable table =
        TrainingTable.read(
            files.file("a;y\n1,250;1\n-9;2\n7;3\n"),
            linear().setDelimiter(",").setDecimal(".").addNa("7").setSkip(2).build(),
            LabelKind.NUMBER,
            new SitePolicy(0, 0, List.of(), null, own, warning -> {}));
    assertThat(show(table)).isEqualTo("a=[1.25, 7] -> y=[1, 3]");
  }

  private TrainingTable read(ReadOptions.Builder options, int minRows, String... columns) {
    return TrainingTable.read(
        files.file(WARD),
        options.build(),
        LabelKind.NUMBER,
        new SitePolicy(minRows, List.of(columns)));
  }
}
