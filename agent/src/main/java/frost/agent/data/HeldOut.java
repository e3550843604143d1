package frost.agent.data;

import frost.core.BadInputException;
import frost.core.Model;
import frost.core.objective.Rows;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import frost.proto.v1.Scores;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Rows that took no part in a fit, encoded with its schema: for predictions and for scores. */
public final class HeldOut {
  private final Schema schema;
  private final Model model;
  private final Origin origin;
  private final int size;
  private final int[] complete;
  private final Rows rows;

  /** For every row of the file, NaN where it has none; empty if there is nothing to score. */
  private double[] labels = new double[0];

  private HeldOut(RawData raw, Schema schema, ReadOptions options, boolean test, Origin origin) {
    this.schema = schema;
    this.origin = origin;
    model = Model.named(schema.getModel());
    size = raw.lines().length;
    ColumnKinds kinds = new ColumnKinds(origin, raw.lines(), options);
    HeldOutColumns columns = HeldOutColumns.of(raw, schema, kinds, origin);
    Gaps gaps = new Gaps(raw.lines());
    columns.features().findGaps(gaps);
    if (options.getRefuseMissing()) gaps.refuseAny(origin);
    complete = gaps.complete();
    if (complete.length == 0)
      throw origin.refuse("has " + gaps.summary() + ", so nothing can be predicted. Fill them in.");
    if (gaps.count() > 0) origin.warn("no prediction for " + gaps.summary() + ".");
    Features features =
        gaps.count() == 0 ? columns.features() : columns.features().select(complete);
    rows = features.encode(schema, complete.length, options.getCaseSensitive(), origin::warn);
    try {
      RawColumn label = columns.label();
      if (label != null) labels = labels(label, raw.lines(), kinds, options, test);
    } catch (BadInputException e) {
      if (test) throw e;
      origin.forgo("scores", e);
    }
    if (test && scorable().length == 0)
      throw origin.refuse("has no labelled row to score. A --test file needs the label too.");
  }

  /** For predictions. Labels are optional, and unusable ones cost only the scores. */
  public static HeldOut read(Path file, Schema schema, ReadOptions options) {
    return read(file, schema, options, false);
  }

  /** For scores, which need usable labels. */
  static HeldOut forTest(Path file, Schema schema, ReadOptions options) {
    return read(file, schema, options, true);
  }

  private static HeldOut read(Path file, Schema schema, ReadOptions options, boolean test) {
    Origin origin = new Origin(file);
    return DataFile.read(
        file,
        origin,
        data ->
            new HeldOut(
                data.parse(Request.heldOut(schema, options)), schema, options, test, origin));
  }

  /** The file's rows of data, those with missing cells included. */
  public int size() {
    return size;
  }

  public List<String> warnings() {
    return origin.warnings();
  }

  /**
   * The row's predicted value, or the probability of each class (for a logistic model, of the
   * negative and the positive side). Empty if the row lacks a feature.
   */
  public double[] predict(int row, double[] x) {
    int position = Arrays.binarySearch(complete, row);
    return position < 0 ? new double[0] : Scoring.response(model, scores(position, x));
  }

  /** Over the rows that have every feature and a label, if there are any. */
  public Optional<Scores> score(double[] x) {
    int[] scorable = scorable();
    if (scorable.length == 0) return Optional.empty();
    Scoring scoring = new Scoring(model, scorable.length);
    for (int position : scorable) scoring.add(scores(position, x), labels[complete[position]]);
    return Optional.of(
        Scores.newBuilder()
            .setRows(scorable.length)
            .putAllValues(scoring.values())
            .addAllWarnings(warnings())
            .build());
  }

  private int[] scorable() {
    return IntStream.range(0, labels.length == 0 ? 0 : complete.length)
        .filter(position -> !Double.isNaN(labels[complete[position]]))
        .toArray();
  }

  private double[] scores(int position, double[] x) {
    int width = schema.getFeaturesCount() + 1;
    double[] scores = new double[x.length / width];
    for (int k = 0; k < scores.length; k++)
      scores[k] = rows.dot(position, x, k * width) + x[(k + 1) * width - 1];
    return scores;
  }

  private double[] labels(
      RawColumn raw, int[] lines, ColumnKinds kinds, ReadOptions options, boolean test) {
    Column label =
        model.classifies()
            ? kinds.categories(raw)
            : Labels.numbers(raw, model, kinds, lines, origin);
    double[] encoded = Labels.encode(label, schema, options.getCaseSensitive());
    Missing missing = new Missing(options.getNaList());
    Gaps gaps = new Gaps(lines);
    for (int row = 0; row < size; row++) {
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
    if (test && options.getRefuseMissing()) gaps.refuseAny(origin);
    if (gaps.count() > 0) origin.warn("the scores leave out " + gaps.summary() + ".");
    return encoded;
  }
}
