package frost.data.formula;

import frost.data.Text;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The computations that a site's --terms file lets a job ask for. */
public final class AllowedTerms {
  /** These give a value its role in the model, and compute nothing. */
  private static final List<String> WRAPPERS =
      List.of("I", "factor", "strata", "offset", "Surv", "cbind");

  private final Set<String> allowed = new HashSet<>();

  /**
   * From the file's lines: a term or a condition on each, or nothing, or a comment after #.
   *
   * @param file names the file in a message
   */
  public AllowedTerms(List<String> lines, String file) {
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (Text.tidy(line).isEmpty() || Text.tidy(line).startsWith("#")) continue;
      FormulaText source = new FormulaText(file + ", line " + (i + 1) + ",", line);
      for (Expression term : unwrapped(new Parser(source).rest())) {
        Formula.checkVariable(term, source);
        allowed.add(key(term));
      }
    }
  }

  /** The first computation in the variable that no line allows. */
  public Optional<String> missing(Expression variable) {
    return unwrapped(variable).stream()
        .filter(term -> !term.isColumn())
        .filter(term -> !allowed.contains(key(term)))
        .map(Expression::text)
        .findFirst();
  }

  /** Even a bare column needs a line to serve as a subset. */
  public boolean allowsSubset(Expression condition) {
    return allowed.contains(key(condition.bare()));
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
