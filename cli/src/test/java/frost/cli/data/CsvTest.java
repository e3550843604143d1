package frost.cli.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTest {
  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+A1", "-A1", "@SUM(A1)", "  =1", "-1+A1", "\uff1d1"})
  void textCannotStartAFormula(String text) {
    assertThat(row(csv -> csv.text(text))).isEqualTo("'" + text + "\n");
  }

  @Test
  void norCanItWhereASpreadsheetSplitsCellsOtherwise() {
    assertThat(row(csv -> csv.text("a;=1").text("b\t@c").text("d\n=1")))
        .isEqualTo("a;'=1,b\t'@c,\"d\n'=1\"\n");
  }

  @Test
  void ordinaryTextIsOnlyQuoted() {
    assertThat(row(csv -> csv.text("-1").text("sex=male").text("a,\"b\"").text("").number(7L)))
        .isEqualTo("-1,sex=male,\"a,\"\"b\"\"\",,7\n");
  }

  @Property(seed = "1", tries = 500)
  void numbersReadBackExactly(@ForAll long bits) {
    for (double number : new double[] {Double.longBitsToDouble(bits), Double.NEGATIVE_INFINITY}) {
      assertThat(Double.valueOf(row(csv -> csv.number(number)))).isEqualTo(Double.valueOf(number));
    }
  }

  private static String row(Consumer<Csv> cells) {
    StringWriter out = new StringWriter();
    try (Csv csv = Csv.to(out)) {
      cells.accept(csv);
      csv.endRow();
    }
    return out.toString();
  }
}
