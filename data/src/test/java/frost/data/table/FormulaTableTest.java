package frost.data.table;

import static frost.data.table.Fixture.linear;
import static frost.data.table.Fixture.model;
import static frost.data.table.Fixture.show;
import static frost.data.table.Fixture.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import frost.proto.v1.ReadOptions;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTableTest {
  private Fixture files;

  @BeforeEach
  void start(@TempDir Path folder) {
    files = new Fixture(folder);
  }

  @Test
  void onlyTheColumnsThatItUsesAreReadOrDropRows() {
    String text = "born,note,a,y\n2001-02-03,,1,2\n2002-03-04,x,,3\n2003-04-05,,4,5\n";
    assertThat(show(files.read(text, linear().setFormula("y ~ A"))))
        .isEqualTo("a=[1, 4] -> y=[2, 5]");
    assertThat(show(files.read(text, linear().setFormula("y ~ . - born - NOTE"))))
        .isEqualTo("a=[1, 4] -> y=[2, 5]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "I(-a^2); -4, -81",
        "I(2^-1 * a); 1, 4.5",
        "I(a - 1 - 1); 0, 7",
        "I(2^a^0); 2, 2",
        "sqrt(a + 7); 3, 4",
        "log(a * a, a); 2, 2",
        "I(a > 2 & !ok); FALSE, TRUE",
        "I(a * ok); 2, 0",
        "I(t == \"V\"); FALSE, TRUE",
        "factor(a / 2); 1, 4.5"
      })
  void computesWithRsPrecedence(String term, String values) {
    assertThat(
            show(
                files.read(
                    "a,ok,t,y\n2,TRUE,u,0\n9,FALSE,v,1\n", linear().setFormula("y ~ " + term))))
        .contains("=[" + values + "] ->");
  }

  @Test
  void anUndefinedValueIsMissingAndAnInfiniteOneIsRefused() {
    TrainingTable table = files.read("a,y\n-1,1\n,2\n1,3\n0,\n", linear().setFormula("y ~ log(a)"));
    assertThat(show(table)).isEqualTo("log(a)=[0] -> y=[3]");
    assertThat(warnings(table))
        .contains("'log(a)' is undefined in 1 row, first at line 2", "dropped 3 of 4");
    assertThat(files.refusal("a,y\n1,1\n0,2\n", linear().setFormula("y ~ offset(log(a))")))
        .hasMessageContainingAll("line 3", "'offset(log(a))' is infinite");
  }

  @Test
  void cbindGivesSharesAndTrials() {
    ReadOptions.Builder options = model("logistic").setFormula("cbind(s, n - s) ~ .");
    TrainingTable table = files.read("s,n,a\n1,4,5\n0,0,6\n2,2,7\n", options);
    assertThat(show(table)).isEqualTo("a=[5, 7] -> cbind(s, n - s)=[0.25, 1]");
    assertThat(warnings(table)).contains("1 row without a trial");
    assertThat(files.refusal("s,n,a\n5,4,5\n", options))
        .hasMessageContainingAll("'n - s'", "negative");
  }

  @Test
  void aStatusIsCodedAsRCodesIt() {
    ReadOptions.Builder options = model("cox").setFormula("Surv(t, s) ~ a");
    assertThat(show(files.read("t,s,a\n1,true,5\n2,False,6\n", options))).endsWith("s=[1, 0]");
    assertThat(files.refusal("t,s,a\n1,0,5\n2,2,6\n", options))
        .hasMessageContaining("0/1, 1/2 or false/true");
    assertThat(files.refusal("t,s,a\n1,dead,5\n2,alive,6\n", options).shareable())
        .contains("--positive")
        .doesNotContain("dead");
  }

  @Test
  void aStartComesBeforeItsStopAndIsSaved() {
    ReadOptions.Builder options = model("cox").setFormula("Surv(event = s, time2 = b, a) ~ .");
    TrainingTable table = files.read("a,b,s,x\n-2,-1,1,5\n,2,0,6\n1,3,0,7\n", options);
    assertThat(show(table)).isEqualTo("x=[5, 7] -> s=[1, 0]");
    assertThat(warnings(table)).contains("dropped 1 of 3", "'a'").doesNotContain("negative");
    Path saved = files.file("");
    table.save(saved);
    assertThat(Fixture.table(saved, options.build()).digest())
        .isEqualTo(table.digest())
        .isNotEqualTo(files.read("a,b,s,x\n-2,-1,1,5\n2,3,0,7\n", options).digest());
    String empty = "a,b,s,x\n0,1,1,5\n2,2,0,6\n";
    assertThat(files.refusal(empty, options))
        .hasMessageContainingAll("line 3", "the start 'a' is not before the stop 'b'", "--subset");
    assertThat(files.read(empty, options.setSubset("a < b")).size()).isEqualTo(1);
  }

  @Test
  void clustersAreDealtOutWholeAndNeverSplit() {
    TrainingTable table =
        files.read(
            "id,a,y\nann,1,4\nann,2,1\nbob,3,2\ncy,4,3\nbob,5,5\n", linear().setCluster("id"));
    assertThat(table.split("round-robin", 2).stream().map(shard -> show(shard.table())))
        .containsExactly("a=[1, 2, 4] -> y=[4, 1, 3]", "a=[3, 5] -> y=[2, 5]");
    assertThat(table.describe().toString()).doesNotContain("ann");
    assertThatThrownBy(() -> table.split("sorted", 2)).hasMessageContaining("within one site");
  }

  @Test
  void theColumnOfASplitIsATermOnlyWhereItIsNamed() {
    String text = "g,a,y\n1,3,5\n2,4,6\n";
    assertThat(
            show(
                files
                    .read(text, linear().setSplitBy("g").setFormula("y ~ ."))
                    .split("by:g", 0)
                    .get(1)
                    .table()))
        .isEqualTo("a=[4] -> y=[6]");
    assertThat(
            show(
                files
                    .read(text, linear().setSplitBy("g").setFormula("y ~ g"))
                    .split("by:g", 0)
                    .get(1)
                    .table()))
        .isEqualTo("g=[2] -> y=[6]");
  }

  @Test
  void everyRoleSurvivesSavingAndCountsInTheDigest() {
    ReadOptions.Builder options =
        model("cox")
            .setFormula("Surv(t, s) ~ c + offset(o) + strata(g)")
            .setWeight("w")
            .setCluster("g")
            .addCodes("c");
    String text = "t,s,c,o,g,w\n7,1,1.5,3,4,5\n8,0,1.50,3,6,5\n";
    TrainingTable table = files.read(text, options);
    Path saved = files.file("");
    table.save(saved);
    TrainingTable again = Fixture.table(saved, options.build());
    assertThat(again.describe()).isEqualTo(table.describe());
    assertThat(again.digest())
        .isEqualTo(table.digest())
        .isNotEqualTo(files.read(text.replace("7", "9"), options).digest());
  }

  @Test
  void strataBeyondTheLimitAreRefusedAndNotTakenForGaps() {
    String rows =
        IntStream.range(0, 10_002)
            .mapToObj(row -> "1,1,1,p" + row + "\n")
            .collect(Collectors.joining());
    assertThat(
            files.refusal(
                "t,s,x,pair\n" + rows,
                Fixture.model("cox").setFormula("Surv(t, s) ~ x + strata(pair)")))
        .hasMessageContainingAll("'pair' has more than 10000", "as numbers");
  }

  @Test
  void aStatusThatIsBlankForCensoredRowsIsPointedOut() {
    String rows = "t,s,x\n1,1,1\n2,,2\n3,1,4\n";
    assertThat(
            Fixture.warnings(files.read(rows, Fixture.model("cox").setFormula("Surv(t, s) ~ x"))))
        .contains("nobody is censored", "status != \"\"");
    assertThat(
            files.refusal(
                rows.replace(",1,", ",yes,"), Fixture.model("cox").setFormula("Surv(t, s) ~ x")))
        .hasMessageContaining("If empty means censored");
    assertThat(
            Fixture.show(
                files.read(rows, Fixture.model("cox").setFormula("Surv(t, s != \"\") ~ x"))))
        .endsWith("=[1, 0, 1]");
  }
}
