package frost.data.table;

import frost.data.FormulaWords;
import frost.data.LabelKind;
import frost.data.SourceFile;
import frost.data.Text;
import frost.data.column.Column;
import frost.data.column.ColumnKinds;
import frost.data.encoding.ColumnFeatures;
import frost.data.encoding.Labels;
import frost.data.encoding.Role;
import frost.data.format.RawColumn;
import frost.data.formula.Arithmetic;
import frost.data.formula.Expression;
import frost.data.formula.Formula;
import frost.data.formula.Terms;
import frost.proto.v1.ColumnOutline;
import frost.proto.v1.Description;
import frost.proto.v1.ReadOptions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Applies a formula to a training table. It reads only the columns that the formula uses. */
final class FormulaVariables {
  private final Formula formula;
  private final String flag;
  private final GridColumns columns;
  private final BitSet declared;
  private final ColumnKinds kinds;
  private final FormulaColumns computing;
  private final int[] lines;
  private final ReadOptions options;
  private final SourceFile origin;

  /** {@code declared} are the columns that flags say hold categories. */
  FormulaVariables(
      Formula formula,
      GridColumns columns,
      BitSet declared,
      int[] lines,
      ReadOptions options,
      SourceFile origin) {
    this.formula = formula;
    this.columns = columns;
    this.declared = declared;
    this.lines = lines;
    this.options = options;
    this.origin = origin;
    kinds = new ColumnKinds(origin, lines, options);
    flag = FormulaWords.flag(options);
    computing =
        new FormulaColumns(
            flag, name -> columns.get(columns.required(flag, name)), lines, options, origin);
  }

  RawColumn raw(String name) {
    RawColumn column = columns.get(columns.required(flag, name));
    columns.checkUsable(column, "out of " + flag);
    return column;
  }

  boolean isDeclared(String name) {
    return declared.get(columns.required(flag, name));
  }

  /** The label, where it is more than a column as it stands. Adds any roles that come with it. */
  Column computedLabel(LabelKind kind, Map<Role, Column> roles, Description.Builder notes) {
    Expression label = formula.label();
    if (formula.countsTrials()) {
      notes.addCounted(label.argument(0).name()).addCounted(label.argument(1).name());
      return computing.shares(label, roles);
    }
    if (Shares.possible(kind, options)
        && !label.isFactor()
        && !label.isLogical()
        && !Arithmetic.isText(label, computing)) {
      Column.Numeric shares = computing.numeric(label);
      if (Shares.take(shares, roles)) return shares;
    }
    if (kind.hasClasses()) {
      Column.Categorical classes =
          kind == LabelKind.SURVIVAL
              ? computing.statuses(label, roles)
              : computing.categories(label);
      if (!label.calls("factor")) kinds.refuseIdentifier(classes);
      return classes;
    }
    Column.Numeric numbers = computing.numeric(label);
    if (kind == LabelKind.COUNT)
      Labels.refuseNegative(
          numbers, lines, "This model needs counts; correct it, or choose another model.", origin);
    return numbers;
  }

  /**
   * A column for each variable of the terms. Adds the offsets and strata to {@code roles}, and the
   * terms to {@code notes}.
   *
   * @param taken the columns that a dot does not stand for, besides the label's
   */
  ColumnFeatures features(
      LabelKind kind,
      BitSet taken,
      SitePolicy policy,
      Map<Role, Column> roles,
      Description.Builder notes) {
    taken.or(columns.positions(formula.label().columns()));
    List<String> others =
        formula.hasDot()
            ? columns.others(taken, declared).stream().map(RawColumn::name).toList()
            : List.of();
    Terms terms = formula.terms(columns::spelling, others);
    // Only now is it known what a dot stands for.
    terms
        .terms()
        .forEach(
            term -> policy.checkProduct(term.stream().mapToObj(terms.variables()::get).toList()));
    List<Column> features = new ArrayList<>();
    Set<String> names = new HashSet<>();
    List<Expression> variables = new ArrayList<>(terms.variables());
    if (options.getStudy().hasSurvival()) variables.addAll(terms.strataAsVariables());
    for (Expression variable : variables) {
      if (!names.add(variable.name()))
        throw origin.refuseOpenly(
            "has a column called "
                + Text.quote(variable.name())
                + ", which "
                + flag
                + " also computes. Leave one of them out.");
      features.add(variable(variable, notes));
    }
    computing.addOffsets(terms.offsets(), roles);
    if (!options.getStudy().hasSurvival()) computing.addStrata(terms.strata(), roles);
    computing.warnOfAbsentValues();
    computing.warnOfGapCodes();
    // A Cox model's baseline hazard takes the place of an intercept.
    boolean survival = kind == LabelKind.SURVIVAL;
    notes
        .addAllTerms(
            terms.coded(
                j -> features.get(j) instanceof Column.Categorical, terms.intercept() || survival))
        .setNoIntercept(!terms.intercept() || survival)
        .addAllUnmatched(columns.unmatched(formula.columns()));
    return new ColumnFeatures(features);
  }

  /** The steps of the arithmetic so far, one at a time, as each may be a long column. */
  Stream<Column> intermediateValues() {
    return computing.steps();
  }

  private Column variable(Expression variable, Description.Builder notes) {
    ColumnOutline.Builder outline = notes.addColumnsBuilder().setComputed(!variable.isColumn());
    if (variable.isColumn()) {
      RawColumn raw = raw(variable.word());
      Column column = isDeclared(variable.word()) ? kinds.categories(raw) : kinds.feature(raw);
      if (column instanceof Column.Numeric) kinds.warnOfOddNumbers(raw);
      Codings.noteSpellings(column, raw, notes);
      return column;
    }
    Column column = computing.computed(variable);
    List<String> order = Arithmetic.order(variable.unfactored());
    outline.addAllOrder(order);
    if (column instanceof Column.Categorical text && order.isEmpty() && !variable.isFactor())
      kinds.refuseRevealing(text);
    if (variable.isFactor()) {
      Expression inner = variable.unfactored();
      outline.setStem(inner.name());
      if (inner.isColumn()) Codings.noteSpellings(column, raw(inner.word()), notes);
    }
    return column;
  }
}
