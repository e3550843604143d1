package frost.agent.exchange;

import com.google.protobuf.ByteString;
import frost.proto.v1.LinkHealth;
import frost.proto.v1.RepairRequest;
import java.util.BitSet;

/** The link from one in-neighbour: its frames, its losses, and when to ask for a repair. */
final class Neighbour {
  /** A request's bitmap covers this many fragments, which keeps it within any MTU. */
  private static final int REQUEST_SPAN = 2_048;

  /** A request may always name this many fragments, which the shortest queue holds. */
  private static final int FEWEST_ASKED = 8;

  final int id;
  final Inbox inbox;
  final GapTimer timer;
  final LossMeter loss = new LossMeter();
  private final Inflow inflow;

  /** The sender has sent every round before this one in full. */
  private long sentBefore;

  private long fragments;
  private long repaired;
  private long fragmentsWhenAsked;

  // The fragment that came last, new or not.
  private long lastSequence;
  private int lastFragment = Integer.MAX_VALUE;
  private long lastAt;

  Neighbour(int id, Inbox inbox, GapTimer timer, Inflow inflow) {
    this.id = id;
    this.inbox = inbox;
    this.timer = timer;
    this.inflow = inflow;
  }

  void await(long round, boolean lossy, long now) {
    if (inbox.isComplete()) return;
    timer.await(lossy, now);
    if (sentBefore > round) timer.lost(now);
  }

  /** Gives up the round's frame. If that is still awaited, another agent has made up for it. */
  void advance() {
    if (timer.isRunning()) {
      fragments++;
      repaired++;
      loss.record(true);
      timer.stop();
    }
    inbox.advance();
  }

  /** Whether the fragment was new. */
  boolean onFragment(Wire wire, long round, long now) {
    Header header = wire.received;
    clock(header, now);
    boolean repeat = header.kind == Header.REPEAT;
    if (!inbox.add(header, wire.bodyValues(), wire.bodyBytes())) {
      // An original that a copy or a hasty repair has overtaken was not lost after all.
      if (!repeat && repaired > 0 && !inbox.isBeyond(header.round)) {
        repaired--;
        loss.retract();
      }
      return false;
    }
    fragments++;
    loss.record(repeat);
    if (repeat) {
      repaired++;
      wire.counters.add(Counters.Counter.REPAIRS_RECEIVED);
    }
    if (header.round == round) timer.progressed(repeat, loss.share() > 0, now);
    if (inbox.isComplete()) timer.stop();
    onSentBefore(
        header.fragment == header.fragments - 1 ? header.round + 1 : header.round, round, now);
    return true;
  }

  private void clock(Header header, long now) {
    if (header.sequence == lastSequence + 1 && header.fragment > lastFragment)
      inflow.spaced(now - lastAt);
    inflow.arrived(now);
    lastSequence = header.sequence;
    lastFragment = header.fragment;
    lastAt = now;
  }

  /** When to ask for the awaited frame. */
  long due() {
    return Math.max(timer.due(), inflow.dryAt());
  }

  void onSentBefore(long before, long round, long now) {
    sentBefore = Math.max(sentBefore, before);
    if (sentBefore > round) timer.lost(now);
  }

  /** Asks for half as much again as has come since it last asked: a full queue drops the rest. */
  RepairRequest.Builder ask(long round, boolean lossy, long now) {
    int most =
        (int) Math.min(REQUEST_SPAN, FEWEST_ASKED + (fragments - fragmentsWhenAsked) * 3 / 2);
    RepairRequest.Builder request =
        RepairRequest.newBuilder()
            .setTarget(id)
            .setRound(round)
            .setAttempt(timer.attempts())
            .setProbe(!timer.isCertain())
            .setLoss((float) loss.share());
    Reassembly frame = inbox.awaited();
    if (frame != null) request.setFirstMissing(frame.firstMissing());
    if (timer.isCertain()) {
      BitSet missing = new BitSet();
      if (frame == null) missing.set(0, most);
      else missing = frame.missing(REQUEST_SPAN, most);
      request.setMissing(ByteString.copyFrom(missing.toByteArray()));
      fragmentsWhenAsked = fragments;
    }
    timer.asked(lossy, now);
    return request;
  }

  LinkHealth health(boolean silent) {
    return LinkHealth.newBuilder()
        .setSender(id)
        .setFragments(fragments)
        .setRepaired(repaired)
        .setAwaited(timer.isRunning())
        .setSilent(silent)
        .setOverdue(timer.isRunning() && timer.isCertain())
        .build();
  }
}
