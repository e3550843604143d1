package frost.data.table;

import frost.data.ColumnNames;
import frost.data.LabelKind;
import frost.data.NumberSyntax;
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
import frost.data.formula.Expression;
import frost.data.formula.Formula;
import frost.proto.v1.EncodedColumn;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import frost.proto.v1.Term;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of a file that a fitted model needs, each read as the kind that the fit saw. */
final class HeldOutColumns {
  private final RawData raw;
  private final Schema schema;
  private final LabelKind kind;
  private final @Nullable Formula formula;
  private final ReadOptions options;
  private final SourceFile origin;
  private final ColumnKinds kinds;
  private final ColumnNames names;
  private final FormulaColumns computing;

  private HeldOutColumns(
      RawData raw,
      Schema schema,
      LabelKind kind,
      @Nullable Formula formula,
      ReadOptions options,
      SourceFile origin) {
    this.raw = raw;
    this.schema = schema;
    this.kind = kind;
    this.formula = formula;
    this.options = options;
    this.origin = origin;
    if (raw instanceof RawData.Sparse != schema.getLibsvm()) {
      throw origin.refuseOpenly(
          schema.getLibsvm()
              ? "is a table, but the model's data is LIBSVM text. Give it in that format."
              : "is LIBSVM text, but the model's data is a table. Give it as a table with the same"
                  + " columns.");
    }
    kinds = new ColumnKinds(origin, raw.lines(), options);
    names = new ColumnNames(raw instanceof RawData.Grid grid ? names(grid) : List.of());
    computing =
        new FormulaColumns("the model's formula", this::column, raw.lines(), options, origin);
  }

  static HeldOutColumns read(
      DataFile file,
      Schema schema,
      LabelKind kind,
      ReadOptions options,
      SitePolicy policy,
      SourceFile origin)
      throws IOException {
    Formula formula =
        schema.getFormula().isEmpty() ? null : Formula.parse(schema.getFormula(), kind);
    List<String> expected = new ArrayList<>(predictors(schema, formula));
    expected.addAll(formula == null ? List.of(schema.getLabel()) : formula.columns());
    if (!options.getWeight().isEmpty()) expected.add(options.getWeight());
    if (isClustered(options)) expected.add(options.getCluster());
    if (formula != null) policy.checkTerms(formula);
    // A stored model's columns and terms need not be those of its formula.
    List<Expression> variables = Formula.variables(schema);
    policy.checkTerms(variables);
    for (Term term : schema.getTermsList())
      policy.checkProduct(term.getColumnsList().stream().map(variables::get).toList());
    if (!options.getSplitBy().isEmpty()) expected.add(options.getSplitBy());
    int width = schema.getHeaderlessWidth();
    ReadOptions known = options.toBuilder().clearIgnore().setHeader(width == 0).build();
    RawData raw =
        SiteRows.read(
            file,
            new ReadRequest(known, expected, true, width, schema.getLibsvm(), List.of()),
            policy,
            origin);
    return new HeldOutColumns(raw, schema, kind, formula, options, origin);
  }

  /** Only the scores of a study have standard errors. */
  private static boolean isClustered(ReadOptions options) {
    return options.hasStudy() && !options.getCluster().isEmpty();
  }

  int[] lines() {
    return raw.lines();
  }

  /** Also adds any offset to {@code roles}. */
  Features features(Map<Role, Column> roles) {
    if (raw instanceof RawData.Sparse sparse) return SparseFeatures.of(sparse);
    List<String> absent = new ArrayList<>();
    BitSet taken = new BitSet();
    for (String name : new LinkedHashSet<>(predictors(schema, formula))) {
      int position = names.find(name, origin);
      // Without a formula, no two of the model's columns are one.
      if (position < 0 || (formula == null && taken.get(position))) absent.add(name);
      else taken.set(position);
      if (position >= 0 && SiteColumn.isUnknown(((RawData.Grid) raw).columns().get(position)))
        throw origin.refuseOpenly(
            "has no column 'site', and the model has a term for it. Add the column, or give --site"
                + " with the site's name.");
    }
    if (!absent.isEmpty()) {
      throw origin.refuseOpenly(
          "lacks "
              + (absent.size() == 1 ? "column " : "columns ")
              + Text.list(absent)
              + ", which the model needs. Its header must name them as the training data does.");
    }
    if (options.hasStudy() && !options.getSplitBy().isEmpty())
      roles.put(Role.SPLIT, kinds.categories(column(options.getSplitBy())));
    List<Column> columns = new ArrayList<>();
    for (EncodedColumn wanted : schema.getColumnsList())
      columns.add(feature(wanted).named(wanted.getName()));
    if (formula != null) {
      computing.addOffsets(formula.terms().offsets(), roles);
      roles.replaceAll((role, column) -> finite(column));
    }
    if (options.hasStudy()) {
      computing.warnOfAbsentValues();
      computing.warnOfGapCodes();
    }
    return new ColumnFeatures(columns);
  }

  /** Null where the file has none. Adds the roles that scores need to {@code roles}. */
  @Nullable Column label(Map<Role, Column> roles) {
    if (raw instanceof RawData.Sparse sparse)
      return sparse.label().empty() ? null : label(sparse.label());
    if (!labelColumns().stream().allMatch(this::has)) return null;
    if (formula == null
        && names.positions(predictors(schema, null)).intersects(names.positions(labelColumns())))
      return null;
    if (has(options.getWeight()))
      roles.put(Role.WEIGHT, kinds.weights(column(options.getWeight())));
    else if (!options.getWeight().isEmpty())
      origin.warnOpenly(
          "lacks the weights "
              + Text.quote(options.getWeight())
              + ", so every row counts the same in the scores.");
    if (isClustered(options)) roles.put(Role.CLUSTER, kinds.clusters(column(options.getCluster())));
    boolean shares =
        Shares.possible(kind, options) && schema.getClassesList().equals(Shares.CLASSES);
    if (formula == null) {
      RawColumn label = column(schema.getLabel());
      return (shares ? Shares.take(label, roles) : Optional.<Column>empty())
          .orElseGet(() -> label(label));
    }
    computing.addStrata(formula.terms().strata(), roles);
    return finite(computing.label(formula.label(), kind, shares, roles));
  }

  /** Refuses a formula that sets a few of these rows apart, or that keeps all but a few. */
  void checkLimits(int[] kept) {
    ComputedSteps.check(kept.length, computing.steps().map(step -> step.select(kept)), origin);
    if (raw instanceof RawData.Grid grid)
      SiteRows.checkKept(grid, kept, "the model's formula", origin);
  }

  private Column label(RawColumn column) {
    return kind.hasClasses()
        ? kinds.categories(column)
        : kinds.quantities(column, kind, schema.getModel());
  }

  private Column feature(EncodedColumn wanted) {
    if (wanted.getComputed()) {
      Expression variable = Formula.variable(wanted.getName());
      return wanted.getCategoriesCount() == 0
          ? finite(computing.numeric(variable))
          : computing.categories(variable);
    }
    RawColumn column = column(wanted.getName());
    if (wanted.getCategoriesCount() > 0) return kinds.categories(column);
    if (options.hasStudy()) kinds.warnOfGapCodes(column);
    return kinds.numbers(column, "");
  }

  /** A computed value such as log(0) costs only its own row. */
  private static Column finite(Column column) {
    if (!(column instanceof Column.Numeric numeric)) return column;
    return new Column.Numeric(
        column.name(),
        Arrays.stream(numeric.values())
            .map(value -> Math.abs(value) <= NumberSyntax.LARGEST ? value : Double.NaN)
            .toArray());
  }

  private boolean has(String name) {
    return !name.isEmpty() && names.find(name, origin) >= 0 && !column(name).empty();
  }

  private RawColumn column(String name) {
    int position = names.find(name, origin);
    RawData.Grid grid = (RawData.Grid) raw;
    if (position < 0) throw origin.refuseOpenly("lacks column " + Text.quote(name) + ". Add it.");
    if (grid.withheld().get(position))
      throw origin.refuseOpenly(
          "this site's --columns lets no job read column "
              + Text.quote(name)
              + ". Leave it out of the model.");
    return grid.columns().get(position);
  }

  private List<String> labelColumns() {
    return formula == null ? List.of(schema.getLabel()) : formula.label().columns();
  }

  /** The columns that a prediction needs. */
  private static List<String> predictors(Schema schema, @Nullable Formula formula) {
    return Stream.concat(
            Formula.variables(schema).stream(),
            formula == null ? Stream.of() : formula.terms().offsets().stream())
        .flatMap(variable -> variable.columns().stream())
        .toList();
  }

  /** Without a header, a file has the training data's columns, or all of them but the label. */
  private List<String> names(RawData.Grid grid) {
    if (grid.header()) return grid.names();
    List<String> numbers = new ArrayList<>();
    for (int j = 1; j <= schema.getHeaderlessWidth(); j++) numbers.add(Integer.toString(j));
    if (grid.width() == numbers.size() - labelColumns().size()) numbers.removeAll(labelColumns());
    if (grid.width() == numbers.size()) {
      numbers.addAll(grid.names().subList(grid.width(), grid.columns().size()));
      return numbers;
    }
    throw origin.refuse(
        "has %s, but the training data had %d and no header. Give the same columns in the same order; only the label may be absent."
            .formatted(Text.count(grid.width(), "column"), schema.getHeaderlessWidth()));
  }
}
