package frost.cli.simulate;

import static frost.cli.InProcess.frost;
import static org.assertj.core.api.Assertions.assertThat;

import frost.cli.Frost;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArrivalsTest {
  @TempDir Path folder;

  private String simulate(int expected, String out, String... more) throws IOException {
    List<String> words = new ArrayList<>(List.of("simulate", "--out=" + folder.resolve(out)));
    for (String name : List.of("a", "b", "c")) {
      String rows = "x,y\n1,0\n2,1\n3,0\n" + name.charAt(0) % 7 + ",1\n";
      words.add("--data=" + Files.writeString(folder.resolve(name + ".csv"), rows));
    }
    words.addAll(List.of(more));
    return frost(expected, words.toArray(String[]::new));
  }

  @Test
  void theResultsNameWhoCounted() throws IOException {
    simulate(0, "open", "--label=y", "--open", "--arrive=c@1", "--crash=a@5", "--tick-interval=1s");
    simulate(0, "closed", "--label=y", "--sites=b,c");

    assertThat(Frost.json(folder.resolve("open/summary.json")).get("counted_agents"))
        .hasToString("[\"b\",\"c\"]");
    assertThat(
            Frost.distance(folder.resolve("open/model.json"), folder.resolve("closed/model.json")))
        .isLessThan(1e-7);
  }

  @Test
  void soDoThoseOfAStudy() throws IOException {
    assertThat(simulate(0, "out", "--describe=x", "--open", "--arrive=c@1", "--tick-interval=1s"))
        .contains("This result counts a, b, c.");
    assertThat(Frost.json(folder.resolve("out/summary.json")).get("counted_agents")).hasSize(3);
  }

  @Test
  void slipsAreExplained() throws IOException {
    assertThat(simulate(2, "out", "--label=y", "--arrive=c@1")).contains("Give --open");
    assertThat(simulate(2, "out", "--label=y", "--open", "--arrive=c@1+2s")).contains("no time");
    assertThat(
            simulate(
                2, "out", "--label=y", "--open", "--arrive=a@1", "--arrive=b@1", "--arrive=c@1"))
        .contains("every agent");
  }
}
