package frost.cli.internal.findings;

import com.fasterxml.jackson.databind.JsonNode;
import frost.cli.internal.wording.Figures;
import frost.data.output.TextTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A model's tests of whole terms as tables, from the content of model.json. */
public final class TestSheets {
  private TestSheets() {}

  public static List<Sheet> of(JsonNode model) {
    List<Sheet> sheets = new ArrayList<>();
    if (!model.path("term_tests").isEmpty())
      sheets.add(
          sheet(
              "Joint Wald tests of the terms with several coefficients",
              model.get("term_tests"),
              "its coefficients' covariance is singular"));
    if (!model.has("proportional_hazards")) return sheets;
    Sheet hazards =
        sheet(
            "Test of proportional hazards",
            model.get("proportional_hazards"),
            "the data cannot tell a change with time from the model's own terms");
    sheets.add(
        hazards.note("A small p says that the term's effect changes with the log of the time."));
    if (model.has("cluster") || model.path("input").has("weight"))
      hazards.note(
          "As in R, this test takes a weight for a number of rows and ignores clusters, whatever"
              + " the standard errors do.");
    return sheets;
  }

  private static Sheet sheet(String title, JsonNode tests, String whyNone) {
    Sheet sheet =
        new Sheet(
            title,
            new TextTable<>(tests.propertyStream().toList())
                .text("term", Map.Entry::getKey)
                .text("chi-squared", test -> Figures.number(figure(test, "chi_squared"), 4))
                .count("degrees of freedom", test -> figure(test, "degrees_of_freedom"))
                .text("p", test -> Figures.pValue(figure(test, "p_value"))));
    return tests.valueStream().anyMatch(JsonNode::isNull)
        ? sheet.note("A term with a dash has no test, as " + whyNone + ".")
        : sheet;
  }

  private static double figure(Map.Entry<String, JsonNode> test, String name) {
    return test.getValue().path(name).asDouble(Double.NaN);
  }
}
