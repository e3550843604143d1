package frost.agent.internal.task;

import static org.assertj.core.api.Assertions.assertThat;

import frost.agent.internal.cores.Coroutine;
import frost.agent.internal.mask.History;
import frost.core.internal.sum.ExactSum;
import frost.core.internal.sum.Field;
import frost.core.internal.sum.Sum;
import frost.proto.v1.Solve;
import frost.proto.v1.SolveGoal;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LedgerTest {
  private static final int STEPS = 6;

  private final List<Player> players = new ArrayList<>();

  /** An agent whose task feeds each total into its next term, as a solver does. */
  private final class Player implements Ledger.Epoch {
    final Ledger ledger = new Ledger(this);
    final Coroutine coroutine = new Coroutine(this::run);
    final List<double[]> starts = new ArrayList<>();
    final int id;
    final int width;
    History problem = History.NONE;
    boolean repeatable = true;
    long sumsLeft = Long.MAX_VALUE;
    boolean resuming;
    long[] term;
    long[] total;
    int done;
    double x;

    Player(int id, int width) {
      this.id = id;
      this.width = width;
      players.add(this);
    }

    private void run() {
      while (true) {
        try {
          ledger.catchUp();
        } catch (Ledger.Restart begun) {
          while (!toTheEnd()) done = 0;
        }
        coroutine.suspend();
      }
    }

    private boolean toTheEnd() {
      double[] start = ledger.start();
      starts.add(start);
      x = start.length > 1 ? start[1] : 0;
      try {
        for (done = (int) start[0]; done < STEPS; done++) {
          double[] own = new double[width];
          own[0] = x + id + 1;
          x = ledger.counts(own)[0];
        }
      } catch (Ledger.Restart again) {
        return false;
      } catch (Sum.OutOfRounds e) {
        x = -x;
      }
      return true;
    }

    /** A null total begins a new epoch. */
    void resume(long[] sum) {
      total = sum;
      term = null;
      coroutine.resume();
      resuming = true;
    }

    @Override
    public ExactSum sum(History history) {
      return new ExactSum(
          own -> {
            term = own;
            coroutine.suspend();
            if (total == null) throw new Ledger.EpochOver();
            return total;
          },
          id,
          2);
    }

    @Override
    public Solve order() {
      return Solve.newBuilder()
          .setResuming(resuming)
          .setGoal(SolveGoal.newBuilder().setAgents(2))
          .build();
    }

    @Override
    public History problem() {
      return problem;
    }

    @Override
    public int id() {
      return id;
    }

    @Override
    public boolean hasRoundsLeft() {
      return sumsLeft-- > 0;
    }

    @Override
    public boolean isRepeatable() {
      return repeatable;
    }

    @Override
    public double[] standing() {
      return new double[] {done, x};
    }
  }

  /** x becomes 2 x + 3 in each step. */
  private static final double UNDISTURBED = 189;

  private static long[] total(Player a, Player b) {
    long[] total = a.term.clone();
    Field.add(total, b.term);
    return total;
  }

  /** Begins an epoch, and returns how many sums it took. */
  private static int epoch(Player a, Player b, int mostSums) {
    a.resume(null);
    b.resume(null);
    int sums = 0;
    for (; sums < mostSums && a.term != null; sums++) {
      long[] total = total(a, b);
      a.resume(total);
      b.resume(total.clone());
    }
    return sums;
  }

  private Player restarted(Player old) {
    Player next = new Player(old.id, old.width);
    next.resuming = true;
    next.repeatable = old.repeatable;
    return next;
  }

  @AfterEach
  void endTheCoroutines() {
    players.forEach(player -> player.coroutine.close());
  }

  @Test
  void anAgentThatMissedTheLastTotalIsGivenItAndNobodyBeginsAgain() {
    Player a = new Player(0, Ledger.MOST_KEPT / 2);
    Player b = new Player(1, Ledger.MOST_KEPT / 2);
    epoch(a, b, 3);
    a.resume(total(a, b));

    // The census, the length of the share, the share, and the two steps that are left.
    assertThat(epoch(a, b, 99)).isEqualTo(5);
    assertThat(List.of(a.x, b.x)).containsOnly(UNDISTURBED);
    assertThat(b.starts).hasSize(1);
  }

  @Test
  void aRestartedAgentReplaysAShortRun() {
    Player a = new Player(0, 1);
    Player b = new Player(1, 1);
    epoch(a, b, 4);
    b = restarted(b);

    assertThat(epoch(a, b, 99)).isEqualTo(3 + STEPS - 4);
    assertThat(List.of(a.x, b.x)).containsOnly(UNDISTURBED);
    assertThat(a.starts).hasSize(1);
  }

  @Test
  void aLongRunIsNotKeptAndIsRepeatedFromItsStart() {
    Player a = new Player(0, Ledger.MOST_KEPT / 2);
    Player b = new Player(1, Ledger.MOST_KEPT / 2);
    epoch(a, b, 4);
    b = restarted(b);

    assertThat(epoch(a, b, 99)).isEqualTo(3 + STEPS);
    assertThat(a.starts).containsExactly(new double[] {0}, new double[] {0});
    assertThat(List.of(a.x, b.x)).containsOnly(UNDISTURBED);
  }

  @Test
  void aRunThatCannotBeRepeatedGoesOnFromItsEstimate() {
    Player a = new Player(0, 1);
    Player b = new Player(1, 1);
    a.repeatable = b.repeatable = false;
    epoch(a, b, 3);
    b = restarted(b);
    epoch(a, b, 99);

    assertThat(b.starts).containsExactly(new double[] {3, 21});
  }

  @Test
  void anotherProblemBeginsAtTheEstimateAndTakesNoOldTotal() {
    Player a = new Player(0, 1);
    Player b = new Player(1, 1);
    epoch(a, b, 2);
    a.problem = b.problem = History.NONE.and(new double[] {1});
    epoch(a, b, 99);

    assertThat(a.starts).containsExactly(new double[] {0}, new double[] {2, 9});
    assertThat(b.starts).containsExactlyElementsOf(a.starts);
  }

  @Test
  void aRestartedAgentRunsOutOfRoundsWhereTheOthersDid() {
    Player a = new Player(0, 1);
    Player b = new Player(1, 1);
    a.sumsLeft = b.sumsLeft = 2;
    epoch(a, b, 99);
    b = restarted(b);
    epoch(a, b, 99);

    assertThat(List.of(a.x, b.x)).containsOnly(-9.0);
  }
}
