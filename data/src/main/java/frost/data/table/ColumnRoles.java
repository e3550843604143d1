package frost.data.table;

import frost.core.BadInputException;
import frost.data.ColumnNames;
import frost.data.LabelKind;
import frost.data.SourceFile;
import frost.data.Text;
import frost.data.column.Column;
import frost.data.column.ColumnKinds;
import frost.data.encoding.ColumnFeatures;
import frost.data.encoding.Features;
import frost.data.encoding.Role;
import frost.data.encoding.SparseFeatures;
import frost.data.format.DataFile;
import frost.data.format.RawColumn;
import frost.data.format.RawData;
import frost.data.format.ReadRequest;
import frost.data.formula.Formula;
import frost.data.formula.FormulaOptions;
import frost.proto.v1.Description;
import frost.proto.v1.IndexRange;
import frost.proto.v1.ReadOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives the columns of a training file their roles, as the job's flags or its formula say. */
final class ColumnRoles {
  /** Without --label, the label is the one column with such a name. */
  private static final List<String> LABEL_NAMES = List.of("label", "target", "y", "class");

  private static final String BLANK_STATUS =
      " If empty means censored, write Surv(time, status != \"\").";

  private final ReadOptions options;
  private final LabelKind kind;
  private final SourceFile origin;
  private final RawData raw;

  private final ColumnKinds kinds;
  private final Map<Role, Column> roles = new TreeMap<>();
  private final Description.Builder notes = Description.newBuilder();

  private ColumnRoles(RawData raw, ReadOptions options, LabelKind kind, SourceFile origin) {
    this.raw = raw;

    this.options = options;
    this.origin = origin;
    this.kind = kind;
    kinds = new ColumnKinds(origin, raw.lines(), options);
  }

  static TrainingTable read(
      DataFile file, ReadOptions options, LabelKind kind, SitePolicy policy, SourceFile origin)
      throws IOException {
    Formula formula = FormulaOptions.check(options, kind).orElse(null);
    if (formula != null) policy.checkTerms(formula);
    RawData raw = SiteRows.read(file, request(options, formula), policy, origin);
    ColumnRoles roles = new ColumnRoles(raw, options, kind, origin);
    return raw instanceof RawData.Grid grid
        ? roles.fromGrid(grid, formula, policy)
        : roles.fromSparse((RawData.Sparse) raw);
  }

  private static ReadRequest request(ReadOptions options, @Nullable Formula formula) {
    if (formula == null)
      return ReadRequest.of(
          options, options.getLabel().isEmpty() ? LABEL_NAMES : List.of(options.getLabel()));
    List<String> expected = new ArrayList<>(formula.columns());
    expected.addAll(sideColumns(options));
    List<String> categorical = new ArrayList<>(options.getCategoricalList());
    categorical.addAll(formula.factors());
    return new ReadRequest(options, expected, !formula.hasDot(), 0, false, categorical);
  }

  /** The columns that flags give a use other than that of a feature or the label. */
  private static List<String> sideColumns(ReadOptions options) {
    List<String> names =
        new ArrayList<>(List.of(options.getWeight(), options.getCluster(), options.getSplitBy()));
    names.removeAll(List.of(""));
    return names;
  }

  private TrainingTable fromSparse(RawData.Sparse sparse) {
    if (!options.getLabel().isEmpty()
        || !options.getFormula().isEmpty()
        || !sideColumns(options).isEmpty()
        || options.getCategoricalCount() + options.getCodesCount() + options.getColumnNaCount()
            > 0) {
      throw origin.refuseOpenly(
          "is LIBSVM text, which has its label first and no named columns. Leave out --label,"
              + " --formula, --weight, --cluster, --categorical, --codes, --column-na and --split"
              + " by:COLUMN.");
    }
    BitSet ignored = new BitSet();
    IndexRange range = sparse.range();
    for (String name : options.getIgnoreList()) {
      int index = name.matches("0|[1-9][0-9]{0,8}") ? Integer.parseInt(name) : -1;
      if (index < (range.getHasZero() ? 0 : 1) || index > range.getHighest())
        notes.addUnmatched(name);
      else ignored.set(index);
    }
    SparseFeatures features = SparseFeatures.of(sparse);
    if (!ignored.isEmpty()) features.erase(ignored);
    TrainingTable table = complete(features, label(sparse.label(), false), Stream.of());
    // The highest index of the file may be that of one row which is left out.
    return origin.guarded() ? table.with(((SparseFeatures) table.features()).trimmed()) : table;
  }

  private TrainingTable fromGrid(RawData.Grid grid, @Nullable Formula formula, SitePolicy policy) {
    GridColumns columns = new GridColumns(grid, options, origin);
    if (!grid.header()) notes.setHeaderlessWidth(grid.width());
    List<String> named = new ArrayList<>(formula == null ? List.of() : formula.columns());
    if (!options.getSubset().isEmpty())
      named.addAll(Formula.condition(options.getSubset()).columns());
    if (SiteColumn.isAmong(named))
      notes.getCodingBuilder().setSiteIsColumn(columns.supplied().isEmpty());
    notes.addAllUnmatched(columns.unmatchedFlags());
    if (formula == null) return fromFlags(columns);
    addSideColumns(columns);
    FormulaVariables variables = new FormulaVariables(formula, columns, options, origin);
    RawColumn plain = formula.label().isColumn() ? variables.raw(formula.label().word()) : null;
    Column label =
        plain != null && (kind.hasClasses() || kinds.asTruths(plain).isEmpty())
            ? label(plain, columns.isDeclared(plain))
            : variables.computedLabel(kind, roles, notes);
    return complete(
        variables.features(kind, columns.positions(sideColumns(options)), policy, roles, notes),
        label,
        variables.intermediateValues());
  }

  private TrainingTable fromFlags(GridColumns columns) {
    BitSet taken = new ColumnNames(((RawData.Grid) raw).names()).positions(options.getIgnoreList());
    int label =
        options.getLabel().isEmpty()
            ? usualLabel(columns, taken)
            : columns.required("--label", options.getLabel());
    BitSet side = columns.positions(List.of(options.getWeight(), options.getCluster()));
    if (side.get(label) || taken.get(label) || taken.intersects(side)) {
      throw new BadInputException(
          (options.getCluster().isEmpty() ? "--label, --weight" : "--label, --weight, --cluster")
              + " and --ignore must name different columns.");
    }
    addSideColumns(columns);
    Column labels = label(columns.get(label), columns.isDeclared(columns.get(label)));
    taken.set(label);
    taken.or(columns.positions(sideColumns(options)));
    List<Column> features = new ArrayList<>();
    for (RawColumn column : columns.others(taken)) {
      Column feature = columns.feature(columns.usable(column), notes);
      if (feature instanceof Column.Numeric) kinds.warnOfOddNumbers(column);
      features.add(feature);
    }
    if (features.isEmpty())
      throw origin.refuseOpenly(
          "has no column to use as a feature. Check --ignore and --delimiter.");
    return complete(new ColumnFeatures(features), labels, Stream.of());
  }

  private void addSideColumns(GridColumns columns) {
    if (!options.getWeight().isEmpty())
      roles.put(Role.WEIGHT, kinds.weights(columns.get("--weight", options.getWeight())));
    if (!options.getCluster().isEmpty())
      roles.put(Role.CLUSTER, kinds.clusters(columns.get("--cluster", options.getCluster())));
    if (!options.getSplitBy().isEmpty())
      roles.put(Role.SPLIT, kinds.categories(columns.get("--split", options.getSplitBy())));
  }

  private Column label(RawColumn column, boolean declared) {
    if (column.empty())
      throw origin.empty(
          origin.refuseOpenly(
              "the label "
                  + Text.quote(column.name())
                  + " has no values. A fit needs labelled rows."));
    if (!kind.hasClasses()) {
      kinds.warnOfGapCodes(column);
      return kinds.quantities(column, kind, options.getModel());
    }
    Optional<Column> shares =
        !declared && Shares.possible(kind, options) ? Shares.take(column, roles) : Optional.empty();
    if (shares.isPresent()) return shares.get();
    Column classes = kinds.classes(column, declared);
    Codings.noteSpellings(classes, column, notes);
    return classes;
  }

  private TrainingTable complete(Features features, Column label, Stream<Column> intermediate) {
    UsableRows usable = new UsableRows(raw.lines(), options, origin);
    int[] rows = usable.of(features, label, roles);
    if (!options.getFormula().isEmpty()) {
      usable.refuseInfinite(((ColumnFeatures) features).columns(), rows);
      usable.refuseInfinite(List.of(label), rows);
      usable.refuseInfinite(List.copyOf(roles.values()), rows);
    }
    ComputedSteps.check(rows.length, intermediate.map(values -> values.select(rows)), origin);
    if (raw instanceof RawData.Grid grid)
      SiteRows.checkKept(grid, rows, "the job's flags and formula", origin);
    noteFractionalWeights(roles, rows, origin, notes);
    if (kind == LabelKind.SURVIVAL) warnOfBlankStatus((Column.Categorical) label);
    // One row may be the only one to spell a code in its way.
    if (origin.guarded()) notes.getCodingBuilder().clearColumns();
    notes.addAllWarnings(origin.warnings());
    TrainingTable table = new TrainingTable(features, label, roles, options, notes.build());
    if (rows.length < raw.lines().length) table = table.select(rows, features, true);
    if (options.getPositiveCount() == 0 && table.label() instanceof Column.Categorical classes) {
      if (kind == LabelKind.BINARY) refuseThirdClass(classes);
      if (kind == LabelKind.SURVIVAL) refuseOddStatus(classes);
    }
    return table;
  }

  private void refuseThirdClass(Column.Categorical label) {
    if (label.levels().size() <= 2) return;
    throw refuseClasses(
        label,
        "the label "
            + Text.quote(label.name())
            + " has "
            + (origin.guarded() ? "more" : label.levels().size())
            + " classes",
        ", but a logistic model takes two. Name the positive ones with --positive, or give --model"
            + " softmax for classes or --model linear for a number."
            + (options.getFormula().isEmpty()
                ? ""
                : " For shares of trials, give the trials as --weight, or write cbind(successes,"
                    + " failures)."));
  }

  /** A checkbox is often exported as a mark or nothing, and then only the events are left. */
  private void warnOfBlankStatus(Column.Categorical status) {
    if (status.levels().size() == 1
        && !status.levels().contains("0")
        && Arrays.stream(status.codes()).anyMatch(code -> code < 0))
      origin.warn(
          "the status "
              + Text.quote(status.name())
              + " has one value, and its empty cells were dropped, so nobody is censored."
              + BLANK_STATUS);
  }

  private void refuseOddStatus(Column.Categorical status) {
    if (Set.of("0", "1").containsAll(status.levels())
        || Set.of("1", "2").containsAll(status.levels())) return;
    throw refuseClasses(
        status,
        "the status "
            + Text.quote(status.name())
            + " has "
            + (origin.guarded() ? "other values" : Text.count(status.levels().size(), "value")),
        ", but must be coded 0/1, 1/2 or false/true, with the event last. Name the event's values"
            + " with --positive, or write Surv(time, status == 2)."
            + BLANK_STATUS);
  }

  /** Only the site's own message lists the classes. */
  private BadInputException refuseClasses(Column.Categorical label, String start, String end) {
    return new BadInputException(
        origin.refuse(start + " (" + Text.list(label.levels()) + ")" + end).getMessage(),
        origin.refuseOpenly(start + end).shareable());
  }

  private int usualLabel(GridColumns columns, BitSet ignored) {
    BitSet found = columns.positions(LABEL_NAMES);
    found.andNot(ignored);
    if (found.cardinality() != 1)
      throw origin.refuseOpenly("name the column to predict with --label. " + columns.choices());
    return found.nextSetBit(0);
  }

  static void noteFractionalWeights(
      Map<Role, Column> roles, int[] rows, SourceFile origin, Description.Builder notes) {
    if (roles.get(Role.WEIGHT) instanceof Column.Numeric weights) {
      long fractions = Arrays.stream(rows).filter(row -> weights.rank(row) % 1 != 0).count();
      if (fractions > 0 && !origin.tooFew(fractions))
        notes.getCodingBuilder().setFractionalWeights(true);
    }
  }
}
