package frost.model.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import frost.core.BadInputException;
import frost.data.LabelKind;
import frost.data.table.SitePolicy;
import frost.data.table.TrainingTable;
import frost.proto.v1.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What --min-rows refuses of a fit at one site. */
class FitCellsTest {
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

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "y ~ ward; 'ward'",
        "y ~ hiv; 'hiv'",
        "y ~ I(1 - hiv); 'I(1 - hiv)'",
        "y ~ I(age > 80); 'age > 80'",
        "I(y * (age == 53)) ~ sex; age == 53",
        "I(y * (age == 53) + age/1e9) ~ sex; age == 53",
        "y ~ age + I(age + hiv); 'hiv'",
        "y ~ I(age + pmax(age, 80)); 'pmax(age, 80)'",
        "y ~ offset(9 * hiv); '9 * hiv'",
        "y ~ offset(hiv); the offset",
        "y ~ log(age - 70); fewer usable rows"
      })
  void whateverSetsFewRowsApartIsRefused(String formula, String named) {
    assertThatThrownBy(() -> check(WARD, formula, 3))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("--min-rows 3", named, "--min-pooled")
        .hasMessageNotContaining("isolation");
  }

  @Test
  void oneRefusalNamesAllThatStandsInTheWay() {
    assertThatThrownBy(() -> check(WARD, "y ~ ward + hiv + sex", 3))
        .hasMessageContainingAll("a category of 'ward'", "a value of 'hiv'")
        .hasMessageNotContaining("'sex'");
  }

  @Test
  void theCellsOfAnInteractionCount() {
    assertThatThrownBy(() -> check(WARD, "y ~ sex:I(age > 45)", 2))
        .hasMessageContaining("a cell of 'sex:I(age > 45)'");
  }

  /** Ward a, the reference, has one row of the second code; each code has enough in all. */
  @ParameterizedTest
  @CsvSource({"0,1", "1,0", "1,2", "2,1", "-1,1"})
  void aProductWithTheLabelCountsWhereItCarriesAMeasuredValue(int most, int other)
      throws IOException {
    StringBuilder text = new StringBuilder("hiv,ward,chol\n");
    for (int row = 0; row < 24; row++)
      text.append(
          (row == 0 || row >= 18 ? other : most) + (row < 12 ? ",a," : ",b,") + (180 + row) + "\n");
    assertThatThrownBy(() -> check(text.toString(), "hiv ~ ward * chol", 5))
        .hasMessageContaining("the product of 'ward:chol' and 'hiv'");
    check(text.toString(), "hiv ~ ward + chol", 5);
  }

  @Test
  void aRareLibsvmIndexIsNamedOnlyInTheSitesLog() {
    assertThatThrownBy(() -> check("1 1:2\n2 1:3 2:1\n3 1:4\n", "", 2))
        .hasMessageContaining("feature 2")
        .isInstanceOfSatisfying(
            BadInputException.class,
            refusal -> assertThat(refusal.shareable()).doesNotContain("feature 2"));
  }

  private void check(String text, String formula, int least) throws IOException {
    FitCells.checkOwn(
        TrainingTable.read(
            Files.writeString(folder.resolve("site.txt"), text),
            ReadOptions.newBuilder().setModel("linear").setFormula(formula).build(),
            LabelKind.NUMBER,
            new SitePolicy(least, List.of())),
        least);
  }
}
