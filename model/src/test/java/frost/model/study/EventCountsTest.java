package frost.model.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import frost.core.internal.sum.ExactSum;
import frost.core.internal.sum.Sum;
import frost.data.table.TrainingTable;
import frost.model.inference.ChiSquared;
import frost.model.report.SurvivalCurves;
import frost.proto.v1.Findings;
import frost.proto.v1.GroupCounts;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import frost.proto.v1.ShownCurve;
import frost.proto.v1.Withheld;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EventCountsTest {
  @TempDir Path folder;

  /** The figures are those of R's survfit and survdiff on ceiling(t / 2) * 2. */
  @Test
  void theCurvesAndTheTestAgreeWithR() throws IOException {
    int[] times = {1, 2, 2, 3, 5, 6, 8, 8, 9, 12, 0, 2, 4, 4, 7, 9, 11, 13, 3, 3, 5, 10};
    StringBuilder text = new StringBuilder("t,s,g\n");
    for (int row = 0; row < times.length; row++)
      text.append(
          times[row]
              + ","
              + "1101101101101101001110".charAt(row)
              + ","
              + (row < 10 ? "a" : row < 18 ? "b" : "c")
              + "\n");
    List<GroupCounts> groups = counted(text.toString(), 2, 0).getCurvesList();
    ShownCurve.Step point = SurvivalCurves.of(groups.get(0), 2).getSteps(4);
    assertThat(
            new double[] {
              point.getTime(),
              point.getAtRisk(),
              point.getEvents(),
              point.getSurvival(),
              point.getError(),
              SurvivalCurves.low(point),
              SurvivalCurves.high(point)
            })
        .containsExactly(
            new double[] {8, 4, 2, 0.285714285714, 0.164662389828, 0.0923355359821, 0.884087065645},
            within(1e-11));
    assertThat(SurvivalCurves.of(groups.get(1), 2).getSteps(0).getSurvival()).isEqualTo(0.875);
    ChiSquared test =
        SurvivalCurves.logRank(Findings.newBuilder().addAllCurves(groups).build()).orElseThrow();
    assertThat(test.statistic()).isCloseTo(0.827328726711248, within(1e-13));
    assertThat(test.freedom()).isEqualTo(2);
    assertThat(SurvivalCurves.logRank(Findings.newBuilder().addCurves(groups.get(0)).build()))
        .isEmpty();
  }

  @Test
  void aTimeOnADecimalGridStaysOnItsStep() throws IOException {
    GroupCounts counts = counted("t,s,g\n2.1,1,a\n", 0.3, 0).getCurves(0);
    assertThat(SurvivalCurves.of(counts, 0.3).getStepsList())
        .hasSize(8)
        .last()
        .extracting(ShownCurve.Step::getTime)
        .isEqualTo(2.1);
  }

  @Test
  void aSiteWithALimitTellsOnlyTheMeansOfRunsOfRows() throws IOException {
    String later = "30,1,a\n31,1,a\n35,1,a\n";
    Findings findings = counted("t,s,g\n1,1,a\n2,1,a\n12,1,a\n" + later, 1, 3);
    assertThat(findings).isEqualTo(counted("t,s,g\n4,1,a\n5,1,a\n6,1,a\n" + later, 1, 3));
    assertThat(findings.getWarningsList()).singleElement().asString().contains("approximate");
    String coarse = "t,s,g\n1,1,a\n2,1,a\n12,1,a\n" + later;
    assertThat(SurvivalCurves.of(counted(coarse, 20, 3), 20))
        .isEqualTo(SurvivalCurves.of(counted(coarse, 20, 0), 20));
    assertThat(findings.getShownCurves(0).getStepsList())
        .allMatch(step -> Double.isNaN(step.getError()) && Double.isNaN(step.getAtRisk()));
  }

  @Test
  void smoothedTimesKeepTheCurveClose() throws IOException {
    Random random = new Random(3);
    StringBuilder text = new StringBuilder("t,s,g\n");
    for (int row = 0; row < 200; row++) {
      double event = -30 * Math.log(random.nextDouble());
      double end = 70 * random.nextDouble();
      text.append(Math.min(event, end) + (event < end ? ",1,a\n" : ",0,a\n"));
    }
    List<ShownCurve.Step> exact =
        SurvivalCurves.of(counted(text.toString(), 1, 0).getCurves(0), 1).getStepsList();
    List<ShownCurve.Step> smooth =
        SurvivalCurves.of(counted(text.toString(), 1, 10), 1).get(0).getStepsList();
    for (int time = 10; time <= 40; time++)
      assertThat(smooth.get(time).getSurvival())
          .isCloseTo(exact.get(time).getSurvival(), within(exact.get(time).getError()));
  }

  @Test
  void aGridOfTooManyStepsIsRefused() {
    assertThatThrownBy(() -> counted("t,s,g\n1e9,1,a\n", 1, 0))
        .hasMessageContaining("wider --grid");
  }

  @Test
  void aSiteWithALimitWithholdsAGroupOfFewEventsAndASecond() throws IOException {
    String text = "t,s,g\n" + "1,0,a\n2,0,b\n3,1,b\n".repeat(10) + "5,1,c\n".repeat(30) + "4,1,a\n";
    Findings findings = counted(text, 10, 5);
    assertThat(findings.getShownCurvesList())
        .extracting(ShownCurve::getWithheld)
        .containsExactly(Withheld.MIN_ROWS, Withheld.MIN_ROWS, Withheld.GIVEN);
    assertThat(SurvivalCurves.logRank(findings)).isEmpty();
  }

  @Test
  void aStratumThatOneSiteHoldsAddsNoCountsByStep() throws IOException {
    ReadOptions.Builder options =
        ReadOptions.newBuilder().setModel("cox").setFormula("Surv(t, s) ~ g + strata(h)");
    options.getStudyBuilder().getSurvivalBuilder().setGrid(1);
    String rows = "1,1,a,h\n100,0,a,h\n50,1,b,h\n";
    List<TrainingTable> tables = new ArrayList<>();
    for (String text : List.of(rows, rows.replace('h', 'i'), rows + rows.replace('h', 'i')))
      tables.add(Sites.read(folder.resolve("site.csv"), "t,s,g,h\n" + text, options.build(), 0));
    Schema schema =
        Sites.gated(
            Sites.schema(tables.get(2)).addClasses("0").addClasses("1").addPositive("1"), 0);
    List<Sum.Term> sent = new ArrayList<>();
    assertThat(
            Sites.together(
                2, sent::add, (s, sum) -> Studies.run(new OwnRows(tables.get(s), 0), schema, sum)))
        .containsOnly(Studies.run(new OwnRows(tables.get(2), 0), schema, ExactSum.alone()));
    // The one long sum is that of the curves.
    assertThat(sent).filteredOn(term -> term.fixed().length > 100).hasSize(1);
  }

  @Test
  void cuttingFollowUpIntoPeriodsChangesNoCurve() throws IOException {
    Random random = new Random(5);
    StringBuilder whole = new StringBuilder("t,s,g\n");
    List<String> periods = new ArrayList<>();
    for (int person = 0; person < 80; person++) {
      int stop = 1 + random.nextInt(60);
      int status = random.nextInt(2);
      String group = person % 2 == 0 ? "a" : "b";
      whole.append(stop + "," + status + "," + group + "\n");
      for (int from = 0, to; from < stop; from = to) {
        to = Math.min(stop, from + 1 + random.nextInt(12));
        periods.add(from + "," + to + "," + (to == stop ? status : 0) + "," + group + "\n");
      }
    }
    // This one enters and leaves within a step, and continues nobody.
    periods.add("10.5,11,1,a\n");
    Collections.shuffle(periods, random);
    Findings cut = counted("Surv(f, t, s) ~ g", "f,t,s,g\n" + String.join("", periods), 10, 0);
    Findings uncut = counted(whole.toString(), 10, 0);
    assertThat(SurvivalCurves.logRank(cut)).isEqualTo(SurvivalCurves.logRank(uncut));
    for (int g = 0; g < 2; g++)
      assertThat(SurvivalCurves.of(cut.getCurves(g), 10).getStepsList())
          .map(ShownCurve.Step::getSurvival)
          .isEqualTo(
              SurvivalCurves.of(uncut.getCurves(g), 10).getStepsList().stream()
                  .map(ShownCurve.Step::getSurvival)
                  .toList());
    assertThat(cut.getWarningsList()).singleElement().asString().contains("1 row, with 1 event");
  }

  private Findings counted(String text, double grid, int minRows) throws IOException {
    return counted("Surv(t, s) ~ g", text, grid, minRows);
  }

  private Findings counted(String formula, String text, double grid, int minRows)
      throws IOException {
    ReadOptions.Builder options =
        ReadOptions.newBuilder().setModel("cox").setFormula(formula).addCategorical("g");
    options.getStudyBuilder().getSurvivalBuilder().setGrid(grid);
    TrainingTable table = Sites.read(folder.resolve("site.csv"), text, options.build(), minRows);
    return Studies.run(
        new OwnRows(table, minRows),
        Sites.gated(Sites.schema(table).addClasses("0").addClasses("1").addPositive("1"), minRows),
        ExactSum.alone());
  }
}
