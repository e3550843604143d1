package frost.model.study;

import frost.core.Vectors;
import frost.core.internal.sum.Sum;
import frost.model.gate.Gate;
import frost.model.inference.ChiSquared;
import frost.model.report.LogRankSums;
import frost.proto.v1.GroupCounts;
import frost.proto.v1.LogRank;
import frost.proto.v1.Withheld;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The log-rank test within strata. The counts of a stratum that one site holds alone never leave
 * it: that site adds its part of the test to a sum. The sites pool the counts of a shared stratum,
 * and tell the coordinator only the test.
 */
final class StratifiedLogRank {
  private final Spells spells;
  private final Combinations strata;
  private final int groups;
  private final Gate gate;
  private final Sum sum;

  /** The rows of each stratum and group, with the group changing fastest. */
  private final List<int[]> cells;

  StratifiedLogRank(Spells spells, Combinations groups, Combinations strata, Gate gate, Sum sum) {
    this.spells = spells;
    this.strata = strata;
    this.groups = groups.count();
    this.gate = gate;
    this.sum = sum;
    cells =
        spells.sets(
            strata.count() * this.groups, row -> strata.of(row) * groups.count() + groups.of(row));
  }

  LogRank.Builder pooled() {
    double[] holders =
        sum.counts(
            IntStream.range(0, strata.count()).mapToDouble(s -> flag(rows(s) > 0)).toArray());
    int[] own =
        IntStream.range(0, holders.length).filter(s -> holders[s] == 1 && rows(s) > 0).toArray();
    List<int[]> shared =
        IntStream.range(0, cells.size())
            .filter(cell -> holders[cell / groups] > 1)
            .mapToObj(cells::get)
            .toList();
    LogRankSums ofOwn = new LogRankSums(groups);
    for (int s : own)
      ofOwn.add(
          IntStream.range(0, groups)
              .boxed()
              .flatMap(g -> spells.changes(cells.get(s * groups + g), g))
              .toList());
    double[] support = new double[1 + groups];
    if (gate.hasRules()) {
      Withheld reason = judge(holders, own, ofOwn.support(), shared, support);
      if (reason != Withheld.GIVEN) return LogRank.newBuilder().setWithheld(reason);
    }
    LogRankSums ofShared = new LogRankSums(groups);
    if (!shared.isEmpty()) {
      List<GroupCounts> counts =
          spells.pooled(shared, 0, "Give a wider --grid, or fewer strata.", sum).counts();
      for (int from = 0; from < counts.size(); from += groups)
        ofShared.addCounts(counts.subList(from, from + groups));
    }
    double[] further = ofShared.support();
    Arrays.setAll(support, k -> support[k] + further[k]);
    return Gate.anyFew(gate.thresholds().getMinPooled(), support)
        ? LogRank.newBuilder().setWithheld(Withheld.MIN_POOLED)
        : of(ofShared.test(ofOwn, sum::of));
  }

  /**
   * Before any time is summed. First come the objections, and only without any the counts.
   *
   * @param support gets what the test has from the strata that are not shared
   */
  private Withheld judge(
      double[] holders, int[] own, double[] ownSupport, List<int[]> shared, double[] support) {
    int least = gate.thresholds().getMinPooled();
    double[] ownRows = Arrays.stream(own).mapToDouble(this::rows).toArray();
    double[] sharedRows = shared.stream().mapToDouble(rows -> rows.length).toArray();
    double[] sites =
        sum.counts(
            flag(
                Gate.anyFew(gate.minRows(), Vectors.joined(ownRows, ownSupport))
                    || !shared.stream()
                        .allMatch(rows -> spells.canBeCounted(rows, gate.minRows()))),
            flag(Gate.anyFew(least, ownRows)),
            flag(ownSupport[0] > 0 || Arrays.stream(sharedRows).sum() > 0));
    // Strata that are joined into one would make another test.
    boolean unnamed =
        IntStream.range(0, holders.length).anyMatch(s -> holders[s] > 0 && strata.isUnnamed(s));
    if (sites[0] > 0 || (unnamed && least == 0)) return Withheld.MIN_ROWS;
    if (sites[1] > 0 || unnamed) return Withheld.MIN_POOLED;
    if (Gate.tooFew(sites[2], gate.thresholds().getMinSites())) return Withheld.MIN_SITES;
    double[] totals = sum.counts(Vectors.joined(ownSupport, sharedRows));
    System.arraycopy(totals, 0, support, 0, support.length);
    // The curves' counts less those of the shared strata are those of the others.
    return Gate.anyFew(least, Arrays.copyOfRange(totals, 1, totals.length))
        ? Withheld.MIN_POOLED
        : Withheld.GIVEN;
  }

  static LogRank.Builder of(Optional<ChiSquared> test) {
    LogRank.Builder result = LogRank.newBuilder();
    test.ifPresent(one -> result.setStatistic(one.statistic()).setFreedom(one.freedom()));
    return result;
  }

  private int rows(int stratum) {
    return IntStream.range(0, groups).map(g -> cells.get(stratum * groups + g).length).sum();
  }

  private static double flag(boolean set) {
    return set ? 1 : 0;
  }
}
