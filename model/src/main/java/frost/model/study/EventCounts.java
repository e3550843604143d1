package frost.model.study;

import frost.core.BadInputException;
import frost.core.internal.sum.Sum;
import frost.data.FeatureNames;
import frost.data.FormulaFacts;
import frost.data.LabelKind;
import frost.data.Text;
import frost.data.table.TrainingTable;
import frost.model.gate.Gate;
import frost.model.gate.Gate.Ruling;
import frost.model.gate.Partition;
import frost.model.gate.SchemaColumns;
import frost.model.report.LogRankSums;
import frost.model.study.Spells.Counted;
import frost.proto.v1.EncodedColumn;
import frost.proto.v1.Findings;
import frost.proto.v1.GroupCounts;
import frost.proto.v1.LogRank;
import frost.proto.v1.Schema;
import frost.proto.v1.Withheld;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;

/** The events and the censored rows of each group, by their step on the grid of times. */
final class EventCounts {
  private static final String WIDER_GRID = "Give a wider --grid.";

  private final Schema schema;
  private final double grid;
  private final Gate gate;
  private final Sum sum;
  private final SchemaColumns own;
  private final Spells spells;
  private final Combinations groups;
  private final Combinations strata;
  private final String stratifiedBy;
  private final Findings.Builder findings = Findings.newBuilder();

  EventCounts(TrainingTable table, Schema schema, Gate gate, Sum sum) {
    this.schema = schema;
    grid = table.options().getStudy().getSurvival().getGrid();
    this.gate = gate;
    this.sum = sum;
    own = new SchemaColumns(table);

    List<EncodedColumn> columns = schema.getColumnsList();
    int grouping =
        columns.size() - FormulaFacts.of(table.options().getFormula(), LabelKind.SURVIVAL).strata();
    List<EncodedColumn> ofStrata = columns.subList(grouping, columns.size());
    groups = new Combinations(columns.subList(0, grouping), own, table.size());
    strata = new Combinations(ofStrata, own, table.size());
    spells = new Spells(table, schema, row -> strata.of(row) * groups.count() + groups.of(row));
    stratifiedBy = ofStrata.stream().map(FeatureNames::stem).collect(Collectors.joining(", "));
  }

  Findings pooled() {
    List<int[]> members = spells.sets(groups.count(), groups::of);
    if (gate.hasRules()) addShown(members);
    else addCounts(members);
    if (stratifiedBy.isEmpty()) return findings.build();
    LogRank test = findings.getLogRankBuilder().setStratifiedBy(stratifiedBy).build();
    if (test.getFreedom() == 0 && test.getWithheld() == Withheld.GIVEN)
      findings.addWarnings(
          "There is no stratified log-rank test, since no stratum has two groups at risk at an"
              + " event. Use broader strata.");
    return findings.build();
  }

  private void addCounts(List<int[]> members) {
    Counted counted = spells.pooled(members, 0, WIDER_GRID, sum);
    Studies.refuseChanged(counted.smoothing());
    for (int g = 0; g < groups.count(); g++) {
      if (counted.counts().get(g).getEventsCount() > 0) findings.addCurves(named(counted, g));
    }
    if (!stratifiedBy.isEmpty()) findings.setLogRank(stratified());
    if (!spells.haveLateEntry()) return;
    double[] lost = sum.counts(spells.lost());
    if (lost[0] > 0 && findings.getCurvesCount() == 0)
      throw new BadInputException(
          "Every row starts and stops within one step of the grid. Give a narrower --grid.");
    if (lost[0] > 0)
      warnOfLost(
          "%s, with %s,"
              .formatted(Text.count((long) lost[0], "row"), Text.count((long) lost[1], "event")));
  }

  /** The counts by step stay with the sites, which so compute the curves and the test. */
  private void addShown(List<int[]> members) {
    if (sum.counts(spells.haveUnnamedStatus() ? 1 : 0)[0] > 0)
      throw new BadInputException(
          "The status %s has a value that no site has enough rows to name. List its values in --levels."
              .formatted(Text.quote(schema.getLabel())));
    Ruling ruling = gate.judge(List.of(groupCells(members))).get(0);
    List<int[]> given = new ArrayList<>(members);
    for (int g = 0; g < groups.count(); g++) {
      if (ruling.reasons()[g] != Withheld.GIVEN) given.set(g, new int[0]);
    }
    Counted counted = spells.pooled(given, gate.minRows(), WIDER_GRID, sum);
    int least = gate.thresholds().getMinPooled();
    boolean smoothed = counted.smoothing() > 0;
    Withheld ofTest = smoothed ? Withheld.MIN_ROWS : Withheld.GIVEN;
    for (int g = 0; g < groups.count(); g++) {
      Withheld reason = ruling.reasons()[g];
      boolean neverAtRisk =
          reason == Withheld.GIVEN && counted.counts().get(g).getEventsCount() == 0;
      if (neverAtRisk) continue;
      findings.addShownCurves(
          reason == Withheld.GIVEN
              ? ShownCurves.of(named(counted, g), grid, ruling.counts()[g], least, smoothed)
              : ShownCurves.withheld(groups.names().get(g), reason));
      // A test with several groups joined into one would be another test.
      ofTest =
          Gate.either(
              ofTest, groups.isUnnamed(g) ? Gate.either(reason, Withheld.MIN_POOLED) : reason);
    }
    if (findings.getShownCurvesCount() > 1)
      findings.setLogRank(
          ofTest != Withheld.GIVEN
              ? LogRank.newBuilder().setWithheld(ofTest)
              : stratifiedBy.isEmpty() ? plain(counted, least) : stratified());
    if (smoothed)
      findings.addWarnings(
          "The curves are approximate, and have no bands, counts or test. Steps of the grid hold"
              + " fewer rows than a site's --min-rows, so it has given smoothed times in place of"
              + " its rows' own. With --min-pooled in its place, the figures would be exact.");
    if (spells.haveLateEntry()) warnOfLost("any row that continues no other and");
  }

  private Partition groupCells(List<int[]> members) {
    double[] rows = members.stream().mapToDouble(group -> group.length).toArray();
    BitSet barred = new BitSet();
    for (int g = 0; g < rows.length; g++)
      barred.set(
          g,
          !spells.canBeSmoothed(members.get(g), gate.minRows())
              && !spells.canBeCounted(members.get(g), gate.minRows()));
    boolean hasRows = members.stream().anyMatch(group -> group.length > 0);
    return Partition.of(rows, own.axis(groups.names()), hasRows, barred);
  }

  private LogRank.Builder plain(Counted counted, int least) {
    LogRankSums sums = new LogRankSums(groups.count()).addCounts(counted.counts());
    return Gate.anyFew(least, sums.support())
        ? LogRank.newBuilder().setWithheld(Withheld.MIN_POOLED)
        : StratifiedLogRank.of(sums.test());
  }

  private LogRank.Builder stratified() {
    return new StratifiedLogRank(spells, groups, strata, gate, sum).pooled();
  }

  private GroupCounts named(Counted counted, int group) {
    return counted.counts().get(group).toBuilder().setGroup(groups.names().get(group)).build();
  }

  private void warnOfLost(String what) {
    findings.addWarnings(
        "The curves leave out %s whose start and stop round up to the same time. A narrower --grid loses fewer."
            .formatted(what));
  }
}
