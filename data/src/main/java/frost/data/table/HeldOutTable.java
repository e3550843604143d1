package frost.data.table;

import frost.core.BadInputException;
import frost.core.objective.Rows;
import frost.data.LabelKind;
import frost.data.MissingMarks;
import frost.data.SourceFile;
import frost.data.Text;
import frost.data.column.Column;
import frost.data.column.IncompleteRows;
import frost.data.encoding.EncodedRows;
import frost.data.encoding.Features;
import frost.data.encoding.Labels;
import frost.data.encoding.Role;
import frost.data.format.DataFile;
import frost.proto.v1.Description;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Rows that took no part in a fit, encoded with its schema: for predictions and for scores. */
public final class HeldOutTable {
  /** R's two codings of a status, each with the event last. */
  private static final List<List<String>> STATUSES = List.of(List.of("0", "1"), List.of("1", "2"));

  private final Schema schema;
  private final ReadOptions options;
  private final SourceFile origin;
  private final int[] lines;
  private final int[] complete;
  private final Features features;
  private final Map<Role, Column> roles = new TreeMap<>();
  private final EncodedRows rows;

  private HeldOutTable(
      HeldOutColumns columns,
      Schema schema,
      LabelKind kind,
      ReadOptions options,
      boolean test,
      SourceFile origin) {
    this.schema = schema;
    this.options = options;
    this.origin = origin;
    lines = columns.lines();
    Features features = columns.features(roles);
    IncompleteRows gaps = new IncompleteRows(lines);
    features.findGaps(gaps);
    roles.values().forEach(gaps::note);
    if (options.getRefuseMissing()) gaps.refuseAny(origin);
    complete = gaps.complete();
    if (complete.length == 0)
      throw origin.empty(
          origin.refuse("has " + gaps.summary() + ", so nothing can be predicted. Fill them in."));
    gaps.warn("no prediction for", origin);
    if (gaps.count() > 0) features = features.select(complete);
    this.features = features;
    Rows matrix =
        features.encode(schema, complete.length, options.getCaseSensitive(), origin::warn);
    double[] labels = new double[complete.length];
    Arrays.fill(labels, Double.NaN);
    try {
      Column label = columns.label(roles);
      if (label != null) labels = labels(label, kind, roles, test);
    } catch (BadInputException e) {
      if (test) throw e;
      origin.forgo("scores", e);
    }
    roles.replaceAll((role, column) -> column.select(complete));
    rows = EncodedRows.of(matrix, labels, roles);
  }

  /** For predictions. Labels are optional, and unusable ones cost only the scores. */
  public static HeldOutTable read(Path file, Schema schema, LabelKind kind, ReadOptions options) {
    return read(file, schema, kind, options, SitePolicy.OPEN, false);
  }

  /** For scores that leave the site, which need usable labels. */
  public static HeldOutTable forTest(
      Path file, Schema schema, LabelKind kind, ReadOptions options, SitePolicy policy) {
    HeldOutTable table = read(file, schema, kind, options, policy, true);
    int count = table.scorable().length;
    if (count == 0)
      throw table.origin.refuseOpenly(
          "has no labelled row to score. A --test file needs the label too.");
    if (count < policy.leastTold())
      throw table.origin.refuseOpenly(
          "has fewer rows to score than this site's "
              + (count < policy.minRows()
                  ? "--min-rows " + policy.minRows()
                  : "--min-pooled " + policy.minPooled())
              + " allows. Add rows, or leave out --test.");
    return table;
  }

  /** The labelled rows, for --score, held to the same limits as a fit's. The label is encoded. */
  static TrainingTable toScore(
      DataFile file, LabelKind kind, ReadOptions options, SitePolicy policy, SourceFile origin)
      throws IOException {
    Schema schema = options.getStudy().getScore().getModel();
    HeldOutColumns columns = HeldOutColumns.read(file, schema, kind, options, policy, origin);
    HeldOutTable held = new HeldOutTable(columns, schema, kind, options, true, origin);
    int[] scorable = held.scorable();
    if (scorable.length == 0)
      throw origin.empty(
          origin.refuseOpenly(
              "has no labelled row to score. --score needs the model's label too."));
    Column label = new Column.Numeric(schema.getLabel(), held.rows.labels());
    UsableRows.refuseTiny(label, held.roles, scorable, origin);
    Description.Builder notes = Description.newBuilder().addAllWarnings(origin.warnings());
    ColumnRoles.noteFractionalWeights(held.roles, scorable, origin, notes);
    TrainingTable table =
        new TrainingTable(held.features, label, held.roles, options, notes.build())
            .select(scorable, held.features, true);
    columns.checkLimits(Arrays.stream(scorable).map(row -> held.complete[row]).toArray());
    return table;
  }

  private static HeldOutTable read(
      Path file, Schema schema, LabelKind kind, ReadOptions job, SitePolicy policy, boolean test) {
    SourceFile origin = policy.source(file);
    ReadOptions options = policy.options(job, origin);
    return DataFile.read(
        file,
        origin,
        data ->
            new HeldOutTable(
                HeldOutColumns.read(data, schema, kind, options, policy, origin),
                schema,
                kind,
                options,
                test,
                origin));
  }

  /** The file's rows of data, those with missing cells included. */
  public int size() {
    return lines.length;
  }

  /** As messages name it. */
  public String file() {
    return origin.name();
  }

  public List<String> warnings() {
    return origin.warnings();
  }

  /** The rows that lack no feature. The label is NaN where a row cannot be scored. */
  public EncodedRows rows() {
    return rows;
  }

  /** Where a row of the file is among {@link #rows}; negative if it lacks a feature. */
  public int position(int row) {
    return Arrays.binarySearch(complete, row);
  }

  /** The positions among {@link #rows} that have a label and some weight. */
  public int[] scorable() {
    double[] weights = rows.weights();
    return IntStream.range(0, complete.length)
        .filter(position -> !Double.isNaN(rows.labels()[position]) && weights[position] > 0)
        .toArray();
  }

  /**
   * The schema, with a status of 1/2 for one of 0/1 or the reverse, if the file plainly has that.
   */
  private Schema inOwnCoding(Column status) {
    List<String> fitted = schema.getClassesList();
    if (!STATUSES.contains(fitted) || !schema.getPositiveList().equals(fitted.subList(1, 2)))
      return schema;
    List<String> other = STATUSES.get(1 - STATUSES.indexOf(fitted));
    List<String> own = ((Column.Categorical) status).levels();
    if (own.isEmpty() || !other.containsAll(own)) return schema;
    if (fitted.containsAll(own)) {
      // Under a site's limits, this would tell every row's outcome.
      String doubt =
          "the status does not show whether it is coded 0/1 or 1/2, and is read as the model's "
              + String.join("/", fitted)
              + ".";
      if (!origin.guarded()) origin.warnOpenly(doubt);
      return schema;
    }
    origin.warnOpenly(
        "the status is coded %s here, and %s in the model. So %s counts as the event."
            .formatted(String.join("/", other), String.join("/", fitted), other.get(1)));
    return schema.toBuilder()
        .clearClasses()
        .addAllClasses(other)
        .setPositive(0, other.get(1))
        .build();
  }

  private double[] labels(Column label, LabelKind kind, Map<Role, Column> roles, boolean test) {
    double[] encoded =
        Labels.encode(
            label,
            kind,
            kind == LabelKind.SURVIVAL ? inOwnCoding(label) : schema,
            options.getCaseSensitive());
    MissingMarks missing = new MissingMarks(options.getNaList());
    IncompleteRows gaps = new IncompleteRows(lines);
    for (int row = 0; row < lines.length; row++) {
      if (!Double.isNaN(encoded[row])) continue;
      String value =
          label instanceof Column.Categorical text && !text.missing(row)
              ? text.levels().get(text.codes()[row])
              : "";
      if (!missing.marksAmongNumbers(value)) {
        throw origin.refuseCell(
            lines[row],
            "the label",
            value,
            "is not one of the fitted classes, "
                + Text.list(schema.getClassesList())
                + ". Correct or remove the row.");
      }
      gaps.note(row, label.name());
    }
    for (Role role : List.of(Role.WEIGHT, Role.TIME, Role.START, Role.STRATUM, Role.CLUSTER)) {
      if (roles.containsKey(role)) gaps.note(roles.get(role));
    }
    Column trials = roles.get(Role.TRIALS);
    if (trials != null && !trials.name().equals(label.name())) gaps.note(trials);
    if (test && options.getRefuseMissing()) gaps.refuseAny(origin);
    gaps.warn("the scores leave out", origin);
    int[] labelled = gaps.complete();
    return Arrays.stream(complete)
        .mapToDouble(row -> Arrays.binarySearch(labelled, row) < 0 ? Double.NaN : encoded[row])
        .toArray();
  }
}
