package frost.agent.exchange;

import frost.agent.exchange.Counters.Counter;
import frost.proto.v1.RepairRequest;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;

/** Sends this agent's repair requests, and passes on those that cannot reach their target. */
final class Requests {
  /** About this many of the agents within earshot relay a first attempt. */
  private static final int FIRST_RELAYS = 3;

  private static final int STUBBORN_ATTEMPT = 6;

  private final Wire wire;
  private final Hearing hearing;
  private final Map<Integer, ReplayWindow> seen = new HashMap<>();
  private long number;

  Requests(Wire wire, Hearing hearing) {
    this.wire = wire;
    this.hearing = hearing;
  }

  void ask(RepairRequest.Builder request) {
    request.setOrigin(wire.id).setNumber(number++).setRelay(!hearing.hearsMe(request.getTarget()));
    request.setHeard(wire.lastHeard(request.getTarget()));
    // Over several hops, losses compound before the meter has seen enough fragments to tell.
    if (request.getRelay() && !request.getProbe() && request.getAttempt() >= STUBBORN_ATTEMPT)
      request.setLoss(Math.max(request.getLoss(), 0.5f));
    wire.counters.add(Counter.REQUESTS_SENT);
    send(request.build(), request.getRelay() ? Medium.EVERYONE : request.getTarget());
  }

  /** Whether the request is new and for this agent. One for another is relayed, once at most. */
  boolean accept(RepairRequest request) {
    int origin = request.getOrigin();
    if (origin < 0 || origin >= wire.agents || request.getNumber() < 0)
      return drop(Counter.DROPPED_MALFORMED);
    if (origin == wire.id) return drop(Counter.DROPPED_OWN);
    boolean mine = request.getTarget() == wire.id;
    if (!mine && !request.getRelay()) return drop(Counter.DROPPED_UNWANTED);
    ReplayWindow window = seen.computeIfAbsent(origin, key -> new ReplayWindow());
    if (!window.isFresh(request.getNumber())) return drop(Counter.DROPPED_DUPLICATE);
    window.add(request.getNumber());
    if (mine) return true;
    if (!isChosenToRelay(request)) return drop(Counter.REQUESTS_SUPPRESSED);
    wire.counters.add(Counter.REQUESTS_RELAYED);
    send(request, Medium.EVERYONE);
    return false;
  }

  /** Where many hear each other a few suffice; their share doubles while no answer comes. */
  private boolean isChosenToRelay(RepairRequest request) {
    long draw =
        new SplittableRandom(
                (request.getNumber() * wire.agents + request.getOrigin()) * wire.agents + wire.id)
            .nextInt(Math.max(1, hearing.audibleCount()));
    return draw < (long) FIRST_RELAYS << Math.min(request.getAttempt() & Integer.MAX_VALUE, 16);
  }

  private void send(RepairRequest request, int audience) {
    byte[] message = request.toByteArray();
    for (int copy = LossMeter.copies(request.getLoss()); copy > 0; copy--)
      wire.sendMessage(audience, Header.REQUEST, 0, message);
  }

  private boolean drop(Counter reason) {
    wire.counters.add(reason);
    return false;
  }
}
