package frost.model.gate;

import frost.core.BadInputException;
import frost.core.Vectors;
import frost.core.internal.sum.Sum;
import frost.proto.v1.Schema;
import frost.proto.v1.Thresholds;
import frost.proto.v1.Withheld;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.DoubleStream;

/**
 * Decides, alike at every site, which sets of rows may enter a sum of values. A rule withholds a
 * figure, and never changes one.
 */
public final class Gate {
  /**
   * What all sites have found of some {@link Cells}.
   *
   * @param counts of all sites together; NaN where withheld
   * @param sites how many have something to count
   */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  public record Ruling(double[] counts, Withheld[] reasons, int sites) {}

  private final Thresholds job;
  private final int minRows;
  private final Sum sum;

  /** {@code minRows} is this site's own. */
  public Gate(Schema schema, int minRows, Sum sum) {
    job = schema.getGate();
    this.minRows = minRows;
    this.sum = sum;
  }

  /** Without one, the job's sums have the layout of release 0.3.0, and nothing is withheld. */
  public boolean hasRules() {
    return job.getSerializedSize() > 0;
  }

  public Thresholds thresholds() {
    return job;
  }

  public int minRows() {
    return minRows;
  }

  /**
   * A task's first sum, which refuses a job of too few sites or rows.
   *
   * @param adds whether this site's terms are more than zeros
   * @param flags whatever else the task must know before it counts
   * @return the usable rows of all sites, and then how many sites have set each flag
   */
  public double[] admit(int ownRows, boolean adds, double... flags) {
    double[] totals = sum.counts(Vectors.joined(new double[] {adds ? 1 : 0, ownRows}, flags));
    List<String> faults = new ArrayList<>();
    if (totals[0] < job.getMinSites())
      faults.add(
          "Fewer sites have usable rows, or for a Cox model events, than a site's --min-sites %d asks for."
              .formatted(job.getMinSites()));
    if (totals[1] < job.getMinPooled())
      faults.add(
          "All sites together have fewer usable rows than a site's --min-pooled %d asks for."
              .formatted(job.getMinPooled()));
    if (!faults.isEmpty())
      throw new BadInputException(
          String.join(" ", faults) + " Run the job with more sites, or on more of their rows.");
    return Arrays.copyOfRange(totals, 1, totals.length);
  }

  /**
   * In two sums. The first tells which counts some site keeps to itself, and the second adds up the
   * others, so that no total holds a site's small count or lets it be had by subtraction.
   */
  public List<Ruling> judge(List<Cells> all) {
    DoubleStream.Builder flags = DoubleStream.builder();
    for (Cells cells : all) {
      flags.add(cells.hasRows() ? 1 : 0);
      if (job.getMinRows() == 0) continue;
      BitSet kept = minRows > 1 ? cells.keptBack(minRows) : new BitSet();
      for (int k = 0; k < cells.counts().length; k++) flags.add(kept.get(k) ? 1 : 0);
    }
    PrimitiveIterator.OfDouble sites = totals(flags);
    DoubleStream.Builder counts = DoubleStream.builder();
    List<Ruling> rulings = new ArrayList<>();
    for (Cells cells : all) {
      int size = cells.counts().length;
      Ruling ruling = new Ruling(new double[size], new Withheld[size], (int) sites.nextDouble());
      for (int k = 0; k < size; k++) {
        boolean kept = job.getMinRows() > 0 && sites.nextDouble() > 0;
        ruling.reasons[k] =
            ruling.sites < job.getMinSites()
                ? Withheld.MIN_SITES
                : kept ? Withheld.MIN_ROWS : Withheld.GIVEN;
        counts.add(ruling.reasons[k] == Withheld.GIVEN ? cells.counts()[k] : 0);
      }
      rulings.add(ruling);
    }
    PrimitiveIterator.OfDouble pooled = totals(counts);
    for (int c = 0; c < all.size(); c++) complete(rulings.get(c), all.get(c), pooled);
    return rulings;
  }

  private void complete(Ruling ruling, Cells cells, PrimitiveIterator.OfDouble pooled) {
    BitSet unknown = new BitSet();
    for (int k = 0; k < ruling.counts.length; k++) {
      ruling.counts[k] = pooled.nextDouble();
      unknown.set(k, ruling.reasons[k] != Withheld.GIVEN);
    }
    if (job.getMinPooled() > 0)
      cells.withheld(ruling.counts, unknown, job.getMinPooled()).stream()
          .filter(k -> !unknown.get(k))
          .forEach(k -> ruling.reasons[k] = Withheld.MIN_POOLED);
    for (int k = 0; k < ruling.counts.length; k++) {
      if (ruling.reasons[k] != Withheld.GIVEN) ruling.counts[k] = Double.NaN;
    }
  }

  private PrimitiveIterator.OfDouble totals(DoubleStream.Builder own) {
    return Arrays.stream(sum.counts(own.build().toArray())).iterator();
  }

  /** The one test of both rules: a set of rows is empty, or has enough. */
  public static boolean tooFew(double count, int least) {
    return count > 0 && count < least;
  }

  public static boolean anyFew(int least, double... counts) {
    return Arrays.stream(counts).anyMatch(count -> tooFew(count, least));
  }

  /** The first reason to withhold a figure that rests on all of these. */
  public static Withheld either(Withheld one, Withheld other) {
    return one == Withheld.GIVEN ? other : one;
  }
}
