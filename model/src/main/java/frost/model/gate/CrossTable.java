package frost.model.gate;

import frost.model.gate.Partition.Axis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Rows by level and by group, with the totals of each.
 *
 * <p>Each margin is a {@link Partition}, and a level or group that it withholds is withheld
 * throughout. Among the rest, the withheld cells form a rectangle. All that follows by subtraction
 * is then the sum along each of its lines, so it grows until none of those is small.
 */
public final class CrossTable implements Cells {
  private final int levels;
  private final int groups;
  private final Axis byLevel;
  private final Axis byGroup;
  private final boolean hasRows;
  private final double[] counts;

  /** {@code rows} has an array of levels for each group. */
  public CrossTable(double[][] rows, Axis byLevel, Axis byGroup, boolean hasRows) {
    groups = rows.length;
    levels = rows[0].length;
    this.byLevel = byLevel;
    this.byGroup = byGroup;
    this.hasRows = hasRows;
    counts = new double[(levels + 1) * (groups + 1)];
    for (int g = 0; g < groups; g++) {
      for (int l = 0; l < levels; l++) {
        for (int cell : new int[] {at(l, g), at(levels, g), at(l, groups), at(levels, groups)})
          counts[cell] += rows[g][l];
      }
    }
  }

  /** The position after the last level, or the last group, is their total. */
  public int at(int level, int group) {
    return group * (levels + 1) + level;
  }

  @Override
  public double[] counts() {
    return counts;
  }

  @Override
  public boolean hasRows() {
    return hasRows;
  }

  @Override
  public BitSet keptBack(int least) {
    return hide(
        counts,
        new BitSet(),
        new Axis(new BitSet(), byLevel.unnamed()),
        new Axis(new BitSet(), byGroup.unnamed()),
        least);
  }

  @Override
  public BitSet withheld(double[] pooled, BitSet unknown, int least) {
    return hide(pooled, unknown, byLevel, byGroup, least);
  }

  private BitSet hide(double[] rows, BitSet unknown, Axis levelAxis, Axis groupAxis, int least) {
    int[] levelTotals = IntStream.rangeClosed(0, levels).map(l -> at(l, groups)).toArray();
    int[] groupTotals = IntStream.rangeClosed(0, groups).map(g -> at(levels, g)).toArray();
    BitSet lostLevels = margin(levelTotals, rows, unknown, levelAxis, least);
    BitSet lostGroups = margin(groupTotals, rows, unknown, groupAxis, least);
    List<int[]> down = lines(lostLevels, levels);
    List<int[]> across = lines(lostGroups, groups);
    double[][] joined = new double[down.size()][across.size()];
    double[][] turned = new double[across.size()][down.size()];
    BitSet inDown = new BitSet();
    BitSet inAcross = new BitSet();
    for (int i = 0; i < down.size(); i++) {
      for (int j = 0; j < across.size(); j++) {
        int[] cells = cells(down.get(i), across.get(j));
        joined[i][j] = Arrays.stream(cells).mapToDouble(cell -> rows[cell]).sum();
        turned[j][i] = joined[i][j];
        if (joined[i][j] < least
            && (joined[i][j] > 0 || Arrays.stream(cells).anyMatch(unknown::get))) {
          inDown.set(i);
          inAcross.set(j);
        }
      }
    }

    boolean grown = !inDown.isEmpty();
    while (grown)
      grown = widen(joined, inDown, inAcross, least) || widen(turned, inAcross, inDown, least);

    BitSet hidden = (BitSet) unknown.clone();
    for (int i : inDown.stream().toArray()) {
      for (int j : inAcross.stream().toArray())
        Arrays.stream(cells(down.get(i), across.get(j))).forEach(hidden::set);
    }
    for (int l = 0; l <= levels; l++) {
      for (int g = 0; g <= groups; g++) {
        if (lostLevels.get(l) || lostGroups.get(g)) hidden.set(at(l, g));
      }
    }
    return hidden;
  }

  private static BitSet margin(int[] cells, double[] rows, BitSet unknown, Axis axis, int least) {
    BitSet anyway = new BitSet();
    for (int k = 0; k < cells.length; k++) anyway.set(k, unknown.get(cells[k]));
    return Partition.hide(
        Arrays.stream(cells).mapToDouble(cell -> rows[cell]).toArray(), anyway, axis, least);
  }

  /** The withheld parts of a margin make one line, since their sum follows from the others. */
  private static List<int[]> lines(BitSet lost, int parts) {
    List<int[]> lines = new ArrayList<>();
    IntStream.range(0, parts).filter(k -> !lost.get(k)).forEach(k -> lines.add(new int[] {k}));
    if (lines.size() < parts) lines.add(lost.get(0, parts).stream().toArray());
    return lines;
  }

  private int[] cells(int[] someLevels, int[] someGroups) {
    return Arrays.stream(someLevels)
        .flatMap(l -> Arrays.stream(someGroups).map(g -> at(l, g)))
        .toArray();
  }

  /**
   * Adds a place to the rectangle if one of its lines has too few rows there: that where the line
   * has the fewest others. An empty line counts as short, since it may not have been counted.
   */
  private static boolean widen(double[][] table, BitSet lines, BitSet places, int least) {
    for (int line : lines.stream().toArray()) {
      IntToDoubleFunction rows = place -> table[line][place];
      if (places.stream().mapToDouble(rows).sum() >= least) continue;
      int next =
          IntStream.range(0, table[line].length)
              .filter(place -> !places.get(place) && table[line][place] > 0)
              .boxed()
              .min(Comparator.comparingDouble(rows::applyAsDouble))
              .orElse(-1);
      if (next < 0) continue;
      places.set(next);
      return true;
    }
    return false;
  }
}
