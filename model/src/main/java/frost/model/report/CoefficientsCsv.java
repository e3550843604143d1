package frost.model.report;

import com.fasterxml.jackson.databind.JsonNode;
import frost.data.output.TextTable;
import java.util.List;

/**
 * The content of coefficients.csv: a row for each coefficient, and an empty cell for what is
 * unknown.
 */
public final class CoefficientsCsv {
  private CoefficientsCsv() {}

  public static String of(JsonNode model) {
    TextTable<Estimate> table =
        new TextTable<>(Estimate.of(model).stream().flatMap(List::stream).toList());
    if (model.path("coefficients").size() > 1) table.text("class", Estimate::outcome);
    if (model.has("contrasts"))
      table.text("reference_class", any -> model.at("/contrasts/reference").asText());
    table.text("term", Estimate::term).number("estimate", Estimate::value);
    if (model.has("standard_errors"))
      table
          .number("std_error", Estimate::error)
          .number(model.path("statistic").asText(), Estimate::statistic)
          .number("p_value", Estimate::p)
          .number("conf_low", Estimate::low)
          .number("conf_high", Estimate::high);
    if (model.has("ratio"))
      table
          .number(model.get("ratio").asText() + "_ratio", one -> StrictMath.exp(one.value()))
          .number("ratio_low", one -> StrictMath.exp(one.low()))
          .number("ratio_high", one -> StrictMath.exp(one.high()));
    return table.csv();
  }
}
