package frost.cli.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import frost.proto.v1.EncodedColumn;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class PredictCommandTest {
  @TempDir Path folder;
  private final StringWriter err = new StringWriter();

  /** The log-odds of "sick" are dose - 2, and one more in the west. */
  private static String formatOne() throws IOException {
    try (InputStream in = PredictCommandTest.class.getResourceAsStream("format-1.json")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @Test
  void aFormatOneModelPredictsAndScores() throws IOException {
    List<String> lines =
        predict(
            formatOne(),
            "Status;Ward;Dose\nsick;West;2\nwell;east;-9\nwell;east;0,5\nsick;north;2\n");
    assertThat(lines.get(0)).isEqualTo("row,prediction,probability_well,probability_sick");
    assertThat(lines.get(1)).startsWith("1,sick,");
    assertThat(last(lines.get(1))).isCloseTo(1 / (1 + Math.exp(-1)), within(1e-15));
    assertThat(lines.get(2)).isEqualTo("2,,,");
    assertThat(last(lines.get(3))).isCloseTo(1 / (1 + Math.exp(1.5)), within(1e-15));
    assertThat(lines.subList(4, lines.size())).containsExactly("4,well,0.5,0.5");
    assertThat(err.toString())
        .contains("3 labelled rows", "never saw", "no prediction for 1 of 4")
        .containsPattern("accuracy +0.666667")
        .containsPattern("auc +1.0");
  }

  @Test
  void withoutUsableLabelsThereAreNoScores() throws IOException {
    assertThat(predict(formatOne(), "dose,ward\n2,east\n")).endsWith("1,well,0.5,0.5");
    assertThat(err.toString()).isEmpty();
    assertThat(predict(formatOne(), "dose,ward,status\n2,east,1\n")).endsWith("1,well,0.5,0.5");
    assertThat(err.toString()).contains("no scores", "line 2").doesNotContain("accuracy");
  }

  @Test
  void aBlankLineInAFileOfOneColumnKeepsItsRow() throws IOException {
    Schema.Builder schema =
        Schema.newBuilder()
            .setModel("linear")
            .setLabel("y")
            .addFeatures("a")
            .addColumns(EncodedColumn.newBuilder().setName("a"));
    assertThat(predict(json(schema, 2, 0), "a\n\n1\n\"\"\n3\n\n"))
        .containsExactly("row,prediction", "1,", "2,2.0", "3,", "4,6.0");
  }

  @Test
  void libsvmRowsNeedNoLabelAndClassesStayText() throws IOException {
    Schema.Builder schema =
        Schema.newBuilder()
            .setModel("softmax")
            .setLibsvm(true)
            .addFeatures("1")
            .addAllClasses(List.of("-1", "=2+2"));
    assertThat(predict(json(schema, -1000, 0, 1000, 0), "1:1\n1:-1\n"))
        .containsExactly(
            "row,prediction,probability_-1,probability_=2+2", "1,'=2+2,0.0,1.0", "2,-1,1.0,0.0");
  }

  @Test
  void predictionsGoToStandardOutputByDefault() throws IOException {
    predict(formatOne(), "dose,ward\n2,east\n");
    PrintStream original = System.out;
    ByteArrayOutputStream captured = new ByteArrayOutputStream();
    System.setOut(new PrintStream(captured, true, StandardCharsets.UTF_8));
    try {
      run();
    } finally {
      System.setOut(original);
    }
    assertThat(captured.toString(StandardCharsets.UTF_8))
        .isEqualTo(Files.readString(folder.resolve("out.csv")));
  }

  @Test
  void aRefusalLeavesEarlierFilesAlone() throws IOException {
    List<String> earlier = predict(formatOne(), "dose,ward\n2,east\n");
    assertThatThrownBy(() -> run("--out", folder.resolve("data").toString()))
        .hasMessageContaining("would overwrite");
    assertThatThrownBy(() -> predict(formatOne(), "dose\n2\n"))
        .hasMessageContaining("lacks column 'ward'");
    assertThat(Files.readAllLines(folder.resolve("out.csv"))).isEqualTo(earlier);
  }

  private static String json(Schema.Builder schema, double... x) {
    return ModelFile.toJson(schema.build(), ReadOptions.getDefaultInstance(), x, true, 1, null)
        .toString();
  }

  private static double last(String line) {
    return Double.parseDouble(line.substring(line.lastIndexOf(',') + 1));
  }

  private List<String> predict(String model, String data) throws IOException {
    Files.writeString(folder.resolve("model.json"), model);
    Files.writeString(folder.resolve("data"), data);
    run("--out", folder.resolve("out.csv").toString());
    return Files.readAllLines(folder.resolve("out.csv"));
  }

  private void run(String... more) {
    List<String> arguments =
        new ArrayList<>(
            List.of("--model", folder.toString(), "--data", folder.resolve("data").toString()));
    arguments.addAll(List.of(more));
    PredictCommand command = new PredictCommand();
    new CommandLine(command)
        .setErr(new PrintWriter(err))
        .parseArgs(arguments.toArray(String[]::new));
    assertThat(command.call()).isZero();
  }
}
