package frost.data.table;

import static frost.data.table.Fixture.linear;
import static frost.data.table.Fixture.model;
import static frost.data.table.Fixture.show;
import static frost.data.table.Fixture.warnings;
import static org.assertj.core.api.Assertions.assertThat;

import frost.data.column.Column;
import frost.data.encoding.Role;
import frost.data.format.RawColumn;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Spelling;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What one site can notice by itself, where a job's flags or codes were meant for another. */
class MixUpsTest {
  private Fixture files;

  @BeforeEach
  void start(@TempDir Path folder) {
    files = new Fixture(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {",", ";", "\t", "|", " "})
  void aPointThatMayMarkThousandsIsNeverReadInSilence(String delimiter) {
    String mixed = "g,y\n849,1\n2.431,2\n".replace(",", delimiter);
    assertThat(files.refusal(mixed, linear())).hasMessageContainingAll("'2.431'", "--decimal");
    assertThat(show(files.read(mixed, linear().setDecimal(",")))).startsWith("g=[849, 2431]");
    String alone = "g,y\n1.849,1\n2.431,2\n".replace(",", delimiter);
    assertThat(
            delimiter.equals(";")
                ? files.refusal(alone, linear()).getMessage()
                : warnings(files.read(alone, linear())))
        .contains("thousands");
  }

  @Test
  void noFlagOverridesWhatAFileShows() {
    ReadOptions.Builder job = linear().setDecimal(",").setDelimiter(";");
    assertThat(show(files.read("kg;y\n2,649;1\n3,125;2\n", job))).startsWith("kg=[2.649, 3.125]");
    assertThat(show(files.read("kg,y\n2.649,1\n3.125,2\n", job))).startsWith("kg=[2.649, 3.125]");
    assertThat(show(files.read("kg\ty\n2.649\t1\n3.1\t2\n", job))).startsWith("kg=[2.649, 3.1]");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, windows-1250, Plze\u0148",
    "windows-1250, windows-1250, Plze\u0148",
    "UTF-16LE, windows-1250, Plze\u0148",
    "UTF-8, UTF-16LE, Brno",
    "ISO-2022-JP, ISO-2022-JP, \u6771\u4eac"
  })
  void anEncodingAppliesOnlyWhereTheFileShowsNone(String saved, String given, String town) {
    Path file =
        files.file(("town,y\n" + town + ",1\n" + town + ",2\n").getBytes(Charset.forName(saved)));
    assertThat(show(Fixture.table(file, linear().setEncoding(given).build())))
        .startsWith("town=[" + town);
  }

  @Test
  void clustersCountAsWrittenEvenWhereTheColumnIsATermToo() {
    TrainingTable table =
        files.read(
            "u,y\n1.1,1\n1.10,2\n1.1,3\nNA,4\n", linear().setFormula("y ~ u").setCluster("u"));
    assertThat(((Column.Numeric) table.roles().get(Role.CLUSTER)).values())
        .containsExactly(0, 1, 0);
    assertThat(show(table)).startsWith("u=[1.1, 1.1, 1.1]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"p ~ x", "I(k/n) ~ x"})
  void aShareTakesItsWeightAsTheTrials(String formula) {
    TrainingTable table =
        files.read(
            "x,k,n,p\n1,1,4,0.25\n2,2,2,1\n3,0,5,0\n",
            model("logistic").setFormula(formula).setWeight("n"));
    assertThat(show(table)).endsWith("=[0.25, 1, 0]");
    assertThat(table.roles()).containsOnlyKeys(Role.TRIALS);
    assertThat(table.describe().getClassesList())
        .extracting(Spelling::getText)
        .containsExactly("0", "1");
  }

  @ParameterizedTest
  @CsvSource({
    "-99, 1, true",
    "999, 1, true",
    "9998, 3, true",
    "-9, 2, true",
    "-1, 3, true",
    "99, 2, false",
    "-1, 1, false",
    "1000, 2, false"
  })
  void aCodeApartFromAllOtherValuesIsWarnedOf(int code, int times, boolean warned) {
    StringBuilder rows = new StringBuilder("age,y\n" + (code + ",1\n").repeat(times));
    for (int age = 20; age < 90; age += 3)
      rows.append(age).append(',').append(age % 5).append('\n');
    for (String formula : List.of("y ~ age", "y ~ I(age/10)", "age ~ y"))
      assertThat(
              warnings(files.read(rows.toString(), linear().setFormula(formula)))
                  .contains("code for a missing cell"))
          .as(formula)
          .isEqualTo(warned);
    assertThat(warnings(files.read(rows.toString(), linear().setSubset("age != " + code))))
        .doesNotContain("code");
  }

  @Test
  void negativeTimesAreWarnedOf() {
    assertThat(
            warnings(
                files.read("t,s,x\n-3,1,4\n2,0,5\n", model("cox").setFormula("Surv(t, s) ~ x"))))
        .contains("'t' is negative in 1 row");
  }

  @Test
  void dashesAndApostrophesThatLookAlikeAreOne() {
    String rows = "a,y\nCrohn's 1-2,1\nCrohn\u2019s 1\u20132,2\nCrohn's 1-2,3\nother,4\n";
    assertThat(files.read(rows, linear()).describe().getColumns(0).getCategoriesList())
        .extracting(Spelling::getText)
        .containsExactly("Crohn's 1-2", "other");
  }

  @ParameterizedTest
  @CsvSource({
    "3c73746174615f6474613e3c, Stata",
    "72020100030000, Stata",
    "24464c324028232920, SPSS",
    "580a00000003000402, R"
  })
  void aStatisticsProgramsFileIsNamed(String start, String program) {
    assertThat(Fixture.refusal(files.file(HexFormat.of().parseHex(start)), linear()))
        .hasMessageContainingAll("file of " + program, "CSV");
  }

  @Test
  void aColumnWithTooManyCategoriesIsToldTheLimitFirst() {
    StringBuilder rows = new StringBuilder("town,y\n");
    for (int row = 0; row <= RawColumn.CATEGORIES; row++)
      rows.append("t").append(row).append(",1\n");
    assertThat(files.refusal(rows.toString(), linear()))
        .hasMessageContaining("10000")
        .hasMessageNotContaining("--categorical");
  }
}
