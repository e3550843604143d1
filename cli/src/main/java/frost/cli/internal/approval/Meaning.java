package frost.cli.internal.approval;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import frost.coordinator.internal.Bounds;
import frost.core.Numbers;
import frost.data.ColumnNames;
import frost.data.LabelKind;
import frost.data.ReadKeys;
import frost.data.Text;
import frost.data.formula.Expression;
import frost.data.formula.Formula;
import frost.data.formula.Terms;
import frost.model.file.StartText;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Study;
import frost.proto.v1.Term;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A plan without its spelling. Two plans with equal meanings compute the same at this site. It
 * starts from every field as it stands and only then makes known ones plain, so a doubt leaves two
 * plans unequal.
 */
final class Meaning {
  private final List<String> header;
  private final ColumnNames columns;

  /** Only the names of the site's columns can tell whether Age and age are the same. */
  Meaning(List<String> header) {
    this.header = header;
    columns = new ColumnNames(header);
  }

  /** By key or field. The sites are no part of it. */
  Map<String, Object> of(Plan plan) {
    Map<String, Object> meaning = new HashMap<>();
    ReadOptions read = plan.read();
    ReadKeys.all(read).forEach((key, values) -> meaning.put(key, reading(key, values, plan)));
    meaning.put("unknown", read.getUnknownFields());
    if (read.hasStudy()) meaning.put("study", read.getStudy().getUnknownFields());
    plan.settings().forEach((key, value) -> meaning.put("--" + key, setting(key, value)));
    if (!plan.read().getModel().equals("huber")) meaning.remove("--huber-delta");
    return meaning;
  }

  private static Object setting(String key, String value) {
    return switch (key) {
      case "l2", "l1", "huber-delta", "tolerance", "momentum" -> number(value);
      case "step" -> Stream.of(value.split("[:,]")).map(Meaning::number).toList();
      case "bounds" -> new Bounds(value).toString();
      case "start" -> StartText.parse(value, "--start").content();
      case "mixing" -> value.equals("exact") ? "auto" : value;
      default -> value;
    };
  }

  /** Adding zero turns -0 into 0. */
  private static Object number(String text) {
    return text.strip().matches("[-+]?[0-9.]+([eE][-+]?[0-9]+)?")
        ? (Object) (Numbers.parse(text, "A number of the job") + 0.0)
        : text;
  }

  private Object reading(String key, List<String> values, Plan plan) {
    ReadOptions read = plan.read();
    Study.Score score = read.getStudy().getScore();
    UnaryOperator<String> value = text -> Text.wordKey(text, read.getCaseSensitive());
    return switch (key) {
      case "label", "weight", "cluster", "ignore", "categorical", "codes", "describe", "by" ->
          set(values, this::column);
      case "na" -> Set.copyOf(values);
      case "positive" -> set(values, value);
      case "reference" -> pairs(values, value);
      case "levels" -> pairs(values.stream().flatMap(Meaning::singly).toList(), value);
      case "column-na" ->
          read.getColumnNaList().stream()
              .flatMap(
                  one ->
                      one.getMarksList().stream()
                          .map(mark -> List.of(column(one.getColumn()), mark)))
              .collect(toSet());
      case "subset" -> expression(plan.subset());
      case "formula" -> formula(plan);
      case "score" ->
          List.of(
              score.getModel(), score.getCoefficientsList().stream().map(x -> x + 0.0).toList());
      default -> values;
    };
  }

  /** As the site's file spells it. */
  private String column(String name) {
    List<Integer> found = columns.all(name);
    return found.size() == 1 ? header.get(found.get(0)) : name;
  }

  private static Set<String> set(List<String> texts, UnaryOperator<String> plain) {
    return texts.stream().map(plain).collect(toSet());
  }

  /** COLUMN=A,B as COLUMN=A and COLUMN=B, unless quotes or brackets may hold a comma. */
  private static Stream<String> singly(String list) {
    String[] sides = list.split("=", -1);
    if (sides.length != 2 || sides[1].matches("(?s).*[\"(\\[].*")) return Stream.of(list);
    return Stream.of(sides[1].split(",", -1)).map(value -> sides[0] + "=" + value);
  }

  /** Of COLUMN=A,B. With a second equals sign, it is not known where the name ends. */
  private Set<Object> pairs(List<String> texts, UnaryOperator<String> value) {
    return texts.stream()
        .<Object>map(
            text -> {
              String[] sides = text.split("=", -1);
              return sides.length != 2
                  ? text
                  : List.of(
                      column(sides[0].strip()),
                      Stream.of(sides[1].split(",", -1)).map(value).toList());
            })
        .collect(toSet());
  }

  /** The terms multiplied out, so that a*b is b + a + b:a. */
  private Object formula(Plan plan) {
    Formula formula = plan.formula();
    // What a dot stands for depends on the other flags and on the cells.
    if (formula.hasDot()) return formula.toString();
    Terms terms = formula.terms(this::column, List.of());
    List<Object> products =
        terms.coded(variable -> true, true).stream().map(term -> product(term, terms)).toList();
    // Order decides which categories stand in for a missing intercept, and places a start's
    // numbers.
    String start = plan.text("start");
    boolean ordered =
        (!terms.intercept() && plan.label() != LabelKind.SURVIVAL)
            || (!start.isEmpty() && !StartText.isModel(start));
    return List.of(
        expression(formula.label()),
        terms.intercept(),
        ordered ? List.of(products, expressions(terms.variables())) : bag(products),
        bag(expressions(terms.offsets())),
        bag(expressions(terms.strata())),
        set(formula.columns(), this::column));
  }

  private Object product(Term term, Terms terms) {
    return bag(
        IntStream.range(0, term.getColumnsCount())
            .<Object>mapToObj(
                k ->
                    List.of(
                        expression(terms.variables().get(term.getColumns(k))), term.getComplete(k)))
            .toList());
  }

  private Object expression(Expression part) {
    if (part.kind() == Expression.Kind.BRACKETS) return expression(part.argument(0));
    if (part.isColumn()) return column(part.word());
    if (part.calls("&") || part.calls("|"))
      return List.of(part.word(), bag(expressions(operands(part, part.word()))));
    // The order of two operands changes no bit, as that of three could.
    if (Stream.of("+", "*", "==", "!=").anyMatch(part::calls))
      return List.of(part.word(), bag(expressions(part.arguments())));
    if (part.calls(">") || part.calls(">="))
      return List.of(
          part.kind(),
          part.word().replace('>', '<'),
          expressions(List.of(part.argument(1), part.argument(0))));
    if (part.calls("%in%") && part.argument(1).calls("c"))
      return List.of(
          part.word(),
          expression(part.argument(0)),
          bag(expressions(part.argument(1).arguments())));
    return List.of(
        part.kind(),
        // An editor may save an accent apart from its letter.
        part.kind() == Expression.Kind.NUMBER
            ? number(part.word())
            : Normalizer.normalize(part.word(), Normalizer.Form.NFC),
        expressions(part.arguments()));
  }

  /** Of a chain such as a &amp; (b &amp; c). */
  private static List<Expression> operands(Expression part, String operator) {
    if (part.kind() != Expression.Kind.BRACKETS && !part.calls(operator)) return List.of(part);
    return part.arguments().stream().flatMap(inner -> operands(inner, operator).stream()).toList();
  }

  private List<Object> expressions(List<Expression> parts) {
    return parts.stream().map(this::expression).toList();
  }

  /** Forgets the order, but not how often each occurs. */
  private static Map<Object, Long> bag(List<Object> items) {
    return items.stream().collect(groupingBy(item -> item, counting()));
  }
}
