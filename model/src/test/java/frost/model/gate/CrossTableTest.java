package frost.model.gate;

import static org.assertj.core.api.Assertions.assertThat;

import frost.model.gate.Partition.Axis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CrossTableTest {
  private static final int LEAST = 5;

  /** Two sites, of which the first has --min-rows in every other trial. */
  @Test
  void noSumOrDifferenceOfTheGivenCountsIsSmall() {
    Random random = new Random(1);
    int partlyGiven = 0;
    for (int trial = 0; trial < 1500; trial++) {
      int levels = 2 + random.nextInt(3);
      int groups = 1 + random.nextInt(3);
      double[][] own = new double[groups][levels];
      double[][] all = new double[groups][levels];
      for (int g = 0; g < groups; g++) {
        Arrays.setAll(own[g], l -> count(random));
        double[] mine = own[g];
        Arrays.setAll(all[g], l -> mine[l] + (random.nextBoolean() ? 0 : count(random)));
      }
      BitSet kept = trial % 2 == 0 ? table(own).keptBack(LEAST) : new BitSet();
      CrossTable pooled = table(all);
      double[] counted = pooled.counts().clone();
      kept.stream().forEach(cell -> counted[cell] = 0);
      BitSet withheld = pooled.withheld(counted, kept, LEAST);
      if (trial % 2 == 0) assertNothingSmallFollows(own, kept);
      assertNothingSmallFollows(all, withheld);
      if (!withheld.isEmpty() && withheld.cardinality() < counted.length / 2) partlyGiven++;
    }
    assertThat(partlyGiven).isGreaterThan(200);
  }

  @Test
  void aSmallCellCostsThreeOthersAndNoTotal() {
    CrossTable table = table(new double[][] {{2, 30, 90}, {20, 40, 80}, {50, 60, 70}});
    assertThat(table.withheld(table.counts(), new BitSet(), LEAST).stream())
        .containsExactlyInAnyOrder(table.at(0, 0), table.at(1, 0), table.at(0, 1), table.at(1, 1));
  }

  /** The levels are a listed one, two common ones, and that of the rows without a name. */
  @Test
  void aListedLevelLooksTheSameWhetherOrNotSomebodyHasIt() {
    Axis axis = new Axis(BitSet.valueOf(new long[] {0b0111}), BitSet.valueOf(new long[] {0b1000}));
    for (double[] rows : new double[][] {{2, 39, 79, 0}, {0, 39, 79, 2}, {0, 41, 79, 0}}) {
      Partition cells = Partition.of(rows, axis, true, new BitSet());
      assertThat(cells.withheld(cells.counts(), new BitSet(), LEAST).stream())
          .containsExactly(0, 1, 3);
    }
  }

  private static double count(Random random) {
    int kind = random.nextInt(8);
    return kind == 0 ? 0 : kind == 1 ? 1 + random.nextInt(LEAST - 1) : LEAST + random.nextInt(20);
  }

  private static CrossTable table(double[][] rows) {
    return new CrossTable(rows, Axis.plain(), Axis.plain(), true);
  }

  /** Tries every set of inner cells: its count follows if the given cells' span holds it. */
  private static void assertNothingSmallFollows(double[][] rows, BitSet withheld) {
    CrossTable table = table(rows);
    int levels = rows[0].length;
    int size = levels * rows.length;
    List<double[]> basis = new ArrayList<>();
    for (int g = 0; g <= rows.length; g++) {
      for (int l = 0; l <= levels; l++) {
        if (withheld.get(table.at(l, g))) continue;
        double[] cell = new double[size];
        for (int k = 0; k < size; k++)
          cell[k] =
              (l == levels || k % levels == l) && (g == rows.length || k / levels == g) ? 1 : 0;
        double length = removeSpan(cell, basis);
        if (length > 1e-6) basis.add(Arrays.stream(cell).map(entry -> entry / length).toArray());
      }
    }
    int few =
        IntStream.range(0, size)
            .filter(k -> rows[k / levels][k % levels] < LEAST)
            .map(k -> 1 << k)
            .sum();
    for (int set = few; set > 0; set = (set - 1) & few) {
      double[] cells = new double[size];
      double count = 0;
      for (int k = 0; k < size; k++) {
        cells[k] = set >> k & 1;
        count += cells[k] * rows[k / levels][k % levels];
      }
      if (Gate.tooFew(count, LEAST))
        assertThat(removeSpan(cells, basis))
            .as("cells %s of %s, without %s", set, Arrays.deepToString(rows), withheld)
            .isGreaterThan(1e-6);
    }
  }

  /** Returns the length of what is left. */
  private static double removeSpan(double[] vector, List<double[]> orthonormal) {
    for (double[] unit : orthonormal) {
      double along = IntStream.range(0, unit.length).mapToDouble(k -> unit[k] * vector[k]).sum();
      Arrays.setAll(vector, k -> vector[k] - along * unit[k]);
    }
    return Math.sqrt(Arrays.stream(vector).map(entry -> entry * entry).sum());
  }
}
