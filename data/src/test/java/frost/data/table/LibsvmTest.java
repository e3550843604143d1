package frost.data.table;

import static frost.data.table.Fixture.linear;
import static frost.data.table.Fixture.model;
import static frost.data.table.Fixture.show;
import static org.assertj.core.api.Assertions.assertThat;

import frost.core.objective.Rows;
import frost.data.LabelKind;
import frost.proto.v1.IndexRange;
import frost.proto.v1.Schema;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LibsvmTest {
  private Fixture files;

  @BeforeEach
  void start(@TempDir Path folder) {
    files = new Fixture(folder);
  }

  @Test
  void readsCommentsQueriesIndexZeroAndBareLabels() {
    TrainingTable table =
        files.read(
            "# made by hand\n+1 qid:3 0:1 7:.5 # 9:9\r\n\n-1\n1.0\t4:2e1 2:-3#x\n",
            model("logistic"));
    assertThat(show(table)).isEqualTo("[0:1, 7:0.5] [] [2:-3, 4:20] -> label=[1, -1, 1]");
    assertThat(table.describe().getIndices())
        .isEqualTo(IndexRange.newBuilder().setHasZero(true).setHighest(7).build());
  }

  @Test
  void aMissingValueDropsItsRow() {
    TrainingTable table = files.read("1 1:1\n2 1:2 2:nan\n3 2:3\n", linear());
    assertThat(show(table)).isEqualTo("[1:1] [2:3] -> label=[1, 3]");
    assertThat(Fixture.warnings(table)).contains("1 in '2'", "line 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 2000000000:1|above the limit of 1000000 features",
        "1 99999999999999999999:1|above the limit",
        "1 -1:1|is not INDEX:VALUE",
        "1 1:|is not INDEX:VALUE",
        "1 1:0,5|is not INDEX:VALUE",
        "1 1:1 7|is not INDEX:VALUE",
        "1 2:1 1:1 2:3|index 2 occurs twice",
        "1,2 1:1|Give each row one label",
        "x 1:1|is not a number"
      })
  void aBadLineIsNamed(String line, String message) {
    assertThat(files.refusal("1 1:1\n2 2:1\n" + line + "\n", linear()))
        .hasMessageContainingAll("line 3", message);
  }

  @Test
  void flagsForTablesAreRefused() {
    assertThat(files.refusal("1 1:1\n", linear().setLabel("y")))
        .hasMessageContainingAll("LIBSVM", "--label");
  }

  @Test
  void aMatrixFarTooLargeToBeDenseIsEncoded() {
    int rows = 100_000;
    int width = 50_000;
    TrainingTable table =
        files.read(
            IntStream.range(0, rows)
                .mapToObj(i -> "1 " + (i % width + 1) + ":" + i + "\n")
                .collect(Collectors.joining()),
            linear());
    Schema.Builder schema = Schema.newBuilder().setModel("linear").setLibsvm(true);
    for (int j = 1; j <= width; j++) schema.addFeatures(Integer.toString(j));
    Rows matrix = table.encode(schema.build(), LabelKind.NUMBER).rows();
    double[] positions = IntStream.rangeClosed(1, width).asDoubleStream().toArray();
    assertThat(matrix.dot(rows - 1, positions, 0)).isEqualTo((rows - 1.0) * width);
  }
}
