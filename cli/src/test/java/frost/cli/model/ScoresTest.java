package frost.cli.model;

import static frost.cli.InProcess.frost;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import frost.cli.Frost;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What --score reports, against the answers that scores/expected.R has kept. */
class ScoresTest {
  @TempDir Path folder;

  /** The property names a folder in which expected.R has made more draws. */
  private static Path resource(String name) throws URISyntaxException {
    Path kept = Path.of(ScoresTest.class.getResource("/frost/cli/scores").toURI());
    return Path.of(System.getProperty("frost.scores", kept.toString()), name);
  }

  static Stream<Named<JsonNode>> cases() throws IOException, URISyntaxException {
    return Frost.json(resource("expected.json"))
        .valueStream()
        .map(one -> Named.of(one.get("fit") + " " + one.get("flags"), one));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void valuesErrorsAndIntervalsAreThoseOfR(JsonNode one) throws IOException, URISyntaxException {
    String model = fitted(one.get("fit").valueStream().map(JsonNode::asText).toList());
    for (int draw = 1; draw <= one.get("draws").size(); draw++) {
      List<String> flags = new ArrayList<>(List.of("--score", model));
      one.get("flags").forEach(flag -> flags.add(flag.asText()));
      simulate(draw, "scored", flags);
      JsonNode summary = Frost.json(folder.resolve("scored/summary.json"));
      JsonNode expected = one.get("draws").get(draw - 1);
      assertThat(summary.get("score_errors")).hasSameSizeAs(expected);
      for (Map.Entry<String, JsonNode> score : expected.properties()) {
        List<String> paths =
            List.of(
                "/scores/%s", "/score_errors/%s", "/score_intervals/%s/0", "/score_intervals/%s/1");
        for (int k = 0; k < paths.size(); k++) {
          String path = paths.get(k).formatted(score.getKey());
          assertThat(summary.at(path).asDouble(Double.NaN))
              .as("%s of draw %d", path, draw)
              .isCloseTo(score.getValue().get(k).asDouble(), within(1e-7));
        }
      }
    }
  }

  @Test
  void theSheetNamesEachScoreAndSaysWhatIsLacking() throws IOException, URISyntaxException {
    String model = fitted(List.of("--formula", "y ~ x + arm", "--weight", "v"));
    assertThat(simulate(1, "scored", List.of("--score", model)))
        .containsPattern("score +value +standard error +95% interval")
        .containsPattern("Brier score +0\\.\\d+ +0\\.\\d+ +0\\.\\d+ to 0\\.\\d+")
        .contains("Its error is that of this mean", "give --errors robust");
    Path split = folder.resolve("split.csv");
    Files.writeString(split, "y,x,arm,v\n" + "0,-1,0,1\n0,-2,0,1\n1,1,0,1\n1,2,0,1\n".repeat(3));
    String out = folder.resolve("scored").toString();
    assertThat(
            frost(
                0,
                "simulate",
                "--data",
                split.toString(),
                "--agents",
                "3",
                "--score",
                model,
                "--out",
                out))
        .contains("The calibration slope is not given: the predictions separate the outcomes");
    JsonNode summary = Frost.json(folder.resolve("scored/summary.json"));
    assertThat(summary.at("/scores/calibration_slope").isNull()).isTrue();
    assertThat(summary.at("/score_notes/auc").asText()).startsWith("has no standard error");
  }

  @Test
  void errorsThatTheFamilyLacksAreRefused() throws URISyntaxException {
    String model = fitted(List.of("--model", "cox", "--formula", "Surv(stop, status) ~ x"));
    String rows = resource("rows.csv").toString();
    assertThat(
            frost(
                2,
                "simulate",
                "--data",
                rows,
                "--agents",
                "2",
                "--score",
                model,
                "--errors",
                "quasi"))
        .contains("no dispersion for --errors quasi");
  }

  private String fitted(List<String> flags) throws URISyntaxException {
    simulate(0, "fitted", flags);
    return folder.resolve("fitted/model.json").toString();
  }

  private String simulate(int draw, String out, List<String> flags) throws URISyntaxException {
    List<String> all = new ArrayList<>(List.of("simulate", "--split", "by:site"));
    all.addAll(List.of("--data", resource("rows.csv").toString(), "--subset", "draw == " + draw));
    all.addAll(List.of("--out", folder.resolve(out).toString()));
    all.addAll(flags);
    return frost(0, all.toArray(String[]::new));
  }
}
