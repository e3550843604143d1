package frost.cli.internal.wording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import frost.model.report.Estimate;
import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordingTest {
  private static Estimate estimate(double value, double reach) {
    return new Estimate("", 0, "x", value, reach / 2, 0, 0, value - reach, value + reach);
  }

  @ParameterizedTest
  @CsvSource({
    "0.000106372, 0.000035, 1.000106 1.000071 1.000141",
    "0.7, 0.3, 2.014 1.492 2.718",
    "0.30002, 0.3, 1.34989 1.00002 1.82216",
    "-3e-9, 1e-9, 0.99999999700 0.99999999600 0.99999999800",
    "800, 900, - 3.720e-44 -"
  })
  void aRatioShowsHowItDiffersFromOne(double log, double reach, String expected) {
    Figures.Interval ratio = Figures.ratio(estimate(log, reach));
    assertThat(ratio.middle() + " " + ratio.low() + " " + ratio.high()).isEqualTo(expected);
  }

  @Test
  void aNarrowIntervalHasTwoDifferentEnds() {
    assertThat(Figures.coefficient(estimate(491_234.56, 0.04), 6))
        .isEqualTo(new Figures.Interval("491234.560", "491234.520", "491234.600"));
  }

  @Test
  void roundingStaysWithinTheTolerance() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 2_000; i++) {
      double tolerance = Math.pow(10, random.nextDouble(-16, 0));
      double value = Math.pow(10, random.nextDouble(-12, 12));
      assertThat(Double.parseDouble(Figures.number(value, Figures.digitsFor(tolerance))))
          .isCloseTo(value, withinPercentage(100 * tolerance));
    }
  }

  @Test
  void namesThatWouldReadAlikeStayWhole() {
    assertThat(
            TerminalNames.of(List.of("ward-north-beds", "ward-south-beds", "room-north-cots"), 11))
        .containsExactly("ward-north-beds", "ward-south-beds", "room...cots");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{model:linear,l1:2,input:{label:y}} | Linear regression of y, as a lasso",
        "{model:logistic,l1:2,l2:1} | Logistic regression, as an elastic net",
        "{model:poisson,l2:1,bounds:a} | Poisson regression, with a ridge penalty, within bounds",
        "{model:cox} | Cox model of time to an event, stratified by site"
      })
  void theHeadlineUsesTheWordsOfTheField(String model, String expected) throws IOException {
    String json = model.replaceAll("[a-z]\\w*", "\"$0\"");
    assertThat(Headline.of(new ObjectMapper().readTree(json))).isEqualTo(expected);
  }
}
