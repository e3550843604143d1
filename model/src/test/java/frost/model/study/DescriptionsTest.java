package frost.model.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import frost.core.internal.sum.Sum;
import frost.data.StudyLimits;
import frost.data.table.TrainingTable;
import frost.model.gate.Gate;
import frost.model.report.FindingsFiles;
import frost.proto.v1.ColumnOutline;
import frost.proto.v1.EncodedColumn;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import frost.proto.v1.Spelling;
import frost.proto.v1.Withheld;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DescriptionsTest {
  @TempDir Path folder;

  @Test
  void pooledFiguresAreThoseOfAllRowsWhateverTheirSizeAndShape() {
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      double centre = trial % 3 == 0 ? 0 : Math.pow(10, random.nextInt(13));
      int shape = trial % 4;
      double[] values =
          DoubleStream.generate(random::nextGaussian)
              .limit(5 + random.nextInt(60))
              .map(
                  z ->
                      centre
                          + (shape == 0
                              ? z
                              : shape == 1 ? Math.rint(z) : shape == 2 ? -Math.exp(4 * z) : 0.1))
              .toArray();
      if (trial % 5 == 0) values[0] = Math.pow(10, 3 + random.nextInt(60));
      double[] sorted = Arrays.stream(values).sorted().toArray();
      int rows = values.length;
      double range =
          (sorted[(rows * 3 + 3) / 4 - 1]
                  + sorted[rows * 3 / 4]
                  - sorted[(rows + 3) / 4 - 1]
                  - sorted[rows / 4])
              / 2;
      double mean = Arrays.stream(values).map(value -> value - sorted[0]).average().orElseThrow();
      double sd =
          Math.sqrt(
              Arrays.stream(values).map(value -> Math.pow(value - sorted[0] - mean, 2)).sum()
                  / (rows - 1));
      Sites.together(
          2,
          term -> {},
          (site, sum) -> {
            List<double[]> own =
                List.of(Arrays.stream(values, site * 2, site == 0 ? 2 : rows).sorted().toArray());
            List<Moments> pooled = Moments.pooled(own, sum);
            List<Quantiles.Quantile> quartiles =
                new Quantiles(true, new Gate(Schema.getDefaultInstance(), 0, sum), sum)
                    .quartiles(own, pooled)
                    .get(0);
            assertThat(pooled.get(0).mean())
                .isCloseTo(sorted[0] + mean, within(1e-12 * sd + 2 * Math.ulp(centre)));
            assertThat(pooled.get(0).sd()).isCloseTo(sd, within(1e-12 * sd));
            for (int k = 1; k <= 3; k++)
              assertThat(quartiles.get(k - 1).value())
                  .isCloseTo(
                      (sorted[(rows * k + 3) / 4 - 1] + sorted[rows * k / 4]) / 2,
                      within(Math.min(sd / 200, range / 100) + 2 * Math.ulp(centre)));
            return site;
          });
    }
  }

  @Test
  void aGapCostsNoOtherColumnItsRowAndFewRowsShowNoExtreme() throws IOException {
    assertThat(
            described("g,x,y\na,1,u\na,,u\na,3,\nb,10,v\nb,20,v\n,30,v\nb,30,u\n", 0, term -> {})
                .lines())
        .contains(
            "g,a,,3,1,,,,,,7,,0.5,",
            "y,u,,3,1,,,,,,7,,0.5,2.0",
            "y,v,a,0,1,,,,,,3,,0.0,",
            "x,,a,2,1,,,,,,3,,,",
            "x,,b,3,0,20.0,10.0,,20.0,,3,,,")
        .anyMatch(line -> line.startsWith("x,,,6,1,15.66") && line.endsWith(",3.0,15.0,30.0,7,,,"));
  }

  @Test
  void aSiteWithALimitAddsNoSmallCountAndNamesNoRareValue() throws IOException {
    Random random = new Random(2);
    for (int trial = 0; trial < 20; trial++) {
      StringBuilder text = new StringBuilder("g,x,rarely,town,name\n");
      for (int row = 0; row < 80; row++)
        text.append(row == 7 ? "" : row % 2 == 0 ? "a" : "b")
            .append(',')
            .append(random.nextInt(20) == 0 ? "" : row == 3 ? "77777" : "" + random.nextInt(1000))
            .append(',')
            .append(row == 5 ? 77777 : 0)
            .append(',')
            .append(row < 3 ? "Secretville" : "Town" + random.nextInt(3))
            .append(",Secret")
            .append((char) ('a' + row % 26))
            .append((char) ('a' + row / 26))
            .append('\n');
      List<Double> counts = new ArrayList<>();
      String table =
          described(text.toString(), 10, term -> Arrays.stream(term.fixed()).forEach(counts::add));
      // A 1 is also how a site says that it has rows, or keeps a count back.
      assertThat(counts).isNotEmpty().noneMatch(count -> count > 1 && count < 10);
      assertThat(table)
          .doesNotContain("Secret", "7777")
          .contains(
              "rarely,,,80,0,,,,,,80,,,,min-rows",
              "name,(not shown),,80,0",
              "town,(not shown),,,0,,,,,,80,,,,min-rows");
      assertThat(table.lines().skip(1))
          .allMatch(line -> line.matches("([^,]*,){3}((|0|\\d\\d),){2}.*"));
    }
  }

  @Test
  void aQuartileIsWithheldOnlyWhereItSetsFewOfASitesRowsApart() {
    List<Quantiles.Quantile> quartiles =
        Sites.together(
                2,
                term -> {},
                (site, sum) -> {
                  // The first site has 3 of its 40 rows below the pooled lower quartile.
                  List<double[]> own =
                      List.of(
                          IntStream.range(0, site == 0 ? 40 : 400)
                              .mapToDouble(row -> site == 0 ? 75 + 13 * row : row)
                              .toArray());
                  return new Quantiles(
                          true,
                          new Gate(Sites.gated(Schema.newBuilder(), 5), site == 0 ? 5 : 0, sum),
                          sum)
                      .quartiles(own, Moments.pooled(own, sum))
                      .get(0);
                })
            .get(0);
    assertThat(quartiles)
        .extracting(Quantiles.Quantile::withheld)
        .containsExactly(Withheld.MIN_ROWS, Withheld.GIVEN, Withheld.GIVEN);
    assertThat(quartiles.get(1).value()).isEqualTo(208.5);
  }

  @Test
  void aSiteWithALimitWithholdsASmallGroupAndASecond() throws IOException {
    String text = "g,x\n" + "a,11\na,12\nb,13\nb,14\nb,15\n".repeat(10) + "Secret,3\n";
    assertThat(described(text, 5, term -> {}).lines())
        .contains("x,,a,,,,,,,,,,,,min-rows", "x,,(not shown),,,,,,,,,,,,min-rows")
        .anyMatch(line -> line.startsWith("x,,b,30,0,14.0,"));
  }

  @Test
  void zerosAndOnesWithFewGapsHaveNoShareWhoseDigitsWouldGiveTheirNumber() throws IOException {
    String text = "g,x\n" + "a,1\na,0\nb,1\nb,0\nb,0\nb,0\n".repeat(10) + "a,\n";
    assertThat(described(text, 5, term -> {}).lines())
        .anyMatch(line -> line.matches("x,,a,,,,,.*,21,,,,min-rows"));
    assertThat(described(text + "a,\n".repeat(4), 5, term -> {}).lines())
        .anyMatch(line -> line.matches("x,,a,20,5,0.5,.*,25,10,0.5,,.*"));
  }

  @Test
  void aMeanIsWithheldWhereFewRowsDifferFromTheirGroupsUsualValue() throws IOException {
    String text = "g,x\n" + "a,5\nb,25\nc,50\n".repeat(20);
    assertThat(described(text, 5, term -> {})).contains("x,,c,20,0,50.0,0.0,");
    assertThat(described(text + "c,40\nc,40\n", 5, term -> {})).contains("x,,c,22,0,,,");
  }

  private String described(String text, int minRows, Consumer<Sum.Term> sent) throws IOException {
    ReadOptions.Builder options = ReadOptions.newBuilder().setModel("logistic");
    options.getStudyBuilder().getDescribeBuilder().addColumns(".").setBy("g");
    TrainingTable table = Sites.read(folder.resolve("site.csv"), text, options.build(), minRows);
    Schema.Builder schema = Schema.newBuilder();
    for (ColumnOutline column : table.describe(minRows).getColumnsList()) {
      List<String> named = column.getCategoriesList().stream().map(Spelling::getText).toList();
      EncodedColumn.Builder merged =
          schema.addColumnsBuilder().setName(column.getName().getText()).addAllCategories(named);
      if (column.getCategorical() && !named.contains(StudyLimits.UNNAMED))
        merged.addCategories(StudyLimits.UNNAMED);
    }
    return FindingsFiles.table(
        options.getStudy(),
        Sites.together(
                1,
                sent,
                (site, sum) ->
                    Studies.run(new OwnRows(table, minRows), Sites.gated(schema, minRows), sum))
            .get(0));
  }
}
