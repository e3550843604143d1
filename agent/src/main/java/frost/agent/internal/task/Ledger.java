package frost.agent.internal.task;

import frost.agent.internal.mask.History;
import frost.core.Vectors;
import frost.core.internal.sum.ExactSum;
import frost.core.internal.sum.Sum;
import frost.proto.Protocol;
import frost.proto.v1.Solve;
import frost.proto.v1.SolveGoal;
import frost.proto.v1.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The totals so far, which keep faults away from the solver. The solver is a function of the
 * totals, so an agent that lacks some gets them from the one that knows most, and replays them.
 */
final class Ledger implements Sum {
  /** The sum under way belongs to an epoch that is over. */
  static final class EpochOver extends RuntimeException {
    EpochOver() {
      super(null, null, false, false);
    }
  }

  /** The solver must begin again, from {@link #start}. */
  static final class Restart extends RuntimeException {
    Restart() {
      super(null, null, false, false);
    }
  }

  /** What the ledger needs of the epoch under way. Any sum may end in {@link EpochOver}. */
  interface Epoch {
    Solve order();

    /** All that the totals depend on, beside the data: how it is read, the cost, and the goal. */
    History problem();

    int id();

    /** Its masks cancel only if all agents give the same history. */
    ExactSum sum(History history);

    boolean hasRoundsLeft();

    /**
     * Whether an agent may return, and the run is then to end on the bits of an undisturbed one.
     * Otherwise it goes on from the last estimate.
     */
    boolean isRepeatable();

    /** The iterations so far and, if it suits this epoch's parameters, the estimate. */
    double[] standing();
  }

  /** One agent's knowledge: which run of the solver it follows, and which of its totals it has. */
  private record Holding(int id, long run, long known, long oldest, boolean current) {
    /**
     * The run's number alone is not enough: agents that were apart may have used it for other
     * goals.
     */
    boolean follows(Holding other) {
      return current && run == other.run;
    }
  }

  private static final int FIELDS = 4;

  /**
   * 4 MB, which hold a Newton run of 250 parameters. Beyond that, passing all totals on costs about
   * as much as summing them again, so all begin afresh if an agent returns.
   */
  static final int MOST_KEPT = 1 << 19;

  /** What an array and its place in the list take, counted in numbers. */
  private static final int OVERHEAD = 3;

  /** Stored in place of a total for which no rounds were left. It is compared with {@code ==}. */
  private static final double[] OUT_OF_ROUNDS = {};

  private final Epoch epoch;

  /** From number {@link #oldest} on. Number 0 is the start. */
  private final List<double[]> totals = new ArrayList<>();

  private History problem = History.NONE;

  /** The problem, and the totals that the solver has taken. */
  private History history = History.NONE;

  private long run;
  private long oldest;
  private long asked;
  private long numbers;

  Ledger(Epoch epoch) {
    this.epoch = epoch;
  }

  /** The first call of each run: the iterations before it, and then its first estimate, if any. */
  double[] start() {
    return take();
  }

  @Override
  public double[] of(Term term) {
    return next(() -> epoch.sum(history).of(term));
  }

  @Override
  public double[] first(double[] values) {
    return next(() -> epoch.sum(history).first(values));
  }

  /** Call as each epoch begins, unless a sum was waiting. */
  void catchUp() {
    while (true) {
      try {
        reconcile();
        return;
      } catch (EpochOver e) {
        // The next epoch has begun already.
      }
    }
  }

  private double[] next(Supplier<double[]> live) {
    while (asked == known()) {
      try {
        totals.add(epoch.hasRoundsLeft() ? live.get() : OUT_OF_ROUNDS);
      } catch (EpochOver e) {
        catchUp();
      }
    }
    return take();
  }

  /** The last total is always kept, since another agent may have just missed it. */
  private double[] take() {
    double[] total = totals.get((int) (asked - oldest));
    numbers += total.length + OVERHEAD;
    if (numbers > MOST_KEPT || !epoch.isRepeatable()) {
      totals.subList(0, (int) (asked - oldest)).clear();
      oldest = asked;
    }
    asked++;
    history = history.and(total);
    if (total == OUT_OF_ROUNDS) throw new OutOfRounds();
    return total.clone();
  }

  private long known() {
    return oldest + totals.size();
  }

  private void reconcile() {
    Solve order = epoch.order();
    double[] given =
        Vectors.joined(new double[1], Protocol.toArray(order.getGoal().getStartList()));
    if (!order.getResuming()) throw restart(run + 1, List.of(given));
    List<Holding> all = census(order.getGoal());
    Holding best =
        all.stream()
            .min(
                Comparator.<Holding>comparingLong(each -> -each.run)
                    .thenComparingLong(each -> -each.known)
                    .thenComparingLong(Holding::oldest))
            .orElseThrow();
    if (best.run == 0)
      throw restart(
          1,
          List.of(
              order.getLatestCount() == 0
                  ? given
                  : Vectors.joined(new double[1], Protocol.toArray(order.getLatestList()))));
    long lacked =
        all.stream().mapToLong(each -> each.follows(best) ? each.known : 0).min().orElseThrow();
    if (!best.current || best.oldest > lacked) {
      boolean afresh = best.current && epoch.isRepeatable();
      double[] standing = share(best.id, () -> List.of(afresh ? given : epoch.standing())).get(0);
      throw restart(
          best.run + 1,
          List.of(
              standing.length > 1
                  ? standing
                  : Vectors.joined(standing, Arrays.copyOfRange(given, 1, given.length))));
    }
    if (lacked == best.known) return;
    List<double[]> shared =
        share(best.id, () -> totals.subList((int) (lacked - oldest), totals.size()));
    if (!all.get(epoch.id()).follows(best)) throw restart(best.run, shared);
    totals.addAll(shared.subList((int) (known() - lacked), shared.size()));
  }

  private List<Holding> census(SolveGoal wanted) {
    double[] own = new double[FIELDS * wanted.getAgents()];
    boolean current = Arrays.equals(problem.digest(), epoch.problem().digest());
    double[] holding = {(double) run, (double) known(), (double) oldest, current ? 1 : 0};
    System.arraycopy(holding, 0, own, FIELDS * epoch.id(), FIELDS);
    long[] all =
        Arrays.stream(epoch.sum(History.NONE).counts(own))
            .mapToLong(count -> (long) count)
            .toArray();
    return IntStream.range(0, wanted.getAgents())
        .mapToObj(
            id ->
                new Holding(
                    id,
                    all[FIELDS * id],
                    all[FIELDS * id + 1],
                    all[FIELDS * id + 2],
                    all[FIELDS * id + 3] > 0))
        .toList();
  }

  /** One agent's arrays, each after its length. Only that agent asks the supplier. */
  private List<double[]> share(int giver, Supplier<List<double[]>> arrays) {
    List<double[]> parts = new ArrayList<>();
    for (double[] array : giver == epoch.id() ? arrays.get() : List.<double[]>of())
      parts.addAll(List.of(new double[] {array == OUT_OF_ROUNDS ? -1 : array.length}, array));
    double[] own = Vectors.joined(parts.toArray(double[][]::new));
    int length = (int) epoch.sum(History.NONE).counts(own.length)[0];
    double[] flat = epoch.sum(History.NONE).from(giver, Arrays.copyOf(own, length));
    List<double[]> shared = new ArrayList<>();
    for (int at = 0; at < length; at += 1 + shared.get(shared.size() - 1).length)
      shared.add(
          flat[at] < 0 ? OUT_OF_ROUNDS : Arrays.copyOfRange(flat, at + 1, at + 1 + (int) flat[at]));
    return shared;
  }

  private Restart restart(long number, List<double[]> known) {
    run = number;
    problem = epoch.problem();
    history = problem;
    totals.clear();
    totals.addAll(known);
    oldest = 0;
    asked = 0;
    numbers = 0;
    return new Restart();
  }
}
