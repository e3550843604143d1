package frost.data.table;

import frost.data.LabelKind;
import frost.data.NumberSyntax;
import frost.data.SourceFile;
import frost.data.Text;
import frost.data.column.Column;
import frost.data.column.ColumnKinds;
import frost.data.column.Levels;
import frost.data.encoding.Role;
import frost.data.format.RawColumn;
import frost.data.formula.Arithmetic;
import frost.data.formula.Expression;
import frost.proto.v1.ReadOptions;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Computes the parts of a formula from one file's columns, for training and for held-out rows
 * alike.
 */
final class FormulaColumns {
  private final Function<String, RawColumn> file;
  private final Arithmetic.Inputs inputs;
  private final ColumnKinds kinds;
  private final int[] lines;

  private final SourceFile origin;
  private final Set<Expression> computed = new LinkedHashSet<>();

  /** {@code flag} is where the user wrote what is computed. */
  FormulaColumns(
      String flag,
      Function<String, RawColumn> file,
      int[] lines,
      ReadOptions options,
      SourceFile origin) {

    this.file = file;
    this.lines = lines;

    this.origin = origin;
    kinds = new ColumnKinds(origin, lines, options);
    inputs =
        new Arithmetic.Inputs(
            lines.length,
            name -> new FormulaCells(known(name), kinds, flag, options.getCaseSensitive()));
  }

  /**
   * Each step of what has been computed so far, one at a time, as each may be a long column. A
   * column that is only looked up, as in arm == "low", is no step, nor is one that is used as it
   * stands.
   */
  Stream<Column> steps() {
    return parts(computed.stream().filter(whole -> !whole.isColumn())).stream()
        .map(
            part ->
                Arithmetic.isText(part, inputs)
                    ? texts(part, part.name())
                    : new Column.Numeric(part.name(), Arithmetic.evaluate(part, inputs)));
  }

  /**
   * A comparison hides its column's values from the coordinator, which so cannot see a site's other
   * coding.
   */
  void warnOfAbsentValues() {
    for (Expression part : parts(computed.stream())) {
      if (!part.calls("==") && !part.calls("!=") && !part.calls("%in%")) continue;
      // Of all the sites, only one has a given name.
      if (SiteColumn.isAmong(part.columns()) || Arithmetic.testsForGap(part)) continue;
      double equal = part.calls("!=") ? 0 : 1;
      long rows = Arrays.stream(Arithmetic.evaluate(part, inputs)).filter(v -> v == equal).count();
      // Silence about a few rows would tell the job that somebody with that value is here.
      if (rows == 0 || origin.tooFew(rows))
        origin.warnOpenly(
            "the two sides of %s are equal in %s. Check that this file is coded as the formula expects."
                .formatted(
                    Text.quote(part.text()), origin.guarded() ? "few rows or none" : "no row"));
    }
  }

  /** A formula that chooses among values is taken to deal with such codes itself. */
  void warnOfGapCodes() {
    computed.stream()
        .filter(variable -> !variable.uses("ifelse"))
        .flatMap(variable -> parts(variable).filter(Expression::isColumn))
        .map(Expression::word)
        .distinct()
        .forEach(name -> kinds.warnOfGapCodes(file.apply(name)));
  }

  private List<Expression> parts(Stream<Expression> wholes) {
    Map<String, Expression> parts = new LinkedHashMap<>();
    wholes.flatMap(this::parts).forEach(part -> parts.putIfAbsent(part.text(), part));
    return List.copyOf(parts.values());
  }

  private Stream<Expression> parts(Expression whole) {
    if (whole.columns().isEmpty()) return Stream.of();
    boolean looksUp =
        whole.calls("%in%")
            || whole.calls("is.na")
            || (whole.kind() == Expression.Kind.OPERATOR
                && whole.arguments().stream()
                    .anyMatch(side -> side.kind() == Expression.Kind.STRING));
    return Stream.concat(
        Stream.of(whole),
        whole.operands().stream()
            .filter(operand -> !looksUp || !operand.bare().isColumn())
            .flatMap(this::parts));
  }

  private RawColumn known(String name) {
    RawColumn column = file.apply(name);
    if (SiteColumn.isUnknown(column))
      throw origin.refuseOpenly(
          "has no column 'site', and its rows have no agent yet whose name could be computed with."
              + " Give each site its own file, or --split by:COLUMN.");
    return column;
  }

  /**
   * The label of a formula. Adds any roles that come with it.
   *
   * @param mayBeShares whether fractions are shares of the trials that the weights give
   */
  Column label(Expression label, LabelKind kind, boolean mayBeShares, Map<Role, Column> roles) {
    if (label.calls("cbind")) return shares(label, roles);
    if (kind == LabelKind.SURVIVAL) return statuses(label, roles);
    if (mayBeShares && !isCategorical(label)) {
      Column.Numeric shares = numeric(label);
      if (Shares.take(shares, roles)) return shares;
    }
    if (kind.hasClasses()) return categories(label);
    return kind == LabelKind.COUNT
        ? kinds.notNegative(
            numeric(label), "This model needs counts; correct it, or choose another model.")
        : numeric(label);
  }

  /** A variable that is not a bare column. */
  Column computed(Expression variable) {
    return isCategorical(variable) ? categories(variable) : numeric(variable);
  }

  private boolean isCategorical(Expression variable) {
    return variable.isFactor() || variable.isLogical() || Arithmetic.isText(variable, inputs);
  }

  /** As in R, a value that is undefined counts as missing. */
  Column.Numeric numeric(Expression variable) {
    Column.Numeric column =
        new Column.Numeric(variable.name(), Arithmetic.evaluate(variable, inputs));
    note(variable, column);
    return column;
  }

  Column.Categorical categories(Expression variable) {
    Expression inner = variable.unfactored().bare();
    if (inner.isColumn()) return kinds.categories(file.apply(inner.word())).named(variable.name());
    if (Arithmetic.isText(inner, inputs)) {
      Column.Categorical column = texts(inner, variable.name());
      note(inner, column);
      return column;
    }
    DoubleFunction<String> spelling =
        inner.isLogical() ? truth -> truth == 0 ? "FALSE" : "TRUE" : NumberSyntax::spell;
    return Levels.of(variable.name(), numeric(inner).values(), spelling, origin);
  }

  private Column.Categorical texts(Expression variable, String name) {
    boolean verbatim = variable.columns().stream().map(file).anyMatch(RawColumn::verbatim);
    return Levels.of(name, Arithmetic.texts(variable, inputs), verbatim);
  }

  /** Remembers what was computed, and tells of the rows that only the computing made missing. */
  private void note(Expression variable, Column values) {
    computed.add(variable);
    BitSet undefined = new BitSet();
    for (int row = 0; row < lines.length; row++) {
      if (values.missing(row)) undefined.set(row);
    }
    if (undefined.isEmpty()) return;
    for (String name : variable.columns()) {
      undefined.andNot(file.apply(name).gaps());
    }
    if (undefined.isEmpty()) return;
    String what = Text.quote(variable.name());
    int count = undefined.cardinality();
    origin.checkDropped(count, "the undefined values of " + what);
    origin.warn(
        "%s is undefined in %s, first at line %d, and counts as missing there."
            .formatted(what, Text.count(count, "row"), lines[undefined.nextSetBit(0)]),
        what + " is undefined in " + origin.rows(count) + ", and counts as missing there.");
  }

  /** The label of cbind(successes, failures), which is the share of successes. Adds the trials. */
  private Column.Numeric shares(Expression label, Map<Role, Column> roles) {
    double[][] counts = new double[2][];
    Arrays.setAll(
        counts,
        side ->
            kinds
                .notNegative(
                    numeric(label.argument(side)),
                    "cbind() takes counts of successes and of failures; correct it.")
                .values());
    double[] trials = new double[lines.length];
    Arrays.setAll(trials, row -> counts[0][row] + counts[1][row]);
    roles.put(Role.TRIALS, new Column.Numeric(label.name(), trials));
    double[] shares = new double[lines.length];
    Arrays.setAll(
        shares,
        row ->
            trials[row] == 0 || Double.isInfinite(trials[row]) ? 0 : counts[0][row] / trials[row]);
    return new Column.Numeric(label.name(), shares);
  }

  /**
   * The label of Surv(time, status), which is the status, with true and false as 1 and 0. Adds the
   * times, and the starts of Surv(start, stop, status).
   */
  private Column.Categorical statuses(Expression label, Map<Role, Column> roles) {
    int last = label.arguments().size() - 1;
    Column.Numeric times = numeric(label.argument(last - 1));
    roles.put(Role.TIME, times);
    long negative = Arrays.stream(times.values()).filter(time -> time < 0).count();
    if (last == 2) roles.put(Role.START, starts(label.argument(0), times));
    else if (negative > 0)
      origin.warnOfRows(
          negative,
          "the time "
              + Text.quote(times.name())
              + " is negative in "
              + Text.count(negative, "row")
              + ", which count as the earliest. Look for swapped dates, or a code for a missing"
              + " cell.");
    Expression status = label.argument(last);
    if (status.isColumn()) {
      RawColumn raw = file.apply(status.word());
      if (kinds.asTruths(raw).isEmpty() && (raw.numberCount() == 0 || !raw.oddWords().isEmpty()))
        return kinds.categories(raw);
    }
    return Levels.of(status.name(), numeric(status).values(), NumberSyntax::spell, origin);
  }

  /** R drops a row that does not start before it stops, and with it perhaps an event. */
  private Column.Numeric starts(Expression start, Column.Numeric stops) {
    Column.Numeric starts = numeric(start);
    for (int row = 0; row < lines.length; row++) {
      if (starts.values()[row] >= stops.values()[row])
        throw origin.refuseOpenly(
            lines[row],
            "the start %s is not before the stop %s. Write Surv(start, stop, status) in that order, and correct such rows, or leave them out with a --subset in which the start is less than the stop."
                .formatted(Text.quote(starts.name()), Text.quote(stops.name())));
    }
    return starts;
  }

  /** Adds the sum of the offsets, if there are any. */
  void addOffsets(List<Expression> offsets, Map<Role, Column> roles) {
    if (offsets.isEmpty()) return;
    double[] sum = new double[lines.length];
    for (Expression offset : offsets) {
      double[] values = numeric(offset).values();
      Arrays.setAll(sum, row -> sum[row] + values[row]);
    }
    roles.put(
        Role.OFFSET,
        new Column.Numeric(
            offsets.stream()
                .map(Expression::text)
                .collect(Collectors.joining(" + ", "offset(", ")")),
            sum));
  }

  /** Adds a number for each combination of the variables' values, if there are any variables. */
  void addStrata(List<Expression> variables, Map<Role, Column> roles) {
    if (variables.isEmpty()) return;
    double[] strata = new double[lines.length];
    for (Expression variable : variables) {
      Column part =
          variable.isColumn() ? kinds.groups(file.apply(variable.word())) : categories(variable);
      Map<List<Double>, Integer> numbers = new HashMap<>();
      Arrays.setAll(
          strata,
          row ->
              part.missing(row) || Double.isNaN(strata[row])
                  ? Double.NaN
                  : numbers.computeIfAbsent(
                      List.of(strata[row], part.rank(row)), unseen -> numbers.size()));
    }
    roles.put(
        Role.STRATUM,
        new Column.Numeric(
            variables.stream()
                .map(Expression::text)
                .collect(Collectors.joining(", ", "strata(", ")")),
            strata));
  }
}
