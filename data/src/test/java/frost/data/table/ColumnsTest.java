package frost.data.table;

import static frost.data.table.Fixture.linear;
import static frost.data.table.Fixture.model;
import static frost.data.table.Fixture.show;
import static frost.data.table.Fixture.warnings;
import static org.assertj.core.api.Assertions.assertThat;

import frost.core.BadInputException;
import frost.data.column.Column;
import frost.data.encoding.Role;
import frost.proto.v1.Spelling;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Headers, roles, kinds and missing cells. */
class ColumnsTest {
  private Fixture files;

  @BeforeEach
  void start(@TempDir Path folder) {
    files = new Fixture(folder);
  }

  @Test
  void withoutAHeaderColumnsAreNumbered() {
    TrainingTable table =
        files.read("81,M,?\n82,B,.7\n83,M,2\n", model("logistic").setLabel("2").addIgnore("1"));
    assertThat(show(table)).isEqualTo("3=[0.7, 2] -> 2=[B, M]");
    assertThat(table.describe().getHeaderlessWidth()).isEqualTo(3);
  }

  @Test
  void aTableOfWordsHasAHeaderOnlyIfItsFirstRowIsUnlikeTheRest() {
    String rows = "p,x,n\ne,x,y\ne,b,n\np,b,y\np,x,y\n";
    assertThat(files.read(rows, model("logistic").setLabel("1")).rows()).isEqualTo(5);
    assertThat(show(files.read("kind,cap,ring\n" + rows, model("logistic").setLabel("KIND"))))
        .endsWith("kind=[p, e, e, p, p]");
    assertThat(files.refusal(rows, model("logistic")))
        .hasMessageContainingAll("--label", "called 1 to 3");
  }

  @Test
  void aDoubtfulFirstLineIsAskedAbout() {
    String text = "0,1,2,3\n.5,.1,.2,1\n.3,.2,.1,0\n";
    assertThat(files.refusal(text, linear().setLabel("3")))
        .hasMessageContainingAll("line 1", "--header");
    assertThat(show(files.read(text, linear().setLabel("3").setHeader(true)))).endsWith("3=[1, 0]");
    assertThat(show(files.read(text, linear().setLabel("3").setHeader(false))))
        .endsWith("3=[2, 0.2, 0.1]");
    assertThat(files.refusal("1,2x,3\n4,5,6\n7,8,9\n", linear().setLabel("3")))
        .hasMessageContaining("--header");
  }

  @Test
  void rowNumbersAreLeftOutIfUnnamedAndPointedOutOtherwise() {
    String rows =
        IntStream.range(0, 10).mapToObj(i -> "7,8," + i + "\n").collect(Collectors.joining());
    assertThat(files.read("a,y,\n" + rows, linear()).describe().getColumnsCount()).isEqualTo(1);
    assertThat(warnings(files.read("a,y,n\n" + rows, linear())))
        .contains("'n' only numbers the rows");
  }

  @Test
  void aHeaderMayHoldYears() {
    assertThat(show(files.read("land,2020,2021,2022,2023\nu,1,2,3,4\n", linear().setLabel("2023"))))
        .endsWith("2023=[4]");
    assertThat(show(files.read("2022,2023,y\n1,2,3\n", linear())))
        .isEqualTo("2022=[1] 2023=[2] -> y=[3]");
  }

  @Test
  void theLabelHasADefaultOnlyWhereOneNameSuggestsIt() {
    assertThat(show(files.read("a,Target\n1,2\n", linear()))).endsWith("Target=[2]");
    assertThat(files.refusal("a,b\n1,2\n", linear()))
        .hasMessageContainingAll("--label", "'a', 'b'");
    assertThat(files.refusal("class,y\n1,2\n", linear())).hasMessageContaining("--label");
    assertThat(files.refusal("a,b\n1,2\n", linear().setLabel("c")))
        .hasMessageContainingAll("no column 'c'", "'a', 'b'");
  }

  @Test
  void namesMatchWhateverTheirCaseUnlessThatTellsTwoApart() {
    assertThat(show(files.read("'a' 'GRADE'\n1 2\n", linear().setLabel("grade")))).endsWith("=[2]");
    assertThat(
            show(
                files.read(
                    "X,x,Body Mass \n1,2,3\n", linear().setLabel("body_mass").addIgnore("X"))))
        .isEqualTo("x=[2] -> Body Mass=[3]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", " ", "NA", "n/a", "?", "NaN", "NULL", "#N/A", "#DIV/0!", "None", "-", "."})
  void aGapAmongNumbersDropsItsRow(String mark) {
    String text = "a,y\n1,10\n" + mark + ",20\n3,30\n";
    TrainingTable table = files.read(text, linear());
    assertThat(show(table)).isEqualTo("a=[1, 3] -> y=[10, 30]");
    assertThat(warnings(table)).contains("dropped 1 of 3 rows", "1 in 'a'", "line 3");
    assertThat(files.refusal(text, linear().setRefuseMissing(true)))
        .hasMessageContaining("line 3: column 'a' has a missing value");
  }

  @Test
  void noneAmongWordsIsACategory() {
    assertThat(show(files.read("a,y\nNone,1\nBrick,2\nNA,3\nunknown,4\n", linear())))
        .startsWith("a=[None, Brick, unknown]");
  }

  @Test
  void givenMarksReplaceTheUsualOnes() {
    assertThat(show(files.read("a,b,y\nNA,1,1\nEU,-9.0,2\nEU,3,3\n", linear().addNa("-9"))))
        .startsWith("a=[NA, EU] b=[1, 3]");
  }

  @Test
  void gapsInIgnoredColumnsAndCategoriesOfDroppedRowsDoNotCount() {
    TrainingTable table = files.read("a,b,y\nu,?,1\nv,1,?\nw,2,3\n", linear().addIgnore("b"));
    assertThat(table.describe().getColumns(0).getCategoriesList())
        .extracting(Spelling::getText)
        .containsExactly("u", "w");
  }

  @Test
  void anEmptyColumnIsNamed() {
    assertThat(files.refusal("a,b,y\n1,,2\n3,NA,4\n", linear()))
        .hasMessageContainingAll("column 'b' has no values", "--ignore");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1O", "inf", "12 kg", "<5", "1e999", "\"1,5\""})
  void oneOddCellIsRefusedAndStaysPrivate(String cell) {
    BadInputException refusal =
        files.refusal("a,y\n1.5,1\n2.5,2\n" + cell + ",3\n1.5,4\n", linear());
    String value = cell.replace("\"", "");
    assertThat(refusal).hasMessageContaining("line 4: column 'a' holds '" + value + "'");
    assertThat(refusal.shareable())
        .contains("line 4: column 'a'")
        .doesNotContain("'" + value + "'");
  }

  @Test
  void aShortListOfCodesIsCategoricalWithAWarning() {
    TrainingTable table = files.read("doors,y\n" + "2,1\n4.0,2\n5more,3\n".repeat(4), linear());
    assertThat(table.describe().getColumns(0).getCategoriesList())
        .extracting(Spelling::getText)
        .containsExactly("2", "4", "5more");
    assertThat(warnings(table)).contains("'doors' mixes numbers and text");
  }

  @ParameterizedTest
  @CsvSource({
    "2024-01-05,is a date",
    "5/1/24 10:00,is a date",
    "5 Jan 2024,is a date",
    "$12.50,not a plain number",
    "45%,not a plain number"
  })
  void datesAndDressedNumbersAreNotCategoriesUnlessDeclared(String cell, String message) {
    String text = "a,y\n" + (cell + ",1\n").repeat(3);
    assertThat(files.refusal(text, linear())).hasMessageContainingAll(message, "--ignore");
    assertThat(
            files
                .read(text, linear().addCategorical("a"))
                .describe()
                .getColumns(0)
                .getCategories(0)
                .getText())
        .isEqualTo(cell);
  }

  @ParameterizedTest
  @CsvSource({"who,6,6", "who,100,60", "patient_id,300,30", "Name,3,3", "who,30000,15000"})
  void anIdentifierIsRefusedWithoutItsValues(String name, int rows, int distinct) {
    String text =
        name
            + ",a,y\n"
            + IntStream.range(0, rows)
                .mapToObj(i -> "secret" + i % distinct + ",1,2\n")
                .collect(Collectors.joining());
    assertThat(files.refusal(text, linear()))
        .hasMessageContaining("--ignore '" + name + "'")
        .hasMessageNotContaining("secret");
    assertThat(files.read(text, linear().addIgnore(name)).describe().toString())
        .doesNotContain("secret");
  }

  @Test
  void labelsAreOneClassHoweverTheyAreSpelled() {
    assertThat(show(files.read("a,y\n1,1.0\n2,+1\n3,-1\n", model("logistic"))))
        .endsWith("y=[1, 1, -1]");
    String text = "a,y\n1,Yes\n2, YES \n3,Yes\n4,no\n5,no.\n";
    TrainingTable table = files.read(text, model("logistic"));
    assertThat(show(table)).endsWith("y=[Yes, Yes, Yes, no, no]");
    assertThat(warnings(table)).contains("--case-sensitive");
    assertThat(
            files.read(text, model("softmax").setCaseSensitive(true)).describe().getClassesCount())
        .isEqualTo(4);
  }

  @Test
  void labelsThatAreNotClassesStayAtTheSite() {
    String measured =
        "a,y\n"
            + IntStream.range(0, 90)
                .mapToObj(i -> "1," + (7000 + i % 30) + ".25\n")
                .collect(Collectors.joining());
    assertThat(files.refusal(measured, model("softmax")))
        .hasMessageContaining("--model linear")
        .hasMessageNotContaining(".25");
    assertThat(files.read(measured, linear()).describe().toString()).doesNotContain(".25");
    BadInputException third = files.refusal("a,y\n1,cat\n2,dog\n3,eel\n", model("logistic"));
    assertThat(third).hasMessageContainingAll("'cat', 'dog', 'eel'", "--positive", "softmax");
    assertThat(third.shareable()).doesNotContain("dog");
    String many =
        "a,y\n"
            + IntStream.range(0, 5000)
                .mapToObj(i -> "1," + i % 1001 + "\n")
                .collect(Collectors.joining());
    assertThat(files.refusal(many, model("softmax"))).hasMessageContaining("the limit for classes");
  }

  @Test
  void labelsAndWeightsMustSuitTheModel() {
    assertThat(files.refusal("a,y\n1,2\n2,-1\n", model("poisson")))
        .hasMessageContainingAll("line 3", "is negative");
    assertThat(files.refusal("a,y\n1,cat\n2,dog\n", linear()))
        .hasMessageContaining("predicts a number");
    assertThat(files.refusal("a,w,y\n1,-1,2\n", linear().setWeight("w")))
        .hasMessageContainingAll("line 2", "is negative");
    assertThat(files.refusal("a,y\n1e200,2\n", linear())).hasMessageContaining("beyond the limit");
    assertThat(files.refusal("a,y\n1,0\n2,-1e-200\n", linear()))
        .hasMessageContainingAll("'y'", "too small to square");
    assertThat(files.refusal("a,w,y\n1,1e-200,2\n", linear().setWeight("w")))
        .hasMessageContainingAll("'w'", "too small to square");
  }

  @Test
  void rowsOfWeightZeroAreDropped() {
    TrainingTable table = files.read("a,w,y\n1,2.5,1\n2,0,2\n3,1,3\n", linear().setWeight("w"));
    assertThat(show(table)).isEqualTo("a=[1, 3] -> y=[1, 3]");
    assertThat(((Column.Numeric) table.roles().get(Role.WEIGHT)).values()).containsExactly(2.5, 1);
    assertThat(warnings(table)).contains("1 row of weight 0");
  }
}
