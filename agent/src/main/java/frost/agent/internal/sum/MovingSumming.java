package frost.agent.internal.sum;

import static java.util.Objects.requireNonNull;

import frost.agent.exchange.Exchange;
import frost.core.internal.sum.ExactSum;
import frost.core.internal.sum.Span;
import frost.proto.v1.MovingSums;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Sums on a graph that changes, by random linear network coding. Each datagram is a random
 * combination of all that its sender has heard of one piece of the sum, so any datagram from anyone
 * helps, and none is awaited.
 *
 * <p>A total has a term from every agent, so no agent is more than one sum behind another. Each
 * passes on its last total until it knows that all hold it.
 */
public final class MovingSumming implements Summing, Exchange.GossipListener {
  /** The rows that an agent keeps for one sum. A longer term takes several. */
  private static final int MOST_KEPT_BYTES = 32 << 20;

  /** Of one sum in one go, which is a third of the smallest usual socket buffer. */
  private static final int BURST_BYTES = 64 << 10;

  /** Where y alone would fill a datagram, IP must fragment it. */
  private static final int LEAST_WIDTH = 4;

  private final Exchange exchange;
  private final int id;
  private final int agents;
  private final long everybody;
  private final int width;
  private final int longest;
  private final int burst;
  private final SplittableRandom random;
  private final Cadence cadence;
  private final DirectHearing direct;

  private long totals;
  private @Nullable Pieces last;
  private @Nullable Pieces current;
  private @Nullable Pieces next;
  private long lastHolders;
  private long currentHolders;

  /** The term under way, or null. Its first {@link #summed} longs are the total's already. */
  private long @Nullable [] term;

  private int summed;
  private long begunInRound;
  private long commonRound;
  private long news;
  private long shortDue;
  private boolean lengthsDiffer;

  /** An agent that knows less has had to speak again, and has not been answered. */
  private boolean owesAnswer;

  /** All agents must be given the same {@code bodyBytes}, the room in a datagram. */
  public MovingSumming(Exchange exchange, int id, int agents, int bodyBytes, long now) {
    this(exchange, id, agents, bodyBytes, MOST_KEPT_BYTES, now);
  }

  /** The same goes for {@code keptBytes}, the memory for one sum. */
  public MovingSumming(
      Exchange exchange, int id, int agents, int bodyBytes, int keptBytes, long now) {
    this.exchange = exchange;
    this.id = id;
    this.agents = agents;
    everybody = -1L >>> (Long.SIZE - agents);
    lastHolders = everybody;
    width =
        Math.max(LEAST_WIDTH, (bodyBytes - Gossip.BYTES_BEFORE_ROW) / Gossip.ENTRY_BYTES - agents);
    int rowBytes = Gossip.ENTRY_BYTES * (agents + width);
    longest = width * (keptBytes / (agents * rowBytes));
    burst = Math.max(1, BURST_BYTES / rowBytes);
    random = new SplittableRandom(id);
    cadence = new Cadence(random.split(), now);
    direct = new DirectHearing(everybody & ~(1L << id));
    shortDue = now;
  }

  /** Three average sums must fit: the one just ended, the next, and one to spare for a slow one. */
  @Override
  public LongPredicate within(long rounds) {
    return sums -> commonRound + 3 * commonRound / Math.max(1, totals - 1) < rounds;
  }

  /** The mean of the agents' own counts as they began the last sum. */
  @Override
  public boolean speaks(int agent) {
    return true;
  }

  @Override
  public long commonRound() {
    return commonRound;
  }

  @Override
  public void begin(long[] own, long now) {
    term = own;
    summed = 0;
    addPart(own, now);
  }

  @Override
  public long @Nullable [] poll(long now) {
    if (lengthsDiffer) throw ExactSum.Mismatch.ofLengths();
    long[] whole = term;
    while (whole != null && requireNonNull(current).isSolved()) {
      long[] total = requireNonNull(current).total();
      System.arraycopy(total, 0, whole, summed, total.length - 2);
      summed += total.length - 2;
      commonRound = total[total.length - 2] / agents;
      moveOn(now);
      if (summed == whole.length) {
        term = null;
        return whole;
      }
      addPart(whole, now);
    }
    return null;
  }

  @Override
  public Worth onGossip(ByteBuffer body, long now) {
    int sender = exchange.sender();
    Gossip gossip = Gossip.read(body, agents, width, longest);
    if (gossip == null || gossip.totals() > totals + 1) return Worth.MALFORMED;
    direct.onDatagram(sender);
    long holdersBefore = lastHolders;
    if (gossip.totals() > totals) {
      lastHolders = everybody;
      currentHolders |= gossip.holders();
    } else if (gossip.totals() == totals) {
      lastHolders |= gossip.holders();
    }
    boolean knowsLess =
        gossip.totals() < totals || (gossip.totals() == totals && gossip.holders() != lastHolders);
    if (knowsLess || lastHolders != holdersBefore) cadence.answer();
    Gossip.Combination part = gossip.combination();
    return part == null
        ? Worth.NEWS
        : hear(sender, gossip.totals() - (part.ofLast() ? 1 : 0) - totals, part, now);
  }

  @Override
  public void onTime(long now) {
    if (now < due()) return;
    owesAnswer = false;
    if (lastHolders == everybody) last = null;
    if (last != null) broadcast(last);
    speak(now);
  }

  private void speak(long now) {
    if (current != null) broadcast(current);
    boolean idle = last == null && current == null;
    // A short datagram gets through where long ones do not, and so shows a small MTU.
    if (idle || now >= shortDue) {
      shortDue = now + Cadence.IDLE_NANOS;
      exchange.gossip(new Gossip(totals, lastHolders, null).toBytes());
    }
    cadence.spoke(idle, now);
  }

  @Override
  public long due() {
    if (!isQuiet()) return cadence.due();
    return Math.max(cadence.due(), direct.quietUntil());
  }

  /** Whether the agent's own term is all that it need say. */
  private boolean isQuiet() {
    return direct.holds() && !owesAnswer && (current == null || current.count() <= burst);
  }

  @Override
  public Optional<MovingSums> state() {
    return Optional.of(
        exchange
            .describeGossip(MovingSums.newBuilder())
            .setTotals(totals)
            .setHolders(lastHolders)
            .setNews(news)
            .setMissing(term == null ? 0 : requireNonNull(current).missing())
            .build());
  }

  /** One more entry adds up the agents' counts of rounds, which differ. */
  private void addPart(long[] whole, long now) {
    int longs = Math.min(whole.length - summed, 2 * (longest - 1));
    long[] part = Arrays.copyOfRange(whole, summed, summed + longs + 2);
    begunInRound = exchange.round();
    part[longs] = begunInRound;
    part[longs + 1] = 0;
    current = sized(current, part.length / 2);
    if (lengthsDiffer) return;
    current.addTerm(id, part);
    cadence.onNews(now);
    direct.onBegun(now);
    if (isQuiet()) speak(now);
    else onTime(now);
  }

  private void moveOn(long now) {
    // The last agent to begin may have the total at once. Passing it on is its round.
    if (exchange.round() == begunInRound) exchange.countRound();
    totals++;
    last = current;
    current = next;
    next = null;
    lastHolders = currentHolders | 1L << id;
    currentHolders = 0;
    direct.onTotal(exchange.gaps(), now);
    cadence.onNews(now);
  }

  /** What comes before the agent has its own term is kept, and passed on. */
  private Worth hear(int sender, long sumsAhead, Gossip.Combination part, long now) {
    boolean repeat =
        part.piece() == 0 && sumsAhead >= -1 && direct.isRepeat(sender, (int) sumsAhead, now);
    if (sumsAhead < 0) {
      owesAnswer |= repeat && !part.ofLast();
      return Worth.KNOWN;
    }
    Pieces sum = sized(sumsAhead == 0 ? current : next, part.entries());
    if (lengthsDiffer) return Worth.MALFORMED;
    if (sumsAhead == 0) current = sum;
    else next = sum;
    boolean isNews = sum.add(part.piece(), part.row());
    if (part.rank() < sum.span(part.piece()).rank()) {
      owesAnswer |= repeat;
      cadence.answer();
    }
    if (!isNews) return Worth.KNOWN;
    news++;
    cadence.onNews(now);
    return Worth.NEWS;
  }

  private Pieces sized(@Nullable Pieces known, int entries) {
    if (known == null) return new Pieces(agents, entries, width);
    lengthsDiffer |= known.entries != entries;
    return known;
  }

  @SuppressWarnings("ReferenceEquality") // Asks which of the fields it is.
  private void broadcast(Pieces sum) {
    for (int sent = 0; sent < Math.min(burst, sum.count()) && !exchange.isBackedUp(); sent++) {
      int piece = sum.takeTurn();
      if (piece == 0 && sum == current && term != null) exchange.countRound();
      Span span = sum.span(piece);
      if (span.rank() == 0) continue;
      Gossip.Combination part =
          new Gossip.Combination(
              sum == last, span.rank(), piece, sum.entries, span.combination(random));
      exchange.gossip(new Gossip(totals, lastHolders, part).toBytes());
    }
  }
}
