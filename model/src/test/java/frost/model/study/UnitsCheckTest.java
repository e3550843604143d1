package frost.model.study;

import static org.assertj.core.api.Assertions.assertThat;

import frost.core.internal.sum.Sum;
import frost.data.table.TrainingTable;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import frost.proto.v1.Thresholds;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitsCheckTest {
  private static final ReadOptions OPTIONS = ReadOptions.newBuilder().setModel("linear").build();
  private final Random random = new Random(4);
  @TempDir Path folder;

  /** Pounds for kilograms, grams for kilograms, creatinine, years for days, and 0 for a gap. */
  @ParameterizedTest
  @CsvSource({
    "0.18,2.2,scale",
    "0.18,1000,scale",
    "0.3,88.4,scale",
    "1.2,0.00274,scale",
    "0.2,0,all 0"
  })
  void onlyTheSiteWithOtherUnitsWarnsHoweverLargeItIs(double spread, double factor, String words)
      throws IOException {
    List<String> files = new ArrayList<>();
    for (int site = 0; site < 3; site++) {
      StringBuilder text = new StringBuilder("y,x\n");
      for (int row = 0; row < (site == 0 ? 3000 : 60); row++)
        text.append(
            random.nextGaussian()
                + ","
                + (site == 0 ? factor : 1) * Math.exp(4 + spread * random.nextGaussian())
                + "\n");
      files.add(text.toString());
    }
    List<List<String>> warnings = compared(files);
    assertThat(warnings.get(0))
        .singleElement()
        .asString()
        .contains("'x'", words)
        .doesNotContain("'y'");
    assertThat(warnings.subList(1, 3)).allMatch(List::isEmpty);
  }

  @Test
  void sitesThatDifferAsRealOnesDoAreSilent() throws IOException {
    for (int trial = 0; trial < 40; trial++) {
      List<String> files = new ArrayList<>();
      for (int site = 0; site < 2 + trial % 5; site++) {
        StringBuilder text = new StringBuilder("y,age,income,year,beds,visits,treated\n");
        double shift = 0.5 * random.nextGaussian();
        int beds = 20 + random.nextInt(2000);
        for (int row = 12 + random.nextInt(150); row > 0; row--)
          text.append(shift + random.nextGaussian())
              .append(',')
              .append(Math.rint(55 + 12 * (shift + random.nextGaussian())))
              .append(',')
              .append(Math.exp(10 + 0.8 * (shift + random.nextGaussian())))
              .append(',')
              .append(1995 + 5 * site + random.nextInt(2))
              .append(',')
              .append(beds)
              .append(',')
              .append(Math.floor(Math.exp(shift + random.nextGaussian() - 1)))
              .append(',')
              .append(site % 2)
              .append('\n');
        files.add(text.toString());
      }
      assertThat(compared(files)).as("trial %d", trial).allMatch(List::isEmpty);
    }
  }

  /** From the sums of the means and of their squares, each of three sites would have all. */
  @Test
  void aSiteAddsNoSquareOfItsMeanAlone() throws IOException {
    for (double spread : new double[] {0.2, 3}) {
      StringBuilder text = new StringBuilder("y,x\n");
      for (int row = 0; row < 50; row++)
        text.append("1," + Math.exp(4 + spread * random.nextGaussian()) + "\n");
      TrainingTable table = Sites.read(folder.resolve("site.csv"), text.toString(), OPTIONS, 0);
      List<Sum.Term> sent = new ArrayList<>();
      Sites.together(
          1,
          sent::add,
          (site, sum) ->
              new UnitsCheck(Optional.of(new OwnRows(table, 0)), Sites.schema(table).build(), sum)
                  .counts());
      double[] figures = sent.get(0).fixed();
      assertThat(figures[2] - figures[1] * figures[1]).isBetween(0.02, 0.997);
      assertThat(figures[3]).as("the variance by itself").isZero();
    }
  }

  @Test
  void underMinSitesAColumnOfOneSiteIsLeftOut() throws IOException {
    StringBuilder text = new StringBuilder("y,x\n");
    for (int row = 0; row < 50; row++) text.append("1," + (50 + row) + "\n");
    TrainingTable table = Sites.read(folder.resolve("site.csv"), text.toString(), OPTIONS, 0);
    Schema schema = Sites.schema(table).setGate(Thresholds.newBuilder().setMinSites(3)).build();
    for (int having : new int[] {1, 3}) {
      List<Sum.Term> sent = new ArrayList<>();
      Sites.together(
          3,
          sent::add,
          (site, sum) -> {
            UnitsCheck check =
                new UnitsCheck(
                    Optional.of(new OwnRows(table, 0)).filter(rows -> site < having), schema, sum);
            check.counts();
            return check.counts();
          });
      assertThat(sent).extracting(term -> term.fixed()[1] != 0).containsExactly(false, having == 3);
    }
  }

  /** Each site's warnings, after one sum that gives its caller just what it asked for. */
  private List<List<String>> compared(List<String> files) throws IOException {
    List<TrainingTable> tables = new ArrayList<>();
    for (String text : files) tables.add(Sites.read(folder.resolve("site.csv"), text, OPTIONS, 0));
    Schema schema = Sites.schema(tables.get(0)).build();
    List<Sum.Term> sent = new ArrayList<>();
    List<List<String>> warnings =
        Sites.together(
            files.size(),
            sent::add,
            (site, sum) -> {
              UnitsCheck comparison =
                  new UnitsCheck(Optional.of(new OwnRows(tables.get(site), 0)), schema, sum);
              assertThat(comparison.counts(1)).containsExactly(files.size());
              return comparison.warnings();
            });
    assertThat(sent).hasSize(1);
    return warnings;
  }
}
