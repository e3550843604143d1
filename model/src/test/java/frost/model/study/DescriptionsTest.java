package frost.model.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import frost.core.internal.sum.Sum;
import frost.data.table.TrainingTable;
import frost.model.report.FindingsFiles;
import frost.proto.v1.ReadOptions;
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
      double[] sorted = Arrays.stream(values).sorted().toArray();
      int rows = values.length;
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
                Quantiles.pooled(own, pooled, 4, new RowLimit(0), sum).get(0);
            assertThat(pooled.get(0).mean())
                .isCloseTo(sorted[0] + mean, within(1e-12 * sd + 2 * Math.ulp(centre)));
            assertThat(pooled.get(0).sd()).isCloseTo(sd, within(1e-12 * sd));
            for (int k = 1; k <= 3; k++)
              assertThat(quartiles.get(k - 1).value())
                  .isCloseTo(
                      (sorted[(rows * k + 3) / 4 - 1] + sorted[rows * k / 4]) / 2,
                      within(sd / 200 + 2 * Math.ulp(centre)));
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
            "g,a,,3,1,,,,,",
            "y,u,,3,1,,,,,",
            "y,v,a,0,1,,,,,",
            "x,,a,2,1,,,,,",
            "x,,b,3,0,20.0,10.0,,20.0,")
        .anyMatch(line -> line.startsWith("x,,,6,1,15.66") && line.endsWith(",3.0,15.0,30.0"));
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
      // A 1 is also how a site says that it has blurred something.
      assertThat(counts).isNotEmpty().noneMatch(count -> count > 1 && count < 10);
      assertThat(table)
          .doesNotContain("Secret", "7777")
          .contains("rarely,,,0,79,,,,,", "name,(not shown),,79,0", "town,Town1,a,");
      assertThat(table.lines().skip(1))
          .allMatch(line -> line.matches("([^,]*,){3}((0|\\d\\d),){2}.*"));
    }
  }

  @Test
  void aQuartileIsInDoubtOnlyWhereItSetsFewOfASitesRowsApart() {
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
                  return Quantiles.pooled(
                          own, Moments.pooled(own, sum), 4, new RowLimit(site == 0 ? 5 : 0), sum)
                      .get(0);
                })
            .get(0);
    assertThat(quartiles).extracting(Quantiles.Quantile::doubt).containsExactly(5.0, 0.0, 0.0);
    assertThat(quartiles.get(0).value()).isEqualTo(109.5);
  }

  @Test
  void aSiteWithALimitRefusesASmallGroup() {
    assertThatThrownBy(
            () -> described("g,x\n" + "a,1\na,2\n".repeat(10) + "secret,3\n", 5, term -> {}))
        .hasMessageContaining("broader groups")
        .hasMessageNotContaining("secret");
  }

  private String described(String text, int minRows, Consumer<Sum.Term> sent) throws IOException {
    ReadOptions.Builder options = ReadOptions.newBuilder().setModel("logistic");
    options.getStudyBuilder().getDescribeBuilder().addColumns(".").setBy("g");
    TrainingTable table = Sites.read(folder.resolve("site.csv"), text, options.build(), minRows);
    assertThat(table.describe().toString()).doesNotContain("Secret");
    return FindingsFiles.table(
        options.getStudy(),
        Sites.together(
                1,
                sent,
                (site, sum) ->
                    Studies.run(new OwnRows(table, minRows), Sites.schema(table).build(), sum))
            .get(0));
  }
}
