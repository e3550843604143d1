package frost.data.formula;

import frost.core.BadInputException;
import frost.data.Text;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The computations that a site's --terms file lets a job ask for. */
public final class AllowedTerms {
  /** These give a value its role in the model, and compute nothing. */
  private static final List<String> WRAPPERS =
      List.of("I", "factor", "strata", "offset", "Surv", "cbind");

  private static final Pattern MARK = Pattern.compile("(?s)--(na|column-na)\\s+(.+)");

  private final Set<String> allowed = new HashSet<>();
  private final Set<String> offsets = new HashSet<>();
  private final Set<Set<String>> products = new HashSet<>();
  private final Set<String> marks = new HashSet<>();

  /**
   * From the file's lines: a term, a condition or a flag with one mark on each, or nothing, or a
   * comment after #.
   *
   * @param file names the file in a message
   */
  public AllowedTerms(List<String> lines, String file) {
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (Text.tidy(line).isEmpty() || Text.tidy(line).startsWith("#")) continue;
      if (MARK.matcher(Text.tidy(line)).matches()) {
        marks.add(markKey(line));
        continue;
      }
      FormulaText source = new FormulaText(file + ", line " + (i + 1) + ",", line);
      Expression whole = new Parser(source).rest();
      List<Expression> factors = factors(whole);
      if (factors.size() > 1) products.add(keys(factors));
      if (whole.calls("offset")) whole.arguments().forEach(inner -> offsets.add(key(inner.bare())));
      for (Expression term : factors.stream().flatMap(one -> unwrapped(one).stream()).toList()) {
        Formula.checkVariable(term, source);

        // A column's own line allows it as a subset.
        if (!term.isColumn() || (factors.size() == 1 && !whole.calls("offset")))
          allowed.add(key(term));
      }
    }
  }

  /** Refuses variables with a computation that no line allows. */
  public void checkValues(List<Expression> variables) {
    refuse(
        "term",
        variables.stream()
            .flatMap(variable -> unwrapped(variable).stream())
            .filter(term -> !term.isColumn() && !allowed.contains(key(term)))
            .map(Expression::text));
  }

  /**
   * A model takes an offset's exponential, in which the largest value outweighs all others. So only
   * a log needs no line as an offset.
   */
  public void checkOffsets(List<Expression> asked) {
    Set<String> seen = new HashSet<>();
    for (Expression offset : asked) {
      Expression bare = offset.bare();
      boolean plainLog = bare.calls("log") && bare.arguments().size() == 1;
      if (!seen.add(key(bare)) || !(plainLog || offsets.contains(key(bare))))
        refuse("term", Stream.of("offset(" + offset.text() + ")"));
    }
  }

  /** A column that is in two of a term's factors makes a power, which needs a line. */
  public void checkProduct(List<Expression> factors) {
    List<String> columns =
        factors.stream()
            .flatMap(factor -> factor.columns().stream().map(Text::nameKey).distinct())
            .toList();
    if (Set.copyOf(columns).size() == columns.size()
        || (keys(factors).size() == factors.size() && products.contains(keys(factors)))) return;
    refuse(
        "term",
        Stream.of(factors.stream().map(AllowedTerms::written).collect(Collectors.joining(":"))));
  }

  /** Even a bare column needs a line to serve as a subset. */
  public void checkSubset(Expression condition) {
    if (!allowed.contains(key(condition.bare()))) refuse("subset", Stream.of(condition.text()));
  }

  /** For lines such as {@code --column-na age=-9}. */
  public void checkMarks(List<String> lines) {
    refuse("mark", lines.stream().filter(line -> !marks.contains(markKey(line))));
  }

  private static void refuse(String what, Stream<String> unlisted) {
    List<String> texts = unlisted.distinct().toList();
    if (texts.isEmpty()) return;
    throw new BadInputException(
        "This site's --terms does not list the %s '%s'. Leave it out, or ask the site to add it."
            .formatted(
                texts.size() == 1 ? what : what + "s",
                Text.printable(String.join("', '", texts), 500)));
  }

  private static String markKey(String line) {
    return Text.tidy(line).replaceFirst("\\s+", " ").replaceFirst("\\s*=\\s*", "=");
  }

  private static List<Expression> factors(Expression term) {
    return term.calls(":")
        ? term.arguments().stream().flatMap(side -> factors(side).stream()).toList()
        : List.of(term);
  }

  private static Set<String> keys(List<Expression> factors) {
    return factors.stream().map(AllowedTerms::written).collect(Collectors.toSet());
  }

  /** A spline's features go by the spline. */
  private static String written(Expression factor) {
    return key(factor.kind() == Expression.Kind.BASIS ? factor.argument(0) : factor);
  }

  /** An accent may be saved apart from its letter. */
  private static String key(Expression term) {
    return Text.tidy(term.text());
  }

  private static List<Expression> unwrapped(Expression term) {
    boolean wraps =
        switch (term.kind()) {
          case BRACKETS, NAMED, BASIS -> true;
          default -> WRAPPERS.stream().anyMatch(term::calls);
        };
    if (!wraps) return List.of(term);
    return term.arguments().stream().flatMap(inner -> unwrapped(inner).stream()).toList();
  }
}
