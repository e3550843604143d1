package frost.model.gate;

import frost.core.Limits;
import frost.core.internal.sum.Sum;
import frost.core.objective.Rows;
import frost.data.FeatureNames;
import frost.data.FormulaFacts;
import frost.data.LabelKind;
import frost.data.Text;
import frost.data.column.Column;
import frost.data.column.UsualValue;
import frost.data.encoding.ColumnFeatures;
import frost.data.encoding.EncodedRows;
import frost.data.encoding.Labels;
import frost.data.encoding.Role;
import frost.data.table.TrainingTable;
import frost.model.family.Families;
import frost.model.survival.FollowUp;
import frost.proto.v1.EncodedColumn;
import frost.proto.v1.Schema;
import frost.proto.v1.Study;
import frost.proto.v1.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The sets of rows that a fit's sums rest on: each category, indicator and feature, and each
 * product of two features, or of a feature and the label, that carries a measured value. A fit
 * cannot do without any, so a small one refuses the job. No message names a category.
 */
public final class FitCells {
  /** A column that holds only one of these pairs at all sites is two categories, not a measure. */
  private static final double[][] CODINGS = {{0, 1}, {1, 2}, {-1, 1}};

  /** A term, or the label. */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  private record Factor(List<String> columns, String name, RowGroups groups, double[] counts) {
    Factor(List<String> columns, String name, RowGroups groups) {
      this(columns, name, groups, groups.counts());
    }
  }

  private final TrainingTable table;
  private final Schema schema;
  private final SchemaColumns own;
  private final int size;
  private final CellChecks checks = new CellChecks();
  private final List<SchemaColumns.Entries> entries;
  private final LabelKind kind;
  private final double[] labels;

  FitCells(TrainingTable table, Schema schema) {
    this.table = table;
    this.schema = schema;
    own = new SchemaColumns(table);
    size = table.size();
    entries = own.entries(schema);
    kind = Families.named(schema.getModel()).label();
    // A class without a name fails by itself.
    labels = Arrays.stream(encoded(kind)).map(y -> Double.isNaN(y) ? 0 : y).toArray();
  }

  private double[] encoded(LabelKind as) {
    return Labels.encode(table.label(), as, schema, table.options().getCaseSensitive());
  }

  /**
   * Holds a fit to the job's thresholds, in two sums, and returns the rows of all sites. A step of
   * a study has only the first sum, as it can withhold a figure and go on.
   */
  public static long checkPooled(TrainingTable table, Schema schema, Gate gate, Sum sum) {
    int least = gate.thresholds().getMinPooled();
    boolean adds = adds(table, schema);
    if (least == 0 || table.options().hasStudy()) return (long) gate.admit(table.size(), adds)[0];
    FitCells cells = new FitCells(table, schema);
    double[] totals = gate.admit(table.size(), adds, cells.misfits());
    cells.addAll(Arrays.copyOfRange(totals, 1, totals.length), true);
    cells.checks.refuse(
        sum.counts(cells.checks.counts()),
        least,
        cells.schema,
        "A site's --min-pooled %d forbids this fit, since too few rows of all sites together lie"
            + " behind %s. Leave those out of the model, or use broader categories. A category that"
            + " no site has enough rows to name must be listed in --levels.");
    return (long) totals[0];
  }

  /** A Cox model compares rows within a site, so one without events adds nothing to its sums. */
  private static boolean adds(TrainingTable table, Schema schema) {
    Study study = table.options().getStudy();
    if (study.hasDescribe()
        || study.hasSurvival()
        || Families.named(schema.getModel()).label() != LabelKind.SURVIVAL) return table.size() > 0;
    return Arrays.stream(
            Labels.encode(
                table.label(), LabelKind.SURVIVAL, schema, table.options().getCaseSensitive()))
        .anyMatch(status -> status > 0);
  }

  /** Holds a fit, or a model to be scored, to this site's --min-rows. That takes no other site. */
  public static void checkOwn(TrainingTable table, int least) {
    boolean scores = table.options().getStudy().hasScore();
    FitCells cells = new FitCells(table, new SchemaColumns(table).alone());
    cells.addAll(cells.misfits(), !scores);
    cells.addOwnGroups();
    cells.checks.refuse(
        cells.checks.counts(),
        least,
        cells.schema,
        "This site's --min-rows %d forbids the job, since too few of its rows lie behind %s. Leave"
            + " those out of the model, or use broader categories. With --min-pooled in its place,"
            + " the rows of all sites would count together.");
  }

  /** With their roles, but no features. */
  EncodedRows rows() {
    return EncodedRows.of(Rows.dense(0, 0, new double[0]), labels, table.roles());
  }

  /** For each column and then the label, and each coding: 1 if this site has another value. */
  double[] misfits() {
    List<double[]> all = new ArrayList<>();
    for (EncodedColumn column : schema.getColumnsList())
      all.add(column.getCategoriesCount() > 0 ? new double[0] : own.numbers(column));
    entries.forEach(feature -> all.add(feature.values()));
    all.add(labels);
    DoubleStream.Builder misfits = DoubleStream.builder();
    for (double[] values : all) {
      for (double[] pair : CODINGS)
        misfits.add(Arrays.stream(values).allMatch(v -> v == pair[0] || v == pair[1]) ? 0 : 1);
    }
    return misfits.build().toArray();
  }

  private void addAll(double[] misfits, boolean products) {
    List<Factor> terms = schema.getLibsvm() ? indices(misfits) : terms(misfits);
    Factor label = label(misfits);
    // The weights are the trials at a site whose label is a share.
    Map<Role, Column> roles = table.roles();
    checks.addRole(
        "the weights or trials", roles.getOrDefault(Role.WEIGHT, roles.get(Role.TRIALS)));
    checks.addRole(
        "the weights or trials", roles.getOrDefault(Role.TRIALS, roles.get(Role.WEIGHT)));
    checks.addRole("the offset", roles.get(Role.OFFSET));
    if (FormulaFacts.of(schema.getFormula(), kind).hasStart()) {
      checks.addRole("the start", roles.get(Role.START));
      // Starts could keep all but a few rows out of each other's risk sets.
      checks.add(
          List.of(),
          () -> "the events at which another row is at risk",
          FollowUp.of(rows()).comparedEvents(labels));
    }
    if (!products) return;
    // A wider fit sums no product of two features.
    boolean pairs = FeatureNames.count(schema) + entries.size() <= Limits.WIDEST_HESSIAN;
    for (int t = 0; t < terms.size(); t++) {
      addProduct(terms.get(t), label);
      for (int s = 0; pairs && s < t; s++) addProduct(terms.get(s), terms.get(t));
    }
  }

  List<RowGroups> termGroups(double[] misfits) {
    return terms(misfits).stream().map(Factor::groups).toList();
  }

  private List<Factor> terms(double[] misfits) {
    List<RowGroups> columns = new ArrayList<>();
    for (EncodedColumn column : schema.getColumnsList())
      columns.add(
          column.getCategoriesCount() == 0
              ? numbers(column.getName(), own.numbers(column), misfits, columns.size())
              : categories(column.getName(), own.codes(column), column.getCategoriesCount(), true));
    List<Factor> terms = new ArrayList<>();
    for (Term term : FeatureNames.terms(schema)) {
      Factor factor =
          new Factor(
              columns(term),
              name(term),
              term.getColumnsList().stream()
                  .map(columns::get)
                  .reduce(RowGroups::times)
                  .orElseThrow());
      if (term.getColumnsCount() > 1)
        checks.add(factor.columns, () -> "a cell of " + factor.name, factor.counts);
      terms.add(factor);
    }
    return terms;
  }

  private List<Factor> indices(double[] misfits) {
    List<Factor> terms = new ArrayList<>();
    for (SchemaColumns.Entries feature : entries) {
      int[] rows = feature.rows();
      String name = "feature " + schema.getFeatures(terms.size());
      double ones = (double) Arrays.stream(feature.values()).filter(value -> value == 1).count();
      checks.add(List.of(name), () -> name, rows.length);
      checks.add(
          List.of(name), () -> name, new double[] {size, size - ones}, MeanCells::setFewApart);
      boolean measured = misfits[CODINGS.length * terms.size()] > 0;
      terms.add(
          new Factor(List.of(name), name, new RowGroups(rows, new int[rows.length], 1, measured)));
    }
    return terms;
  }

  private Factor label(double[] misfits) {
    String name = schema.getLabel().isEmpty() ? "label" : schema.getLabel();
    if (schema.getClassesCount() > 0) {
      int[] codes =
          Arrays.stream(encoded(LabelKind.CLASS))
              .mapToInt(code -> Double.isNaN(code) ? -1 : (int) Math.ceil(code))
              .toArray();
      // The coding of a status lists the censored, whether or not there are any.
      boolean listed = kind == LabelKind.SURVIVAL && table.options().getPositiveCount() == 0;

      RowGroups classes = categories(name, codes, schema.getClassesCount(), !listed);
      // A share is a row of both classes.
      if (table.label() instanceof Column.Numeric)
        checks.latestCounts()[0] =
            (double) Arrays.stream(labels).filter(share -> share < 1).count();
      if (schema.getPositiveCount() == 0)
        return new Factor(List.of(name), Text.quote(name), classes);
    }
    return new Factor(
        List.of(name),
        Text.quote(name),
        numbers(name, labels, misfits, schema.getColumnsCount() + entries.size()));
  }

  /**
   * A category without rows, which only --levels can bring, fails like a small one, and so does a
   * row with none of the names. Otherwise a job could ask whether somebody is there.
   */
  private RowGroups categories(String name, int[] codes, int width, boolean allOccur) {
    RowGroups groups = RowGroups.of(size, width, false, row -> codes[row]);
    double[] counts = Arrays.copyOf(groups.counts(), width + 1);
    counts[width] = size - groups.rows().length;
    checks.add(
        List.of(name),
        () -> "a category of " + Text.quote(name),
        counts,
        (rows, least) ->
            rows[width] > 0
                || Arrays.stream(rows, 0, width).anyMatch(n -> n < least && (allOccur || n > 0)));
    return groups;
  }

  private RowGroups numbers(String name, double[] values, double[] misfits, int position) {
    Supplier<String> what = () -> "a value of " + Text.quote(name);
    checks.add(
        List.of(name),
        what,
        MeanCells.ofColumn(values, schema.getGate().getMinPooled()),
        MeanCells::setFewApart);
    for (int k = 0; k < CODINGS.length; k++) {
      double second = CODINGS[k][1];
      if (misfits[CODINGS.length * position + k] == 0)
        return RowGroups.of(size, 2, false, row -> values[row] == second ? 1 : 0);
    }
    RowGroups nonzero = RowGroups.of(size, 1, true, row -> values[row] == 0 ? -1 : 0);
    checks.add(List.of(name), what, nonzero.counts());
    return nonzero;
  }

  private void addProduct(Factor one, Factor other) {
    if (!one.groups.measured() && !other.groups.measured()) return;
    double[] counts =
        isEverywhere(one)
            ? other.counts
            : isEverywhere(other) ? one.counts : one.groups.times(other.groups).counts();
    checks.add(
        Stream.concat(one.columns.stream(), other.columns.stream()).toList(),
        () -> "the product of " + one.name + " and " + other.name,
        counts);
  }

  /** Most measures are never zero, and their products need no pass over the rows. */
  private boolean isEverywhere(Factor factor) {
    return factor.counts.length == 1 && factor.counts[0] == size;
  }

  /** Groups that mean something at this site only: its strata, and its columns' usual values. */
  private void addOwnGroups() {
    int[] strata = rows().groups(Role.STRATUM);
    int count = Arrays.stream(strata).max().orElse(-1) + 1;
    checks.add(
        List.of(),
        () -> "a stratum",
        RowGroups.of(strata.length, count, false, row -> strata[row]).counts());
    for (Term term : schema.getTermsList()) {
      if (term.getColumnsCount() < 2) continue;
      List<Column> columns = ((ColumnFeatures) table.features()).columns();
      checks.add(
          columns(term),
          () -> "a cell of " + name(term),
          UsualValue.groupSizes(term.getColumnsList().stream().map(columns::get).toList()));
    }
  }

  private List<String> columns(Term term) {
    return term.getColumnsList().stream().map(j -> schema.getColumns(j).getName()).toList();
  }

  private String name(Term term) {
    return Text.quote(String.join(":", columns(term)));
  }
}
