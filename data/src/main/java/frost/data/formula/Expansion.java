package frost.data.formula;

import frost.data.formula.Expression.Kind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Multiplies out the right side of one formula. A term is a set of variables. */
final class Expansion {
  /** The most terms at any stage of the expansion. */
  static final int TERMS = 10_000;

  /** Bounds the time for products whose terms mostly coincide, such as high powers. */
  private static final int PRODUCTS = 100 * TERMS;

  private final FormulaText text;
  private final UnaryOperator<String> spelling;
  private final List<String> others;
  private final List<Expression> variables = new ArrayList<>();
  private final Map<String, Integer> positions = new HashMap<>();
  private final Map<String, Expression> offsets = new LinkedHashMap<>();
  private final List<Expression> strata = new ArrayList<>();
  private boolean intercept = true;
  private long products;

  /** How a part of the formula is used by what surrounds it. */
  private record Use(boolean added, boolean alone) {}

  Expansion(FormulaText text, UnaryOperator<String> spelling, List<String> others) {
    this.text = text;
    this.spelling = spelling;
    this.others = others;
  }

  Terms of(Expression label, Expression predictors) {
    List<BitSet> terms = new ArrayList<>(expand(predictors, new Use(true, true)));
    terms.sort(Comparator.comparingInt(BitSet::cardinality));
    Integer own = positions.get(spelled(label).text());
    if (own != null && terms.contains(single(own)))
      throw text.mistake(
          variables.get(own).position(),
          "the label cannot predict itself. Leave it out of the terms.");
    // A stratum has a baseline hazard in place of a coefficient.
    terms.removeIf(term -> term.stream().allMatch(j -> variables.get(j).calls("strata")));
    // The features of a spline take its place among the variables.
    List<Integer> kept = new ArrayList<>();
    for (int j : union(terms).stream().toArray())
      features(j).forEach(feature -> kept.add(feature.nextSetBit(0)));
    int[] places = new int[variables.size()];
    for (int place = 0; place < kept.size(); place++) places[kept.get(place)] = place;
    terms = withSplinesApart(terms, predictors);
    terms.replaceAll(
        term -> {
          BitSet renumbered = new BitSet();
          term.stream().forEach(variable -> renumbered.set(places[variable]));
          return renumbered;
        });
    return new Terms(
        kept.stream().map(variables::get).toList(),
        terms,
        intercept,
        List.copyOf(offsets.values()),
        strata);
  }

  /** A term with a spline becomes one term for each of the spline's features. */
  private List<BitSet> withSplinesApart(List<BitSet> terms, Expression predictors) {
    List<BitSet> apart = new ArrayList<>();
    for (BitSet term : terms) {
      Set<BitSet> products = Set.of(new BitSet());
      for (int j : term.stream().toArray()) products = product(features(j), products, predictors);
      apart.addAll(products);
      checkSize(apart.size(), predictors);
    }
    return apart;
  }

  private Set<BitSet> features(int variable) {
    Expression spline = variables.get(variable);
    if (!spline.calls("ns")) return Set.of(single(variable));
    Set<BitSet> features = new LinkedHashSet<>();
    int count = new NaturalSpline(Arguments.of(spline)).features();
    for (int k = 1; k <= count; k++)
      features.add(term(new Expression(Kind.BASIS, "" + k, List.of(spline), spline.position())));
    return features;
  }

  private Set<BitSet> expand(Expression part, Use use) {
    if (part.kind() == Kind.BRACKETS) return expand(part.argument(0), use);
    if (joinsTerms(part)) return operate(part, use);
    Set<BitSet> terms = new LinkedHashSet<>();
    if (part.kind() == Kind.NUMBER) {
      double number = Constants.value(part);
      if (number != 0 && number != 1)
        throw text.mistake(
            part.position(),
            "only 0 and 1 can be terms. Put arithmetic inside I(), and a column's name in"
                + " backquotes.");
      intercept = (number == 1) == use.added;
    } else if (part.kind() == Kind.DOT) {
      checkSize(others.size(), part);
      for (String name : others) terms.add(term(Expression.column(name)));
    } else if (part.calls("strata") && use.added && !use.alone && part.arguments().size() == 1) {
      special(part, new Use(true, true));
      terms.add(term(part));
    } else if (part.calls("offset") || part.calls("strata")) {
      special(part, use);
    } else {
      if (part.calls("|") && part.argument(0).columns().isEmpty())
        throw text.mistake(
            part.position(), "random effects are not available. Use factor() or --cluster.");
      if (part.kind() == Kind.OPERATOR)
        throw text.mistake(part.position(), "a comparison is no term. Put it inside I().");
      Formula.checkVariable(part, text);
      terms.add(term(spelled(part)));
    }
    return terms;
  }

  /** Before a list of values, %in% is a comparison. */
  private static boolean joinsTerms(Expression part) {
    if (!part.calls("%in%")) return part.kind() == Kind.OPERATOR && !part.isLogical();
    Expression right = part.argument(1);
    return !right.calls("c")
        && right.parts().stream().anyMatch(inner -> inner.isColumn() || inner.kind() == Kind.DOT);
  }

  private Set<BitSet> operate(Expression part, Use use) {
    boolean unary = part.arguments().size() == 1;
    Use inner = part.calls("+") || part.calls("-") ? use : new Use(use.added, false);
    Set<BitSet> left = unary ? new LinkedHashSet<>() : expand(part.argument(0), inner);
    if (part.calls("^")) return power(left, part);
    Set<BitSet> right =
        expand(part.argument(unary ? 0 : 1), part.calls("-") ? new Use(!use.added, false) : inner);
    switch (part.word()) {
      case "+" -> left.addAll(right);
      case "-" -> left.removeAll(right);
      case ":" -> left = product(left, right, part);
      case "%in%" -> left = product(left, Set.of(union(right)), part);
      case "/" -> left.addAll(product(Set.of(union(left)), right, part));
      default -> {
        Set<BitSet> interactions = product(left, right, part);
        left.addAll(right);
        left.addAll(interactions);
      }
    }
    checkSize(left.size(), part);
    return left;
  }

  private Set<BitSet> power(Set<BitSet> base, Expression part) {
    Expression exponent = part.argument(1);
    double power = exponent.kind() == Kind.NUMBER ? Constants.value(exponent) : 0;
    if (power < 1 || power != Math.rint(power))
      throw text.mistake(
          exponent.position(),
          "terms can only be raised to a whole number, 1 or more. For a power of a column, write"
              + " I(x^0.5).");
    Set<BitSet> terms = base;
    for (int k = 1; k < Math.min(power, base.size()); k++) terms = product(base, terms, part);
    return terms;
  }

  private Set<BitSet> product(Set<BitSet> left, Set<BitSet> right, Expression part) {
    products += (long) left.size() * right.size();
    if (products > PRODUCTS)
      throw text.mistake(
          part.position(),
          "it takes more than "
              + PRODUCTS
              + " products to multiply out, the limit. Ask for fewer interactions.");
    Set<BitSet> terms = new LinkedHashSet<>();
    for (BitSet first : left) {
      for (BitSet second : right) {
        terms.add(union(List.of(first, second)));
        checkSize(terms.size(), part);
      }
    }
    return terms;
  }

  private void special(Expression call, Use use) {
    if (!use.alone)
      throw text.mistake(
          call.position(),
          call.word()
              + (call.calls("strata")
                  ? "() cannot be subtracted, and takes one argument in an interaction."
                  : "() can only be added, with +. Move it out of the interaction or the"
                      + " subtraction."));
    if (call.calls("offset") && call.arguments().size() != 1)
      throw text.mistake(call.position(), "offset() takes one argument.");
    for (Expression argument : call.arguments()) {
      if (call.calls("offset")) {
        Computable.check(argument, text);
        offsets.put(argument.text(), argument);
      } else {
        Computable.check(argument.unfactored(), true, text);
        Formula.checkVariable(argument, text);
        if (strata.stream().map(Expression::text).noneMatch(argument.text()::equals))
          strata.add(argument);
      }
    }
  }

  private void checkSize(int terms, Expression part) {
    if (terms > TERMS)
      throw text.mistake(
          part.position(),
          "it has more than "
              + TERMS
              + " terms, the limit. Ask for fewer interactions, or give --label in place of a"
              + " formula.");
  }

  private Expression spelled(Expression variable) {
    return variable.isColumn()
        ? new Expression(
            Kind.COLUMN, spelling.apply(variable.word()), List.of(), variable.position())
        : variable;
  }

  private BitSet term(Expression variable) {
    int position = positions.computeIfAbsent(variable.text(), key -> variables.size());
    if (position == variables.size()) variables.add(variable);
    return single(position);
  }

  private static BitSet single(int variable) {
    BitSet term = new BitSet();
    term.set(variable);
    return term;
  }

  private static BitSet union(Collection<BitSet> terms) {
    BitSet union = new BitSet();
    terms.forEach(union::or);
    return union;
  }
}
