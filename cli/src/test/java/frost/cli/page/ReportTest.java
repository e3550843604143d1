package frost.cli.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import frost.cli.Frost;
import frost.cli.Main;
import frost.cli.model.ModelFile;
import frost.coordinator.report.Snapshot;
import frost.core.Model;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What report.html holds. {@link BrowserIT} checks what it shows. */
class ReportTest {
  @TempDir Path folder;

  private JsonNode simulate(int exit, String rows, String flags) throws IOException {
    Path data = Files.writeString(folder.resolve("rows.csv"), rows);
    List<String> words = new ArrayList<>(List.of("simulate", "--data", data.toString()));
    words.addAll(List.of("--out", folder.toString(), "--label", "y", "--agents", "2"));
    words.addAll(List.of(flags.split(" ")));
    assertThat(Main.run(words.toArray(String[]::new))).isEqualTo(exit);
    return Runs.embeddedIn(folder.resolve("report.html"));
  }

  private JsonNode line(int exit, String flags) throws IOException {
    return simulate(
        exit, "</script>,y\n1,2\n2,3.5\n3,6.5\n4,8\n5,9\n6,13\n", "--model linear " + flags);
  }

  @Test
  void holdsTheCoefficientsIntervalsAndCommandOfTheOtherFiles() throws IOException {
    JsonNode results = line(0, "--l2 0").get("results");
    JsonNode model = Frost.json(folder.resolve("model.json"));
    JsonNode summary = Frost.json(folder.resolve("summary.json"));

    assertThat(results.at("/model/terms/0/values")).isEqualTo(model.get("intercepts"));
    assertThat(results.at("/model/terms/0/interval"))
        .isEqualTo(model.at("/confidence_intervals/0/1"));
    JsonNode slope = results.at("/model/terms/1");
    assertThat(slope.get("name").asText()).isEqualTo("</script>");
    assertThat(slope.get("values")).isEqualTo(model.at("/coefficients/0"));
    assertThat(slope.get("interval")).isEqualTo(model.at("/confidence_intervals/0/0"));
    assertThat(results.get("command")).isEqualTo(summary.get("command"));
    assertThat(results.get("configuration")).isEqualTo(summary.get("configuration"));
  }

  @ParameterizedTest
  @CsvSource({
    "3, limit-reached, --algorithm frost --max-rounds 20",
    "4, diverged, --step 1e200",
    "5, cluster-failed, --algorithm frost --crash 1@10 --patience 1s"
  })
  void isWrittenForAFailedRun(int exit, String state, String flags) throws IOException {
    JsonNode run = line(exit, flags);

    assertThat(run.get("state").asText()).isEqualTo(state);
    assertThat(run.at("/results/model/converged").asBoolean()).isFalse();
  }

  @Test
  void softmaxHasAValueForEachClass() throws IOException {
    JsonNode model =
        simulate(0, "x,y\n1,a\n2,b\n3,c\n2,a\n3,b\n1,c\n", "--model softmax").at("/results/model");

    assertThat(model.get("classes")).hasSize(3);
    assertThat(model.findValues("values")).hasSize(2).allMatch(values -> values.size() == 3);
  }

  @Test
  void aLongRunLeavesNoLargerTraceOrPage() throws IOException {
    JsonNode run = line(3, "--algorithm frost --tolerance 0 --tick-rounds 1 --max-rounds 20000");

    JsonNode rounds = run.at("/trace/round");
    assertThat(rounds.size()).isBetween(1_000, 2_001);
    assertThat(rounds.get(rounds.size() - 1).asLong()).isEqualTo(20_000);
    assertThat(Files.readAllLines(folder.resolve("trace.csv"))).hasSize(rounds.size() + 1);
    assertThat(Files.size(folder.resolve("report.html")) - Page.live().length).isLessThan(170_000);
  }

  @Test
  void aHugeModelKeepsItsLargestTerms() {
    Schema.Builder schema = Schema.newBuilder().setModel(Model.CUSTOM);
    double[] x = new double[50_000];
    for (int j = 0; j < x.length; j++) {
      schema.addFeatures("f" + j);
      x[j] = j % 2 == 0 ? j : -j;
    }
    JsonNode table =
        TermTable.of(
            ModelFile.toJson(schema.build(), ReadOptions.getDefaultInstance(), x, true, 1, null),
            6);

    assertThat(table.get("features").asInt()).isEqualTo(50_000);
    assertThat(table.findValuesAsText("name"))
        .hasSize(TermTable.MOST_TERMS)
        .startsWith("f49999", "f49998")
        .endsWith("f48000");
  }

  @Test
  void aDenseGraphKeepsItsWorstLinksAndEveryAgent() {
    List<Snapshot.LinkView> links = WorstLinks.of(Runs.complete(200).links());

    assertThat(links)
        .hasSize(WorstLinks.MOST)
        .startsWith(
            new Snapshot.LinkView("a7", "a3", 0, true),
            new Snapshot.LinkView("a9", "a5", 0.5, false));
    assertThat(links.stream().map(Snapshot.LinkView::to).distinct()).hasSize(200);
  }
}
