package frost.agent.internal.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProgramLinesTest {
  private static final String OPENING =
      """
      agent a
      method RowStochastic - mine
      ready
      frost-objective 1
      dimension 2
      name u
      name v
      """;
  private static final List<String> WORDS =
      List.of(
          "",
          "\n",
          "-1",
          "0",
          "2",
          "0.5",
          "1e99",
          "nan",
          "-inf",
          "ready",
          "shared",
          "limits",
          "exactly",
          "evaluate",
          "respond",
          "hessian-entries",
          "error",
          "method");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "offers value hessian evaluate\nready\nevaluate 1 2 3 1 0 1\n",
        "shared 1 0\noffers hessian-entries\nready\ngradient 1 2\nhessian-entries 0 0 1 1 1 2\n",
        "limits 3 4\nexactly 0 1\noffers respond hessian\nready\ngradient 1 2\nhessian 1 0 1\n"
      })
  void damagedLinesAreUsedOrRefusedWithAReason(String rest) {
    assertThat(ProgramFuzzer.isUsable(OPENING + rest)).isTrue();
    Random random = new Random(1);
    for (int trial = 0; trial < 3_000; trial++) {
      String[] words = (OPENING + rest).split("(?<=\\s)|(?=\\s)", -1);
      for (int k = random.nextInt(3); k >= 0; k--)
        words[random.nextInt(words.length)] = WORDS.get(random.nextInt(WORDS.size()));
      String damaged = String.join("", words);
      assertThatCode(() -> ProgramFuzzer.isUsable(damaged)).as(damaged).doesNotThrowAnyException();
    }
  }
}
