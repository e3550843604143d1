package frost.data.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import frost.core.BadInputException;
import frost.data.FormulaFacts;
import frost.data.LabelKind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
  /** The terms are those of R's terms(). */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "a + b * c; 1 a b c b:c",
        "a:b + b + a; 1 b a a:b",
        "(a + b + c)^2 - a:b; 1 a b c a:c b:c",
        "(a + b) * (c + d); 1 a b c d a:c a:d b:c b:d",
        "a * b * c; 1 a b c a:b a:c b:c a:b:c",
        "a^2 + a:a; 1 a",
        "a/b/c; 1 a a:b a:b:c",
        "a + b %in% a; 1 a a:b",
        "0 + a; a",
        "-1 + a; a",
        "a - 1 + 1; 1 a",
        "a - 0; 1 a",
        "a - (b - 1); 1 a",
        ". - p + log(q); 1 q log(q)",
        ".^2; 1 p q p:q",
        "a + offset(log(n)); 1 a",
        "`my col`:I(a**2+1/b); 1 my col:I(a^2 + 1/b)",
        "1; 1"
      })
  void expandsAsRDoes(String right, String expected) {
    assertThat(String.join(" ", terms(right))).isEqualTo(expected);
  }

  /**
   * Capitals are categorical, and a star marks a variable with all its indicators, as in R's
   * model.matrix().
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "A * B; A B A:B",
        "A:B; A*:B*",
        "A + A:B; A A*:B",
        "x + x:A; x x:A",
        "x:A; x:A*",
        "x + A + B - 1; x A* B",
        "A * B - 1; A* B A:B"
      })
  void aFactorGetsAllItsIndicatorsByRsRule(String right, String expected) {
    Terms terms =
        Formula.parse("y ~ " + right, LabelKind.NUMBER).terms(UnaryOperator.identity(), List.of());
    IntFunction<String> name = j -> terms.variables().get(j).name();
    assertThat(
            terms.coded(j -> !name.apply(j).equals("x"), terms.intercept()).stream()
                .map(
                    term ->
                        IntStream.range(0, term.getColumnsCount())
                            .mapToObj(
                                i ->
                                    name.apply(term.getColumns(i))
                                        + (term.getComplete(i) ? "*" : ""))
                            .collect(Collectors.joining(":")))
                .collect(Collectors.joining(" ")))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "y ~ a +; 8; ends too soon",
        "y ~ a b; 7; backquotes",
        "y ~ (a + b; 5; never closed",
        "y ~ a); 6; closes no bracket",
        "y ~ `a; 5; never closed",
        "y ~ a$b; 6; no meaning",
        "~ a; 1; label is missing",
        "y = a; 3; a ~",
        "y ~ system('ls'); 5; no function 'system'",
        "y ~ poly(x, 2); 5; I(x^2)",
        "y ~ a + 2; 9; only 0 and 1",
        "y ~ a^0.5; 7; whole number",
        "y ~ a:offset(n); 7; only be added",
        "y ~ a + y; 9; predict itself",
        "y ~ a + (1 | g); 12; random effects",
        "y ~ log(a, basis = 2); 12; no argument 'basis'",
        "y ~ I(a = 2); 7; write ==",
        "y ~ ns(a, df = 3); 5; Boundary.knots",
        "y ~ ns(a, knots = 9, Boundary.knots = 1:2); 5; between",
        "y ~ log(ns(a)); 9; term of its own",
        "y ~ cut(a, 3); 5; the breaks themselves",
        "y ~ cut(a, c(1, b)); 17; no column",
        "y ~ cut(a, 1:3, labels = 'u'); 5; 2 intervals",
        "y ~ cut(a, 1:1e9); 13; 10000 values",
        "y ~ log(cut(a, 1:3)); 9; labels = FALSE",
        "y ~ ifelse(a, 1); 5; lacks its argument 'no'",
        "y ~ a %in% c(1, 2); 7; inside I()",
        "y ~ I(a:b); 8; no arithmetic",
        "y ~ strata(g); 12; --model cox",
        "Surv(t, s) ~ a; 1; --model cox",
        "cbind(s, f) ~ a; 1; --model logistic"
      })
  void aMistakeIsShownWithItsPosition(String text, int position, String words) {
    assertThatThrownBy(() -> Formula.parse(text, LabelKind.NUMBER))
        .isInstanceOf(BadInputException.class)
        .hasMessageMatching(".*at character " + position + "\\b.*")
        .hasMessageContaining(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "a * factor(b) + I(c == 'u') + log(d, 10) + a %in% b + strata(g) + log(NA); false",
        "floor(log(d, 10)); true",
        "log(d, base = 3); true",
        "I(a %in% 1:2); true",
        "offset(ifelse(a, 1, 2)); true",
        "a * strata(g); true"
      })
  void knowsWhatTheSecondReleaseWouldMisread(String right, boolean beyond) {
    assertThat(FormulaFacts.of("Surv(t, s) ~ " + right, LabelKind.SURVIVAL).beyondSecondRelease())
        .isEqualTo(beyond);
  }

  @Test
  void depthLengthAndTermsHaveLimits() {
    assertThat(terms("(".repeat(Parser.DEPTH) + "a" + ")".repeat(Parser.DEPTH)))
        .containsExactly("1", "a");
    assertThat(
            FormulaFuzzer.check("y ~ I(a" + "+a".repeat(Parser.OPERATORS) + ")", LabelKind.NUMBER))
        .isTrue();
    assertThatThrownBy(() -> terms("(".repeat(100_000))).hasMessageContaining("50 deep");
    assertThatThrownBy(() -> terms("-".repeat(100_000))).hasMessageContaining("50 deep");
    assertThatThrownBy(() -> terms("a+".repeat(100_000))).hasMessageContaining("1000 operators");
    assertThatThrownBy(
            () ->
                terms(
                    IntStream.range(0, 40).mapToObj(j -> "x" + j).collect(Collectors.joining("*"))))
        .hasMessageContaining("10000 terms");
  }

  @Property(seed = "1", tries = 500)
  @Tag("slow")
  void theOperatorsObeyTheirAlgebra(@ForAll long seed) {
    Random random = new Random(seed);
    String a = randomTerms(random, 3);
    String b = randomTerms(random, 3);
    String c = randomTerms(random, 2);
    assertSameTerms(a + "*" + b, a + "+" + b + "+" + a + ":" + b);
    assertSameTerms(a + ":(" + b + "+" + c + ")", a + ":" + b + "+" + c + ":" + a);
    assertSameTerms(a + "^3", a + "*" + a + "*" + a);
    assertSameTerms(a + "+" + b + "-" + b, a + "-" + b);
  }

  @Property(seed = "2", tries = 5000)
  void anyTextIsAUsableFormulaOrRefusedWithAPosition(@ForAll long seed, @ForAll LabelKind kind) {
    Random random = new Random(seed);
    List<String> operands =
        List.of(
            "a",
            "b",
            "`c d`",
            ".",
            "0",
            "1",
            "2.5",
            "'u'",
            "TRUE",
            "log(a)",
            "factor(b)",
            "offset(a)",
            "I(a",
            "(b",
            "a)",
            "pmin(a",
            "ifelse(a, 'u'",
            "is.na(b)",
            "c(1, NA)",
            "c(0",
            "1:3",
            "cut(a",
            "cut(b, 0:2)",
            "right = F)",
            "strata(b)",
            "ns(a, knots = 1, Boundary.knots = c(0, 2))",
            "");
    List<String> signs =
        List.of("+", "+", "-", "*", ":", "^", "/", "==", "<", "&", "!", ",", "%in%", "~", " ");
    StringBuilder text =
        new StringBuilder(
                List.of("y", "cbind(s, n - s)", "Surv(t, s)", "log(y)").get(random.nextInt(4)))
            .append('~');
    for (int i = random.nextInt(5); i > 0; i--)
      text.append(operands.get(random.nextInt(operands.size())))
          .append(signs.get(random.nextInt(signs.size())));
    String formula = text + operands.get(random.nextInt(operands.size()));
    assertThatCode(() -> FormulaFuzzer.check(formula, kind)).as(formula).doesNotThrowAnyException();
    assertThatCode(() -> FormulaFuzzer.checkCondition(formula.split("~", 2)[1]))
        .as(formula)
        .doesNotThrowAnyException();
  }

  private static String randomTerms(Random random, int depth) {
    if (depth == 0 || random.nextInt(4) == 0)
      return String.valueOf((char) ('a' + random.nextInt(5)));
    return "("
        + randomTerms(random, depth - 1)
        + "++*:-".charAt(random.nextInt(5))
        + randomTerms(random, depth - 1)
        + ")";
  }

  private static void assertSameTerms(String one, String other) {
    Function<String, Set<Set<String>>> sets =
        right ->
            terms(right).stream().map(term -> Set.of(term.split(":"))).collect(Collectors.toSet());
    assertThat(sets.apply(one)).as(one).isEqualTo(sets.apply(other));
  }

  private static List<String> terms(String right) {
    Terms terms =
        Formula.parse("y ~ " + right, LabelKind.NUMBER)
            .terms(UnaryOperator.identity(), List.of("p", "q"));
    List<String> names = new ArrayList<>(terms.intercept() ? List.of("1") : List.of());
    for (BitSet term : terms.terms())
      names.add(
          term.stream()
              .mapToObj(j -> terms.variables().get(j).name())
              .collect(Collectors.joining(":")));
    return names;
  }
}
