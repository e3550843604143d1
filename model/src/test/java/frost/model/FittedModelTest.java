package frost.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.core.BadInputException;
import frost.model.file.ModelJson;
import frost.model.file.Penalty;
import frost.model.file.SavedModel;
import frost.proto.v1.EncodedColumn;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FittedModelTest {
  @TempDir Path folder;

  /** The log-odds of "sick" are dose - 2, and one more in the west. */
  private static String formatOne() throws IOException {
    try (InputStream in = FittedModelTest.class.getResourceAsStream("format-1.json")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @Test
  void formatOneIsWhatAFitWrites() throws IOException {
    SavedModel saved = new SavedModel(Files.writeString(folder.resolve("model.json"), formatOne()));
    ObjectNode written =
        ModelJson.toJson(
            saved.schema(),
            saved.options(ReadOptions.getDefaultInstance()),
            saved.x(),
            true,
            Penalty.ridge(1),
            null);
    assertThat(written).isEqualTo(new ObjectMapper().readTree(formatOne()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "\"format\": 1|\"format\": 5|has format 5",
        "\"format\": 1|\"form\": 1|no 'format'",
        "\"format\": 1,|\"format\": 1|not valid JSON at line 3",
        "logistic|custom|predicts nothing",
        "logistic|forest|'model' is unknown",
        "[1.0, 1.0]|[1.0]|'coefficients' do not match",
        "[-2.0]|[null]|not a finite number",
        "ward=west|ward=south|do not match the columns",
        "[\"sick\"]|[\"ill\"]|'positive' is not",
      })
  void aNewerOrDamagedModelIsRefused(String part, String replacement, String message) {
    assertThatThrownBy(() -> predict(formatOne().replace(part, replacement), "dose,ward\n2,east\n"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("model.json", message);
  }

  @Test
  void aTableWithoutAHeaderMayLackItsLabel() throws IOException {
    Schema.Builder schema =
        Schema.newBuilder().setModel("linear").setLabel("2").setHeaderlessWidth(3);
    for (String name : List.of("1", "3"))
      schema.addFeatures(name).addColumns(EncodedColumn.newBuilder().setName(name));
    String model =
        ModelJson.toJson(
                schema.build(),
                ReadOptions.getDefaultInstance(),
                new double[] {10, 100, 0.5},
                true,
                Penalty.ridge(1),
                null)
            .toString();
    assertThat(predict(model, "1,7,2\n")).containsExactly(210.5);
    assertThat(predict(model, "1,2\n")).containsExactly(210.5);
    assertThatThrownBy(() -> predict(model, "1,2,3,4\n"))
        .hasMessageContaining("has 4 columns, but the training data had 3");
  }

  private double[] predict(String model, String data) throws IOException {
    Files.writeString(folder.resolve("model.json"), model);
    return FittedModel.open(folder)
        .predict(Files.writeString(folder.resolve("data"), data))
        .values(0);
  }
}
