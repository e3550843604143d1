package frost.agent.internal.task;

import static org.assertj.core.api.Assertions.assertThat;

import frost.core.objective.ChangingObjective;
import frost.core.objective.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class EstimateFeedTest {
  private static final long SECOND = 1_000_000_000;
  private static final long ORIGIN = -70 * SECOND;

  private final List<String> told = new ArrayList<>();
  private final EstimateFeed feed = new EstimateFeed();
  private final ChangingObjective cost =
      new ChangingObjective() {
        @Override
        public int dimension() {
          return 1;
        }

        @Override
        public void gradient(double[] x, double[] out) {}

        @Override
        public void advance(long period, double seconds) {}

        @Override
        public void estimate(long period, double[] x) {
          told.add("x " + period);
        }

        @Override
        public void missed(double seconds) {
          told.add("missed " + seconds);
        }
      };

  private static long at(double seconds) {
    return ORIGIN + (long) (seconds * SECOND);
  }

  private void period(long number, long slot, double endsAt) {
    feed.begin(cost, ORIGIN, SECOND, slot);
    feed.deliver(new Period(number, new double[1], true, false, 1, Optional.empty()), at(endsAt));
  }

  @Test
  void eachPeriodsTimeBringsAnEstimateOrIsMissedOnceAndInOrder() {
    period(1, 4, 4.2);
    assertThat(feed.due()).isEqualTo(at(6));
    feed.tellMissed(at(6.1));
    period(2, 5, 8.5);
    period(3, 8, 8.9);
    period(4, 9, 9.1);
    feed.end();
    feed.tellMissed(at(20));
    assertThat(told)
        .containsExactly("x 1", "missed 6.0", "missed 7.0", "missed 8.0", "x 2", "x 3", "x 4");
  }

  @Test
  void aClockThatStoodStillHidesNoLaterMiss() {
    period(1, 0, 0.5);
    feed.tellMissed(at(50));
    feed.begin(cost, at(49), SECOND, 1);
    assertThat(feed.due()).isEqualTo(at(51));
  }

  @Test
  void aLongSleepIsToldInBoundedTime() {
    period(1, 0, 0.5);
    feed.tellMissed(at(1e6));
    assertThat(told).hasSize(1_001).endsWith("missed 1000000.0");
  }
}
