package frost.cli.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import frost.agent.data.TableSite;
import frost.coordinator.schema.Schemas;
import frost.coordinator.schema.internal.CodingWarnings;
import frost.coordinator.schema.internal.ReadRequirements;
import frost.data.FeatureNames;
import frost.model.FittedModel;
import frost.model.file.ModelJson;
import frost.model.file.Penalty;
import frost.proto.internal.Capabilities;
import frost.proto.v1.CostSettings;
import frost.proto.v1.Description;
import frost.proto.v1.Errors;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only all sites' descriptions together can settle or show. */
class TermsAcrossSitesTest {
  @TempDir Path folder;

  @Test
  void bandsKeepTheirOrderAndASplineIsOneTerm() throws IOException {
    String spline = "ns(a, knots = 50, Boundary.knots = c(0, 200))";
    ReadOptions job = job("linear", "y ~ cut(a, c(5, 10, 100, 200)) + site * " + spline).build();
    Schema schema = Schemas.merge(job, describe(job, "a,y\n150,1\n20,2\n", "a,y\n7,1\n30,2\n"));
    assertThat(schema.getColumns(0).getCategoriesList())
        .containsExactly("(5,10]", "(10,100]", "(100,200]");
    assertThat(FeatureNames.byTerm(schema))
        .containsEntry("site", List.of(2))
        .containsEntry(spline, List.of(3, 4))
        .containsEntry("site:" + spline, List.of(5, 6));
    assertThat(ReadRequirements.of(job, CostSettings.getDefaultInstance()))
        .containsKey(Capabilities.STUDY);
  }

  @Test
  void aStoredModelAppliesItsFunctionsAndItsSite() throws IOException {
    ReadOptions job =
        job(
                "linear",
                "y ~ cut(a, c(0, 9, 99)) + ns(a, knots = 4, Boundary.knots = c(0, 10)) + site")
            .build();
    Schema schema = Schemas.merge(job, describe(job, "a,y\n1,1\n20,2\n", "a,y\n7,1\n30,2\n"));
    JsonNode json =
        ModelJson.toJson(
            schema, job, new double[] {10, 1, 0, 100, 1000}, true, Penalty.ridge(0), null);
    assertThat(json.get("format").asInt()).isEqualTo(3);
    FittedModel model =
        FittedModel.open(Files.writeString(folder.resolve("model.json"), json.toString()));
    Path rows = Files.writeString(folder.resolve("new.csv"), "a\n12\n");
    // R's first feature of that spline at 12.
    assertThat(model.predict(rows, ReadOptions.newBuilder().setSite("s1").build()).values(0))
        .containsExactly(new double[] {1110.144879528971}, within(1e-9));
    assertThatThrownBy(() -> model.predict(rows, ReadOptions.getDefaultInstance()))
        .hasMessageContaining("--site");
  }

  @Test
  void aColumnCalledSiteIsNotPooledWithAgentsNames() throws IOException {
    ReadOptions job = job("linear", "y ~ site").build();
    SortedMap<String, Description> sites =
        describe(job, "site,y\nlung,1\nlung,2\n", "a,y\n7,1\n8,2\n");
    assertThatThrownBy(() -> Schemas.merge(job, sites))
        .hasMessageContainingAll("'s0' has a column 'site'", "'s1'");
  }

  @Test
  void anotherWordForTheEventIsWarnedOf() throws IOException {
    ReadOptions job = job("cox", "Surv(t, s) ~ a").addPositive("Dead").build();
    String rows = "t,s,a\n1,Alive,4\n2,Dead,5\n";
    assertThat(CodingWarnings.of(job, describe(job, rows, rows.replace("Dead", "Deceased"))))
        .singleElement()
        .asString()
        .contains("'s1' has no event", "'Deceased'");
    assertThat(CodingWarnings.of(job, describe(job, rows, rows.replace("Dead", "Alive"))))
        .isEmpty();
  }

  @Test
  void onlyFractionalWeightsPointToRobustErrors() throws IOException {
    ReadOptions job = job("linear", "y ~ a").setWeight("w").build();
    String rows = "a,w,y\n1,2,4\n2,3,5\n";
    SortedMap<String, Description> fractional = describe(job, rows, rows.replace("3", "0.3"));
    assertThat(CodingWarnings.ofWeights(job, fractional).orElseThrow()).contains("--errors robust");
    assertThat(
            CodingWarnings.ofWeights(
                job.toBuilder().setErrors(Errors.ERRORS_ROBUST).build(), fractional))
        .isEmpty();
    assertThat(CodingWarnings.ofWeights(job, describe(job, rows, rows))).isEmpty();
  }

  private static ReadOptions.Builder job(String model, String formula) {
    return ReadOptions.newBuilder().setModel(model).setFormula(formula);
  }

  private SortedMap<String, Description> describe(ReadOptions job, String... files)
      throws IOException {
    SortedMap<String, Description> sites = new TreeMap<>();
    for (String text : files) {
      String name = "s" + sites.size();
      Path file = Files.writeString(folder.resolve(name), text);
      sites.put(name, TableSite.of(file, null).describe(job.toBuilder().setSite(name).build()));
    }
    return sites;
  }
}
