package frost.model.report;

import com.fasterxml.jackson.databind.JsonNode;
import frost.data.output.CsvOutput;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * The content of coefficients.csv: a row for each coefficient, and an empty cell for what is
 * unknown.
 */
public final class CoefficientsCsv {
  private CoefficientsCsv() {}

  public static String of(JsonNode model) {
    boolean classes = model.path("coefficients").size() > 1;
    boolean tested = model.has("standard_errors");
    String ratio = model.path("ratio").asText();
    List<String> header =
        new ArrayList<>(
            classes ? List.of("class", "term", "estimate") : List.of("term", "estimate"));
    if (model.has("contrasts")) header.add(1, "reference_class");
    if (tested)
      header.addAll(
          List.of(
              "std_error", model.path("statistic").asText(), "p_value", "conf_low", "conf_high"));
    if (!ratio.isEmpty()) header.addAll(List.of(ratio + "_ratio", "ratio_low", "ratio_high"));
    StringWriter text = new StringWriter();
    try (CsvOutput csv = CsvOutput.to(text)) {
      header.forEach(csv::text);
      csv.endRow();
      for (List<Estimate> row : Estimate.of(model)) {
        for (Estimate estimate : row) {
          if (classes) csv.text(estimate.outcome());
          if (model.has("contrasts")) csv.text(model.path("contrasts").path("reference").asText());
          add(csv.text(estimate.term()), estimate.value());
          if (tested)
            add(
                csv,
                estimate.error(),
                estimate.statistic(),
                estimate.p(),
                estimate.low(),
                estimate.high());
          if (!ratio.isEmpty())
            add(
                csv,
                StrictMath.exp(estimate.value()),
                StrictMath.exp(estimate.low()),
                StrictMath.exp(estimate.high()));
          csv.endRow();
        }
      }
    }
    return text.toString();
  }

  static void add(CsvOutput csv, double... numbers) {
    for (double number : numbers) {
      if (Double.isNaN(number)) csv.text("");
      else csv.number(number);
    }
  }
}
