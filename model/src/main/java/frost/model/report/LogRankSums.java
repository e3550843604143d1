package frost.model.report;

import frost.core.internal.cost.Triangles;
import frost.model.inference.ChiSquared;
import frost.proto.v1.GroupCounts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Each group's events less those expected, and their covariance. Strata add up. */
public final class LogRankSums {
  /** What happens to a group in a step of the grid. Rows that enter are at risk from the next. */
  public record Change(double step, int group, long entered, long events, long censored) {}

  private final int groups;

  /** The surplus of each group, and then the covariance's lower triangle, row by row. */
  private final double[] sums;

  private final double[] compared;
  private double events;

  public LogRankSums(int groups) {
    this.groups = groups;
    sums = new double[at(groups, 0)];
    compared = new double[groups];
  }

  /** One stratum, with the counts of every group. */
  public LogRankSums addCounts(List<GroupCounts> stratum) {
    List<Change> changes = new ArrayList<>();
    for (int g = 0; g < groups; g++) {
      GroupCounts counts = stratum.get(g);
      changes.add(new Change(-1, g, SurvivalCurves.fromTheStart(counts), 0, 0));
      for (int step = 0; step < counts.getEventsCount(); step++) {
        long entered = SurvivalCurves.entered(counts, step);
        if (entered + counts.getEvents(step) + counts.getCensored(step) > 0)
          changes.add(
              new Change(step, g, entered, counts.getEvents(step), counts.getCensored(step)));
      }
    }
    return add(changes);
  }

  /** One stratum, in any order. */
  public LogRankSums add(List<Change> stratum) {
    double[] atRisk = new double[groups];
    double[] rows = new double[groups];
    for (List<Change> step :
        stratum.stream()
            .collect(Collectors.groupingBy(Change::step, TreeMap::new, Collectors.toList()))
            .values()) {
      compare(step, atRisk);
      for (Change change : step) {
        atRisk[change.group] += (double) (change.entered - change.events - change.censored);
        rows[change.group] += (double) change.entered;
      }
    }
    if (areSeveral(rows)) Arrays.setAll(compared, g -> compared[g] + rows[g]);
    return this;
  }

  private void compare(List<Change> step, double[] atRisk) {
    double died = (double) step.stream().mapToLong(Change::events).sum();
    double all = Arrays.stream(atRisk).sum();
    if (died == 0 || died == all || !areSeveral(atRisk)) return;
    events += died;
    double[] observed = new double[groups];
    for (Change change : step) observed[change.group] += (double) change.events;
    double spread = died * (all - died) / (all - 1) / (all * all);
    for (int g = 0; g < groups; g++) {
      sums[g] += observed[g] - died * atRisk[g] / all;
      for (int h = 0; h <= g; h++)
        sums[at(g, h)] += spread * atRisk[g] * ((g == h ? all : 0) - atRisk[h]);
    }
  }

  /** The events that tell groups apart, and then each group's rows in strata with another group. */
  public double[] support() {
    double[] support = new double[1 + groups];
    Arrays.setAll(support, k -> k == 0 ? events : compared[k - 1]);
    return support;
  }

  /** That all groups have one hazard. Empty unless two groups are at risk at some event. */
  public Optional<ChiSquared> test() {
    return test(sums);
  }

  /** The same together with the other strata, which {@code pooled} adds up over the sites. */
  public Optional<ChiSquared> test(LogRankSums others, UnaryOperator<double[]> pooled) {
    double[] totals = pooled.apply(others.sums);
    Arrays.setAll(totals, k -> totals[k] + sums[k]);
    return test(totals);
  }

  private Optional<ChiSquared> test(double[] totals) {
    double[][] covariance = new double[groups][];
    Arrays.setAll(covariance, g -> Arrays.copyOfRange(totals, at(g, 0), at(g + 1, 0)));
    return Optional.of(ChiSquared.of(Arrays.copyOf(totals, groups), covariance))
        .filter(test -> test.freedom() > 0);
  }

  private int at(int row, int column) {
    return groups + Triangles.at(row, column);
  }

  private static boolean areSeveral(double[] rowsByGroup) {
    return Arrays.stream(rowsByGroup).filter(rows -> rows > 0).count() > 1;
  }
}
