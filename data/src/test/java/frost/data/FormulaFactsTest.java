package frost.data;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaFactsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        "false;seen == '2020-01-31'",
        "false;seen %in% c('2020-01-31')",
        "true;seen <= '2020-01-31'",
        "true;seen == ''"
      })
  void agentsOfTheThirdReleaseKeepTheSubsetsThatTheyKnow(boolean refused, String subset) {
    assertThat(FormulaFacts.isRefusedByThirdRelease(subset)).isEqualTo(refused);
  }
}
