package frost.data.table;

import frost.data.FormulaWords;
import frost.data.LabelKind;
import frost.data.SourceFile;
import frost.data.Text;
import frost.data.column.Column;
import frost.data.column.ColumnKinds;
import frost.data.encoding.ColumnFeatures;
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

  private final ColumnKinds kinds;
  private final FormulaColumns computing;

  private final ReadOptions options;
  private final SourceFile origin;

  FormulaVariables(Formula formula, GridColumns columns, ReadOptions options, SourceFile origin) {
    this.formula = formula;
    this.columns = columns;
    this.options = options;
    this.origin = origin;
    kinds = columns.kinds();
    flag = FormulaWords.flag(options);
    computing = columns.computing(flag);
  }

  RawColumn raw(String name) {
    return columns.usable(columns.get(flag, name));
  }

  /** The label, where it is more than a column as it stands. Adds any roles that come with it. */
  Column computedLabel(LabelKind kind, Map<Role, Column> roles, Description.Builder notes) {
    Expression label = formula.label();
    if (formula.countsTrials()) label.arguments().forEach(side -> notes.addCounted(side.name()));
    Column column = computing.label(label, kind, Shares.possible(kind, options), roles);
    if (column instanceof Column.Categorical classes && !label.calls("factor"))
      kinds.refuseIdentifier(classes);
    return column;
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
        formula.hasDot() ? columns.others(taken).stream().map(RawColumn::name).toList() : List.of();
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
      Column column = columns.feature(raw, notes);
      if (column instanceof Column.Numeric) kinds.warnOfOddNumbers(raw);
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
