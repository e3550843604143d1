package frost.data.formula;

import frost.proto.v1.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * The right side of a formula, multiplied out.
 *
 * @param variables those that some term uses, in the order of their first mention
 * @param terms each a set of positions in {@code variables}; main effects come first, then pairs,
 *     and so on
 * @param offsets the arguments of offset()
 * @param strata the arguments of strata()
 */
public record Terms(
    List<Expression> variables,
    List<BitSet> terms,
    boolean intercept,
    List<Expression> offsets,
    List<Expression> strata) {
  /**
   * Decides by R's rule which variables of each term get an indicator for every category. A
   * variable leaves out its first category if the rest of the term lies within an earlier term, or
   * is empty. Without a constant, the first categorical variable that would leave one out takes its
   * place.
   *
   * @param categorical by position in {@code variables}
   * @param constant whether the model has an intercept, or something that acts as one
   */
  public List<Term> coded(IntPredicate categorical, boolean constant) {
    List<Term> coded = new ArrayList<>();
    boolean constantLacks = !constant;
    for (int t = 0; t < terms.size(); t++) {
      Term.Builder term = Term.newBuilder();
      for (int variable : terms.get(t).stream().toArray()) {
        boolean all = false;
        if (categorical.test(variable)) {
          all = !restIsCovered(t, variable);
          if (constantLacks && !all) {
            all = true;
            constantLacks = false;
          }
        }
        term.addColumns(variable).addComplete(all);
      }
      coded.add(term.build());
    }
    return coded;
  }

  /** Each of the strata as a variable of categories, for the curves, which pool them over sites. */
  public List<Expression> strataAsVariables() {
    Map<String, Expression> distinct = new LinkedHashMap<>();
    for (Expression one : strata) {
      Expression call =
          new Expression(
              Expression.Kind.FUNCTION, "strata", List.of(one.unfactored()), one.position());
      distinct.put(call.text(), call);
    }
    return List.copyOf(distinct.values());
  }

  private boolean restIsCovered(int term, int variable) {
    int[] rest = terms.get(term).stream().filter(other -> other != variable).toArray();
    // The strata's baseline hazards stand for their main effect.
    return Arrays.stream(rest).allMatch(other -> variables.get(other).calls("strata"))
        || terms.subList(0, term).stream()
            .anyMatch(earlier -> Arrays.stream(rest).allMatch(earlier::get));
  }
}
