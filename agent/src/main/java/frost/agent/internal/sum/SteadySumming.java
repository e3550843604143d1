package frost.agent.internal.sum;

import frost.agent.exchange.Exchange;
import frost.core.internal.sum.ExactSum;
import frost.core.internal.sum.Field;
import frost.core.internal.sum.PassPlan;
import java.math.BigInteger;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Sums on a graph that stands still. With an anchor, an agent broadcasts twice in a sum: its term
 * over y[i] plus the frames from one hop farther out, and then the total. Without one, it
 * broadcasts its term plus what it heard, in each round.
 */
public final class SteadySumming implements Summing {
  private enum Phase {
    IDLE,
    COUNTING_PATHS,
    GATHERING,
    RETURNING,
    CIRCLING
  }

  private final Exchange exchange;
  private final int[] senders;
  private final PassPlan plan;
  private final PathCount paths;
  private Phase phase = Phase.IDLE;
  private long[] term = {};
  private int circled;

  public SteadySumming(Exchange exchange, int id, int agents, int[] senders, PassPlan plan) {
    this.exchange = exchange;
    this.senders = senders;
    this.plan = plan;
    paths = new PathCount(id, plan.hasAnchor() ? agents : id + 1, senders, plan);
  }

  @Override
  public LongPredicate within(long rounds) {
    long most = rounds / plan.rounds() - (plan.hasAnchor() && !paths.isDone() ? 1 : 0);
    return sums -> sums < most;
  }

  @Override
  public long commonRound() {
    return exchange.round();
  }

  @Override
  public void begin(long[] own, long now) {
    term = own;
    circled = 0;
    if (!plan.hasAnchor()) speakAndListen(Phase.CIRCLING, term, now);
    else if (paths.isDone()) gather(now);
    else speakAndListen(Phase.COUNTING_PATHS, paths.frame(), now);
  }

  @Override
  public long @Nullable [] poll(long now) {
    while (phase != Phase.IDLE && hasHeardEnough()) {
      switch (phase) {
        case COUNTING_PATHS -> {
          paths.hear(exchange::heard);
          exchange.advance();
          begin(term, now);
        }
        case GATHERING -> {
          if (!paths.share().equals(BigInteger.ONE)) Field.scale(term, paths.share());
          addHeard(term, paths.farther());
          exchange.send(paths.parent().length == 0 ? new long[0] : term, now);
          exchange.advance();
          listen(Phase.RETURNING, paths.parent(), now);
        }
        case RETURNING -> {
          long[] total =
              paths.parent().length == 0 ? term : checked(exchange.anyHeard().orElseThrow());
          exchange.send(total, now);
          exchange.advance();

          return finish(total, 2);
        }
        default -> {
          long[] sum = exchange.isComplete() ? term.clone() : checked(exchange.passedTotal());
          if (exchange.isComplete()) addHeard(sum, senders);
          if (plan.rounds() == 1) exchange.passOn(sum, now);
          exchange.advance();
          if (++circled == plan.rounds()) return finish(sum, circled);
          speakAndListen(Phase.CIRCLING, sum, now);
        }
      }
    }
    return null;
  }

  /**
   * A total is as good from one agent as from another. But the awaited one then counts as lost, so
   * on clean links, where it is only a moment behind, that would set off requests for repair.
   */
  private boolean hasHeardEnough() {
    return exchange.isComplete()
        || (phase == Phase.RETURNING && exchange.isLossy() && exchange.anyHeard().isPresent())
        || (plan.rounds() == 1 && exchange.passedTotal() != null);
  }

  private void gather(long now) {
    exchange.passOver(plan.rounds() - 2);
    listen(Phase.GATHERING, paths.farther(), now);
  }

  /** Every agent has a term in this total, so none can still need a frame of an earlier sum. */
  private long[] finish(long[] total, int frames) {
    phase = Phase.IDLE;
    term = new long[0];
    exchange.forgetAllBut(frames);
    return total;
  }

  private void speakAndListen(Phase next, long[] frame, long now) {
    exchange.send(frame, now);
    listen(next, senders, now);
  }

  private void listen(Phase next, int[] awaited, long now) {
    phase = next;
    exchange.await(awaited, now);
  }

  private void addHeard(long[] sum, int[] from) {
    for (int sender : from) Field.add(sum, checked(sender));
  }

  private long[] checked(int sender) {
    return checked(exchange.heard(sender));
  }

  private long[] checked(long @Nullable [] frame) {
    if (frame == null || frame.length != term.length) throw ExactSum.Mismatch.ofLengths();
    return frame;
  }
}
