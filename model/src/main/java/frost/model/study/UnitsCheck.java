package frost.model.study;

import frost.core.internal.sum.Sum;
import frost.data.LabelKind;
import frost.data.Text;
import frost.data.column.Column;
import frost.data.column.UsualValue;
import frost.data.encoding.Role;
import frost.data.table.TrainingTable;
import frost.model.family.Families;
import frost.model.family.ModelSpec;
import frost.model.gate.SchemaColumns;
import frost.proto.v1.EncodedColumn;
import frost.proto.v1.Schema;
import frost.proto.v1.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lets a site compare its columns of numbers with the other sites', so that it can warn of other
 * units. It is a sum whose first call carries the figures for that as well, and so costs no pass.
 *
 * <p>A change of units shifts the logs of a column's sizes, and leaves their spread alone. Sites
 * count alike whatever their rows, so that one large site in other units puts no blame on the rest.
 *
 * <p>A site adds the mean of its logs, and their mean square, in which the mean and the spread are
 * mixed. Were they apart, each of three sites could solve for the other two's means. Under
 * --min-sites the figures wait for the second call, and only columns that enough sites have go in.
 */
public final class UnitsCheck implements Sum {
  /** So many rows, evenly spaced, pin a mean far closer than the shifts that matter. */
  private static final int SAMPLED_ROWS = 2_000;

  /** Fewer values have no telling spread. */
  private static final int LEAST_ROWS = 10;

  /** Below the smallest common factor between units, the 1.6 of miles or of haemoglobin. */
  private static final double LEAST_SHIFT = StrictMath.log(1.5);

  /**
   * No difference between populations moves a typical value by this factor, however wide the
   * spread.
   */
  private static final double PLAIN_SHIFT = StrictMath.log(20);

  /** Sites this many standard deviations apart hardly overlap. */
  private static final double SPREADS = 3;

  /**
   * A column with this share of other values than 0 is a measurement, and no count of rare things.
   */
  private static final double MOSTLY = 0.75;

  /** Beyond this variance, {@link #PLAIN_SHIFT} decides. */
  private static final double WIDE = PLAIN_SHIFT * PLAIN_SHIFT / (SPREADS * SPREADS);

  /** The figures are rounded to 2 to this power. */
  private static final int STEP = -24;

  // A column's figures. The first is 1 if the site has the others. Only an agent of 0.3.0 adds a
  // variance, which it leaves out of its mean square.
  private static final int SITES = 0;
  private static final int MEAN = 1;
  private static final int MEAN_SQUARE = 2;
  private static final int VARIANCE = 3;
  private static final int NOT_ZERO = 4;
  private static final int FIGURES = 5;

  private final Sum sum;
  private final List<String> names = new ArrayList<>();
  private final BitSet allZero = new BitSet();
  private final double[] own;
  private final double[] variances;
  private final int minSites;
  private boolean sitesCounted;
  private double @Nullable [] totals;

  /** A site without {@code rows} adds nothing, but makes the same calls. */
  public UnitsCheck(Optional<OwnRows> rows, Schema schema, Sum sum) {
    this.sum = sum;
    // A spline's features have no units.
    List<EncodedColumn> columns =
        schema.getColumnsList().stream()
            .filter(
                column ->
                    column.getCategoriesCount() == 0
                        && !(column.getComputed() && column.getName().startsWith("ns(")))
            .toList();
    // Labels that are counts differ between sites with their exposure.
    boolean measured =
        ModelSpec.describes(schema)
            && !schema.getLibsvm()
            && Set.of(LabelKind.NUMBER, LabelKind.SURVIVAL)
                .contains(Families.named(schema.getModel()).label());
    own = new double[FIGURES * (columns.size() + (measured ? 1 : 0))];
    variances = new double[own.length / FIGURES];
    minSites = schema.getGate().getMinSites();
    sitesCounted = minSites == 0;
    // The parts of one file have the same units.
    if (rows.isEmpty() || own.length == 0 || rows.get().table().describe().getCoding().getDealt())
      return;
    TrainingTable table = rows.get().table();
    int least =
        Math.max(LEAST_ROWS, Math.max(rows.get().minRows(), schema.getGate().getMinPooled()));
    SchemaColumns features = new SchemaColumns(table);
    for (EncodedColumn column : columns) measure(column.getName(), features.numbers(column), least);
    if (measured
        && table.roles().getOrDefault(Role.TIME, table.label()) instanceof Column.Numeric label)
      measure(label.name(), label.values(), least);
  }

  private void measure(String name, double[] values, int least) {
    int column = names.size();
    names.add(name);
    int rows = Math.min(values.length, SAMPLED_ROWS);
    double[] logs =
        IntStream.range(0, rows)
            .mapToDouble(i -> Math.abs(values[(int) ((long) i * values.length / rows)]))
            .filter(size -> size > 0)
            .map(StrictMath::log)
            .sorted()
            .toArray();
    if (rows >= least && Arrays.stream(values).allMatch(value -> value == 0)) allZero.set(column);

    // A constant, such as the 1 of an indicator or a fact about the site, may differ freely.
    if (logs.length == 0 || logs[0] == logs[logs.length - 1] || logs.length < least) return;
    double usual = UsualValue.of(logs);
    if (Arrays.stream(logs).filter(log -> log != usual).count() < least) return;
    double mean = rounded(Arrays.stream(logs).average().orElseThrow());
    int at = FIGURES * column;
    own[at + SITES] = 1;
    own[at + MEAN] = mean;
    double variance =
        Arrays.stream(logs).map(log -> (log - mean) * (log - mean)).average().orElseThrow();
    variances[column] = variance;
    // It levels off towards WIDE but never reaches it, as a known variance would hide nothing.
    own[at + MEAN_SQUARE] =
        rounded(mean * mean + variance * WIDE / Math.sqrt(variance * variance + WIDE * WIDE));
    own[at + NOT_ZERO] = rounded((double) Quantiles.allOrNone(logs.length, rows, least) / rows);
  }

  private static double rounded(double figure) {
    return Math.scalb(Math.rint(Math.scalb(figure, -STEP)), STEP);
  }

  @Override
  public double[] of(Term term) {
    if (totals != null || own.length == 0) return sum.of(term);
    int count = term.fixed().length;
    double[] fixed = Arrays.copyOf(term.fixed(), count + own.length);
    for (int k = 0; k < own.length; k += sitesCounted ? 1 : FIGURES) fixed[count + k] = own[k];
    int[] steps = Arrays.copyOf(term.steps(), fixed.length);
    Arrays.fill(steps, count, steps.length, STEP);
    double[] all = sum.of(new Term(term.free(), fixed, steps, term.place()));
    // The caller's figures overflowed, and the next call tries again.
    if (all.length == term.free().length) return all;
    double[] added = Arrays.copyOfRange(all, all.length - own.length, all.length);
    if (sitesCounted) totals = added;
    for (int at = 0; !sitesCounted && at < own.length; at += FIGURES) {
      if (added[at + SITES] < minSites) Arrays.fill(own, at, at + FIGURES, 0);
    }
    sitesCounted = true;
    return Arrays.copyOf(all, all.length - own.length);
  }

  @Override
  public double[] first(double[] values) {
    return sum.first(values);
  }

  /** Of this site's columns. They name no value, and there are none before the first sum. */
  public List<String> warnings() {
    List<String> far = new ArrayList<>();
    List<String> zero = new ArrayList<>();
    for (int j = 0; totals != null && j < names.size(); j++) {
      int at = FIGURES * j;
      double sites = totals[at + SITES] - own[at + SITES];
      if (sites == 0) continue;
      double[] others = new double[FIGURES];
      for (int k = 0; k < FIGURES; k++) others[k] = (totals[at + k] - own[at + k]) / sites;
      if (allZero.get(j) && others[NOT_ZERO] >= MOSTLY) zero.add(names.get(j));
      if (own[at + SITES] == 0) continue;
      double within = Math.sqrt(Math.max(variances[j], others[VARIANCE]));
      double among = Math.sqrt(Math.max(0, others[MEAN_SQUARE] - others[MEAN] * others[MEAN]));
      double usual = Math.max(SPREADS * among, Math.min(SPREADS * within, PLAIN_SHIFT));
      if (Math.abs(own[at + MEAN] - others[MEAN]) > Math.max(LEAST_SHIFT, usual))
        far.add(names.get(j));
    }
    List<String> warnings = new ArrayList<>();
    if (!far.isEmpty())
      warnings.add(
          "Its values of "
              + Text.list(far)
              + " are on another scale than those of the other sites. Check the units and the"
              + " decimal mark.");
    if (!zero.isEmpty())
      warnings.add(
          "Its values of "
              + Text.list(zero)
              + " are all 0, which is rare at the other sites. If 0 stands for a missing cell, name"
              + " it in --column-na.");
    return warnings;
  }
}
