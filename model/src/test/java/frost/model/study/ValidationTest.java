package frost.model.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import frost.core.internal.sum.ExactSum;
import frost.core.objective.Rows;
import frost.data.encoding.EncodedRows;
import frost.data.encoding.Role;
import frost.data.table.TrainingTable;
import frost.model.family.ModelSpec;
import frost.model.family.ScoredRows;
import frost.proto.v1.CalibrationBin;
import frost.proto.v1.EncodedColumn;
import frost.proto.v1.Findings;
import frost.proto.v1.Measure;
import frost.proto.v1.Measure.Lack;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import frost.proto.v1.Withheld;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValidationTest {
  @TempDir Path folder;

  @Test
  void aBinHoldsTheMeanPredictionAndOutcomeOfItsRows() throws IOException {
    List<CalibrationBin> bins =
        scored("linear", "y,x\n" + "1,2\n5,2\n".repeat(5) + "7,8\n7,10\n".repeat(5), 0)
            .getCalibrationList();
    assertThat(bins)
        .extracting(
            bin ->
                List.of(
                    bin.getUpTo(), (double) bin.getRows(), bin.getPredicted(), bin.getObserved()))
        .containsExactly(List.of(5.0, 10.0, 2.0, 3.0), List.of(Double.NaN, 10.0, 9.0, 7.0));
  }

  @Test
  void tiesAndFarValuesLeaveOtherRowsTheirOwnBins() throws IOException {
    String most = "1,0.123456789\n".repeat(190);
    assertThat(sizes(most + "2,0.7\n".repeat(10))).containsExactly(190L, 10L);
    assertThat(sizes(most + "2,-0.7\n".repeat(10))).containsExactly(10L, 190L);
    assertThat(sizes(most + "2,-3\n2,3\n".repeat(5))).containsExactly(5L, 190L, 5L);
    StringBuilder spread = new StringBuilder("1,1e12\n");
    for (int row = 1; row < 200; row++) spread.append("1,").append(row).append('\n');
    assertThat(sizes(spread.toString())).hasSize(10).allMatch(rows -> rows >= 10 && rows <= 30);
  }

  private List<Long> sizes(String rows) throws IOException {
    return scored("linear", "y,x\n" + rows, 0).getCalibrationList().stream()
        .map(CalibrationBin::getRows)
        .toList();
  }

  @Test
  void aSiteWithALimitTellsNoSmallCountOfEitherOutcome() throws IOException {
    Random random = new Random(5);
    StringBuilder text = new StringBuilder("y,x\n");
    for (int row = 0; row < 400; row++) {
      double x = 2 * random.nextGaussian();
      text.append((random.nextDouble() < 1 / (1 + Math.exp(-x)) ? "1," : "0,") + x + "\n");
    }
    Findings findings = scored("logistic", text.toString(), 10);
    assertThat(findings.getCalibrationList()).hasSize(10);
    assertThat(findings.getCalibrationList())
        .filteredOn(bin -> !Double.isNaN(bin.getObserved()))
        .hasSizeGreaterThan(1)
        .isSubsetOf(scored("logistic", text.toString(), 0).getCalibrationList())
        .allSatisfy(
            bin -> {
              long positive = Math.round((double) bin.getRows() * bin.getObserved());
              assertThat(List.of(positive, bin.getRows() - positive))
                  .allMatch(count -> count == 0 || count >= 10);
            });
    assertThat(findings.getScoresList())
        .isEqualTo(scored("logistic", text.toString(), 0).getScoresList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "logistic|0,-2 0,-1 1,1 1,2|NOTHING|SEPARATION",
        "logistic|0,-2 0,1 1,1 1,2|NOTHING|SEPARATION",
        "logistic|1,-2 0,5|NOTHING|SEPARATION",
        "logistic|1,-2 1,1 1,3|ONE_OUTCOME|ONE_OUTCOME",
        "logistic|0,0.3 1,0.3 1,0.3|NOTHING|EQUAL_PREDICTIONS",
        "logistic|0,0 1,0|NOTHING|EQUAL_PREDICTIONS",
        "logistic|0,-900 1,-900 0,1e6 1,1e6 1,1e6|UNSETTLED|NOTHING",
        "logistic|0,40 1,41 0,42 1,43|NOTHING|NOTHING",
        "poisson|1,40 2,41 1,60|NOTHING|NOTHING",
        "poisson|0,1 0,2 0,3|ONE_OUTCOME|ONE_OUTCOME",
        "poisson|0,1 0,2 4,3|NOTHING|SEPARATION",
        "linear|1,7 2,7 4,7|NOTHING|EQUAL_PREDICTIONS",
        "linear|1,1 2,2 3,3|UNSETTLED|NOTHING",
        "huber|1,1 5,2|NOTHING|TOO_FEW",
        "huber|1,3|TOO_FEW|EQUAL_PREDICTIONS"
      })
  void aFigureThatDoesNotExistComesWithItsReason(
      String family, String rows, Lack ofIntercept, Lack ofSlope) throws IOException {
    Findings findings = scored(family, "y,x\n" + rows.replace(' ', '\n') + "\n", 0);
    assertThat(score(findings, "calibration_intercept").getLack()).isEqualTo(ofIntercept);
    Measure slope = score(findings, "calibration_slope");
    assertThat(slope.getLack()).isEqualTo(ofSlope);
    assertThat(slope.hasSpread()).isEqualTo(ofSlope == Lack.NOTHING);
    assertThat(Double.isFinite(slope.getValue()))
        .isEqualTo(ofSlope == Lack.NOTHING || ofSlope == Lack.TOO_FEW);
  }

  @Test
  void anAreasIntervalEndsAtOneAndNeedsTwoRowsOfEachOutcome() throws IOException {
    Measure area = score(scored("logistic", "y,x\n0,1\n0,3\n1,2\n1,4\n", 0), "auc");
    assertThat(area.getValue()).isEqualTo(0.75);
    assertThat(area.getSpread().getError()).isCloseTo(Math.sqrt(0.125), within(1e-15));
    assertThat(area.getSpread().getHigh()).isEqualTo(1);
    assertThat(score(scored("logistic", "y,x\n0,1\n0,3\n1,2\n", 0), "auc").getLack())
        .isEqualTo(Lack.TOO_FEW);
  }

  /** The intercept would tell all events, and the log loss how they divide between the groups. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-4})
  void noScoreTellsAWithheldBinOfGroupsThatLieApart(double scatter) throws IOException {
    StringBuilder text = new StringBuilder("y,x\n");
    for (int row = 0; row < 400; row++) {
      boolean event = row < 40 ? row < 2 : row % 2 == 0;
      text.append((event ? "1," : "0,") + ((row < 40 ? -3 : -0.5) + scatter * row / 400) + "\n");
    }
    Findings findings = scored("logistic", text.toString(), 5);
    assertThat(findings.getCalibration(0).getObserved()).isNaN();
    assertThat(findings.getScoresList())
        .hasSize(6)
        .allMatch(score -> score.getWithheld() == Withheld.MIN_ROWS && !score.hasSpread());
  }

  /** With the model and the bin's 50 rows, a mean of 1.04 would tell that two rows have x = 2. */
  @ParameterizedTest
  @CsvSource({"2,2", "5,0"})
  void aBinOfFewPredictionsHasNoMeanThatTellsASmallCount(int rare, int lost) throws IOException {
    StringBuilder text = new StringBuilder("y,x\n");
    for (int row = 0; row < 500; row++)
      text.append(row % 7 + 3).append(',').append(row < rare ? 2 : row < 50 ? 1 : row).append('\n');
    List<CalibrationBin> open = scored("linear", text.toString(), 0).getCalibrationList();
    assertThat(open.get(0).getPredicted()).isEqualTo((50 + rare) / 50.0);
    List<CalibrationBin> bins = scored("linear", text.toString(), 5).getCalibrationList();
    assertThat(open.contains(bins.get(0))).isEqualTo(lost == 0);
    assertThat(bins)
        .filteredOn(bin -> !open.contains(bin))
        .hasSize(lost)
        .allMatch(bin -> Double.isNaN(bin.getPredicted()) && bin.getObserved() > 0);
  }

  private static Measure score(Findings findings, String name) {
    return findings.getScoresList().stream()
        .filter(score -> score.getName().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** With hazards of 1, 2 and 1, Breslow's steps are 1/4 and 1/3. */
  @Test
  void aCoxModelExpectsEventsByTheSitesOwnBaseline() {
    ModelSpec spec =
        ModelSpec.of(
            Schema.newBuilder().setModel("cox").addFeatures("x").setNoIntercept(true).build());
    EncodedRows rows =
        new EncodedRows(
            Rows.dense(3, 1, new double[] {0, 1, 0}),
            new double[] {1, 1, 0},
            Map.of(Role.TIME, new double[] {1, 2, 2}));
    assertThat(
            Forecasts.of(
                    spec.family(),
                    new ScoredRows(spec, rows, new int[] {0, 1, 2}, new double[] {Math.log(2)}))
                .predicted())
        .containsExactly(new double[] {1 / 4.0, 14 / 12.0, 7 / 12.0}, within(1e-15));
  }

  /** The model's linear score is x. */
  private Findings scored(String family, String text, int minRows) throws IOException {
    Schema.Builder model =
        Schema.newBuilder()
            .setModel(family)
            .setLabel("y")
            .addFeatures("x")
            .addColumns(EncodedColumn.newBuilder().setName("x"));
    if (family.equals("logistic")) model.addClasses("0").addClasses("1").addPositive("1");
    ReadOptions.Builder options = ReadOptions.newBuilder().setModel(family);
    options
        .getStudyBuilder()
        .getScoreBuilder()
        .setModel(model)
        .addCoefficients(1)
        .addCoefficients(0);
    TrainingTable table = Sites.read(folder.resolve("site.csv"), text, options.build(), minRows);
    return Studies.run(new OwnRows(table, minRows), Sites.gated(model, minRows), ExactSum.alone());
  }
}
