package frost.data.table;

import static frost.data.table.Fixture.linear;
import static frost.data.table.Fixture.model;
import static frost.data.table.Fixture.show;
import static frost.data.table.Fixture.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import frost.data.column.Column;
import frost.data.encoding.Role;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Term;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The functions of formulas, subsets and the column site. The expected values are R's. */
class FunctionsTest {
  private static final String ROWS =
      """
      x,arm,y
      0,low,1
      20,high,2
      1000,,3
      ,low,4
      8,none,5
      """;

  private Fixture files;

  @BeforeEach
  void start(@TempDir Path folder) {
    files = new Fixture(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "floor(log(pmax(x, 1), 10)); [0, 1, 3, 0]",
        "log(base = 2, 2^(x/4 + 27)); [27, 32, 277, 29]",
        "cut(x, c(0, 20, Inf)); [(0,20], (20,Inf], (0,20]]",
        "cut(x, c(0, 20, 1000), include.lowest = TRUE); [[0,20], [0,20], (20,1e+03], [0,20]]",
        "cut(x, c(1000, 0, 20), right = F); [[0,20), [20,1e+03), [0,20)]",
        "cut(x, c(999, 1000, 1001)); [(999,1000]]",
        "cut(x, seq(0, 20, 10), c('young', 'old')); [old, young]",
        "cut(x, seq(0, 20, by = 5), labels = FALSE); [4, 2]",
        "ifelse(x > 10, 1, -1); [-1, 1, 1, -1]",
        "ifelse(x == 1000, NA, x); [0, 20, 8]",
        "ifelse(is.na(x), 7, x); [0, 20, 1000, 7, 8]",
        "ifelse(x > 10, TRUE, x == 0); [TRUE, TRUE, TRUE, FALSE]",
        "ifelse(is.na(arm), 'unknown', arm); [low, high, unknown, low, none]",
        "I(ifelse(x > 10, 'a', 'b') == 'a'); [FALSE, TRUE, TRUE, FALSE]",
        "is.na(arm); [FALSE, FALSE, TRUE, FALSE, FALSE]",
        "I(x %in% c(0, 5:9)); [TRUE, FALSE, FALSE, FALSE, TRUE]",
        "I(x %in% c(20, NA)); [FALSE, TRUE, FALSE, TRUE, FALSE]",
        "I(!arm %in% c('low', 'none')); [FALSE, TRUE, TRUE, FALSE, FALSE]"
      })
  void computesAsRDoes(String term, String values) {
    assertThat(show(files.read(ROWS, linear().setFormula("y ~ " + term))))
        .contains(")=" + values + " ->");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "knots = c(6, 3); 3; 0; 0.092747779152 0 -0.101541227748 0.135865719125 0.512147887083"
            + " -0.150537634409 -0.731182795699",
        "knots = c(6, 3); 3; 2; 0.162308613516 0 -0.329606870781 -0.344774674071 0.0560802309671"
            + " 0.736559139785 1.22043010753",
        "knots = 4; 2; 0; -0.167086198101 0 0.384687177635 0.533060803442 0.539687313099"
            + " 0.318022091381 0.144879528971",
        "knots = 4, intercept = TRUE; 3; 1; 0.648796009204 0.589943037812 0.452451359585"
            + " 0.394019665282 0.361840626901 0.396298454273 0.426674435382"
      })
  void aSplineHasRsFeatures(String knots, int count, int feature, String inR) {
    List<Column> columns =
        files
            .read(
                "x,y\n-1,1\n0,2\n2.5,3\n4,4\n7,5\n10,6\n12,7\n",
                linear().setFormula("y ~ ns(x, " + knots + ", Boundary.knots = c(0, 10))"))
            .columns();
    assertThat(columns).hasSize(count + 1);
    assertThat(((Column.Numeric) columns.get(feature)).values())
        .containsExactly(
            Arrays.stream(inR.split(" ")).mapToDouble(Double::parseDouble).toArray(),
            within(1e-11));
  }

  @Test
  void ifelseNamesNoIdentifiers() {
    String people = "who,y\nann,1\nbob,2\ncy,3\ndi,4\ned,5\n";
    assertThat(files.refusal(people, linear().setFormula("y ~ ifelse(y > 9, 'x', who)")))
        .hasMessageContaining("identifier");
  }

  @Test
  void aSubsetLeavesOutRowsBeforeAnythingIsMadeOfThem() {
    TrainingTable table =
        files.read(
            ROWS, linear().setFormula("y ~ log2(x)").setSubset("x > 0 & x < 10 | arm == 'none'"));
    assertThat(show(table)).isEqualTo("log2(x)=[3] -> y=[5]");
    assertThat(warnings(table)).contains("2 rows for which --subset is missing");
    assertThat(
            show(
                files.read(
                    ROWS, linear().addIgnore("arm").setSubset("arm %in% c('high', 'none')"))))
        .isEqualTo("x=[20, 8] -> y=[2, 5]");
    assertThat(files.refusal(ROWS, linear().setSubset("x < 0")))
        .hasMessageContaining("no row meets");
    assertThat(files.refusal(ROWS, linear().setSubset("x"))).hasMessageContaining("true and false");
    assertThat(files.refusal(ROWS, linear().setSubset("x = 1")))
        .hasMessageContainingAll("--subset", "==");
  }

  @Test
  void siteIsTheAgentsNameUnlessAColumnHasThatName() {
    ReadOptions.Builder job = linear().setFormula("y ~ site").setSite("NA");
    assertThat(show(files.read("a,y\n5,1\n6,2\n", job))).startsWith("site=[NA, NA]");
    assertThat(show(files.read("Site,y\nu,1\nv,2\nu,3\n", job))).startsWith("Site=[u, v, u]");
    assertThat(
            show(files.read("a,y\n5,1\n6,2\n", job.setFormula("y ~ .").setSubset("site == 'NA'"))))
        .isEqualTo("a=[5, 6] -> y=[1, 2]");
  }

  @Test
  void siteFollowsTheSplitOfOneFile() {
    ReadOptions.Builder job = linear().setFormula("y ~ site");
    assertThat(
            files.read(ROWS, job).split("round-robin", 2).stream()
                .map(shard -> show(shard.table())))
        .containsExactly(
            "site=[agent-0, agent-0, agent-0] -> y=[1, 3, 5]",
            "site=[agent-1, agent-1] -> y=[2, 4]");
    assertThat(files.refusal(ROWS, job.setSubset("site != 'low'")))
        .hasMessageContaining("--split by:");
    assertThat(show(files.read(ROWS, job.setSplitBy("arm")))).startsWith("site=[high, none]");
  }

  @Test
  void strataInAnInteractionHaveNoMainEffect() {
    TrainingTable table =
        files.read(
            "t,s,g,x\n1,1,u,3\n2,0,v,4\n3,1,u,6\n",
            model("cox").setFormula("Surv(t, event = s) ~ x * strata(g)"));
    assertThat(table.describe().getTermsList())
        .extracting(Term::getColumnsList)
        .containsExactly(List.of(0), List.of(0, 1));
    assertThat(table.describe().getTerms(1).getCompleteList()).containsOnly(false);
    assertThat(table.roles()).containsKey(Role.STRATUM);
  }
}
