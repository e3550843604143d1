package frost.coordinator;

import static org.assertj.core.api.Assertions.assertThat;

import frost.coordinator.internal.Track;
import frost.proto.v1.PeriodCounts;
import frost.proto.v1.PeriodFacts;
import frost.proto.v1.SolveProgress;
import java.util.List;
import org.junit.jupiter.api.Test;

class TrackLogTest {
  private final TrackLog log = new TrackLog();

  private static SolveProgress.Builder progress(long period, long late, long unmet) {
    return SolveProgress.newBuilder()
        .addEstimate((double) period)
        .setPeriods(PeriodCounts.newBuilder().setCompleted(period).setLate(late).setUnmet(unmet));
  }

  private List<Track.Row> rows() {
    return log.track(PeriodCounts.getDefaultInstance()).rows();
  }

  @Test
  void aPeriodThatWasLateElsewhereIsMarkedOnceThatIsKnown() {
    long[] counted = {1, 1, 2, 2};
    for (int k = 0; k < counted.length; k++)
      log.add(
          progress(k + 1, counted[k], 0)
              .setPeriod(PeriodFacts.newBuilder().setLate(k == 0))
              .build(),
          0);
    assertThat(rows().stream().map(Track.Row::late)).containsExactly(true, true, false, false);
  }

  @Test
  void anOlderAgentsCountsTellOfEachPeriodThatFollowsAKnownOne() {
    log.add(progress(1, 0, 1).build(), 0);
    log.add(progress(2, 1, 1).build(), 0);
    log.add(progress(9, 3, 4).build(), 0);
    assertThat(rows().stream().map(row -> row.period() + " " + row.met() + " " + row.late()))
        .containsExactly("1 false false", "2 true true");
  }

  @Test
  void anEndlessRunKeepsOnlyItsLatestPeriods() {
    for (int period = 1; period <= 25_000; period++) log.add(progress(period, 0, 0).build(), 0);
    assertThat(rows()).hasSize(10_000);
    assertThat(rows().get(0).period()).isEqualTo(15_001);
    log.add(new Track.Row(25_001, 0, null, false, 1, new double[250_000]));
    assertThat(rows()).hasSize(4);
  }

  @Test
  void aFewBadPeriodsAreNoShortfall() {
    PeriodCounts.Builder counts = PeriodCounts.newBuilder().setCompleted(100).setLate(5);
    assertThat(log.track(counts.build()).shortfall()).isEmpty();
    assertThat(log.track(counts.setSkipped(20).build()).shortfall())
        .isEqualTo("Many periods went wrong: 20 of 120 were skipped.");
  }
}
