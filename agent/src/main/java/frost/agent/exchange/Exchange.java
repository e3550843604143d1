package frost.agent.exchange;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import frost.proto.v1.Beacon;
import frost.proto.v1.Heartbeat;
import frost.proto.v1.LinkHealth;
import frost.proto.v1.MovingSums;
import frost.proto.v1.RepairRequest;
import frost.proto.v1.Survey;
import frost.proto.v1.SurveyResult;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * One epoch of the data plane. After {@link #survey} and {@link #start}, a round is {@link #claim},
 * {@link #publish}, waiting for {@link #isComplete}, {@link #gather} and {@link #advance}.
 */
public final class Exchange {
  /** Internal: takes what agents on a moving graph say. */
  public interface GossipListener {
    /** What a datagram was good for. */
    enum Worth {
      NEWS,
      KNOWN,
      MALFORMED
    }

    /** The body is valid until the next datagram in either direction. */
    Worth onGossip(ByteBuffer body, long now);
  }

  /** For agents that have not said what their interfaces carry: every IPv6 path carries this. */
  private static final int SAFE_DATAGRAM_BYTES = 1_232;

  /** A link is called dead only after this many beacons in a row are lost. */
  private static final int BEACONS_PER_TIMEOUT = 40;

  private final Wire wire;
  private final long timeoutNanos;
  private final Hearing hearing;
  private final Requests requests;
  private final Inflow inflow = new Inflow();
  private final @Nullable Neighbour[] byId;
  private Neighbour[] neighbours = {};
  private Neighbour[] awaited = {};
  private @Nullable Outbox outbox;
  private @Nullable Listening listening;
  private @Nullable GossipListener gossipListener;
  private long beaconInterval;

  /** Whether a survey counts the beacons. If not, one is enough, and they grow rarer. */
  private boolean beaconsCounted;

  private long beaconDue = Long.MAX_VALUE;

  /** The number of the awaited frames. */
  private long round;

  /** The awaited round's total, if an agent has passed it on. */
  private long @Nullable [] passedTotal;

  private long silentRounds;
  private int agreedDatagramBytes;

  public Exchange(Wire wire, long timeoutNanos) {
    this.wire = wire;
    this.timeoutNanos = timeoutNanos;
    hearing = new Hearing(wire.id, wire.agents, timeoutNanos);
    requests = new Requests(wire, hearing);
    byId = new Neighbour[wire.agents];
  }

  /** Begins to beacon and to listen. */
  public void survey(Survey survey, long now) {
    wire.medium.directory(survey.getDirectoryList());
    agreedDatagramBytes = survey.getDatagramBytes();

    // Everyone hears everyone's beacons, so a larger cluster sends them less often.
    beaconInterval =
        Math.min(Math.max(10, 2L * wire.agents) * 1_000_000, timeoutNanos / BEACONS_PER_TIMEOUT);
    beaconDue = now;
    beaconsCounted = survey.getLeastShare() > 0;
    listening = new Listening(survey, hearing, wire.agents, beaconInterval, timeoutNanos, now);
  }

  /** The survey's result, once, when it is ready. */
  public Optional<SurveyResult> surveyed(long now) {
    Optional<SurveyResult> result = listening == null ? Optional.empty() : listening.result(now);
    if (result.isPresent()) listening = null;
    return result;
  }

  /** Fixes the in-neighbours, ascending, and the bounds on what is buffered. */
  public void start(int[] senders, int window, int longestFrame, long now) {
    beaconInterval = timeoutNanos / BEACONS_PER_TIMEOUT;
    int own = wire.medium.datagramBytes();
    outbox =
        new Outbox(
            wire, window, agreedDatagramBytes == 0 ? own : Math.min(own, agreedDatagramBytes));
    neighbours = new Neighbour[senders.length];
    for (int k = 0; k < senders.length; k++) {
      neighbours[k] =
          new Neighbour(
              senders[k],
              new Inbox(window, longestFrame, wire.counters),
              new GapTimer(wire.medium.isReliable(), beaconInterval),
              inflow);
      byId[senders[k]] = neighbours[k];
      wire.want(senders[k]);
      hearing.heard(senders[k], now);
    }
    awaited = neighbours;
    wire.medium.listenTo(senders);
  }

  /** Internal: begins on a moving graph, in place of {@link #survey} and {@link #start}. */
  public void startGossip(Survey directions, GossipListener listener) {
    wire.medium.directory(directions.getDirectoryList());
    gossipListener = listener;
  }

  /** Internal: the bytes that a body may have, which are the same at all agents. */
  public int roomIn(Survey directions) {
    int agreed = directions.getDatagramBytes();
    return Double.BYTES * wire.valuesIn(agreed == 0 ? SAFE_DATAGRAM_BYTES : agreed);
  }

  /** Internal: sends a body to whoever is within range. */
  public void gossip(byte[] body) {
    wire.sendMessage(Medium.EVERYONE, Header.GOSSIP, round(), body);
  }

  /** Internal: whether what is sent now would only queue. */
  public boolean isBackedUp() {
    return wire.medium.isBackedUp();
  }

  /** Internal: how many datagrams have not come, although a later one from their sender has. */
  public long gaps() {
    return wire.gaps();
  }

  /** Internal: adds how much of each agent's gossip has been heard. */
  public MovingSums.Builder describeGossip(MovingSums.Builder state) {
    for (int id = 0; id < wire.agents; id++)
      state
          .addHeard(id == wire.id ? wire.lastSent() : wire.admitted(id))
          .addSent(id == wire.id ? wire.lastSent() : wire.lastHeard(id));
    return state;
  }

  /** Internal: the neighbours whose frames it waits for. */
  public BitSet lacking() {
    BitSet ids = new BitSet();
    for (Neighbour neighbour : neighbours) ids.set(neighbour.id, neighbour.timer.isRunning());
    return ids;
  }

  /** Internal: counts a frame of gossip, which is a round that awaits nobody. */
  public void countRound() {
    round++;
    wire.counters.add(Counters.Counter.FRAMES_SENT);
  }

  /** A buffer for this agent's next frame, perhaps too short. */
  public double[] claim() {
    return requireNonNull(outbox).claim();
  }

  /** Broadcasts this round's frame, and begins to await the neighbours'. */
  public void publish(double[] frame, int values, long now) {
    requireNonNull(outbox).publish(frame, values, now);
    await(neighbours, now);
  }

  /** Internal: broadcasts this agent's next frame, whichever round it awaits. */
  public void send(long[] words, long now) {
    double[] frame = new double[words.length];
    for (int k = 0; k < words.length; k++) frame[k] = Double.longBitsToDouble(words[k]);
    claim();
    requireNonNull(outbox).publish(frame, frame.length, now);
  }

  /** Internal: begins to await only these neighbours' frames of this round. */
  public void await(int[] senders, long now) {
    Neighbour[] some = new Neighbour[senders.length];
    for (int k = 0; k < some.length; k++) some[k] = requireNonNull(byId[senders[k]]);
    await(some, now);
  }

  /** Internal: an awaited neighbour's frame, once the round is complete. */
  public long[] heard(int sender) {
    Reassembly frame = requireNonNull(requireNonNull(byId[sender]).inbox.awaited());
    long[] words = new long[frame.values()];
    double[] values = frame.frame();
    for (int k = 0; k < words.length; k++) words[k] = Double.doubleToRawLongBits(values[k]);
    return words;
  }

  /** Internal: a neighbour whose frame of this round is here, whether it is awaited or not. */
  public OptionalInt anyHeard() {
    for (Neighbour neighbour : neighbours) {
      if (neighbour.inbox.isComplete()) return OptionalInt.of(neighbour.id);
    }
    return OptionalInt.empty();
  }

  /**
   * Internal: where frames get lost, broadcasts the total of this round's frames if it is short.
   * That one datagram makes up for whichever of them a listener lacks.
   */
  public void passOn(long[] total, long now) {
    if (!isLossy() || total.length * Long.BYTES > requireNonNull(outbox).smallBytes()) return;
    Beacon.Builder beacon = hearing.beacon(now).toBuilder().setTotalRound(round);
    for (long word : total) beacon.addTotal(word);
    wire.counters.add(Counters.Counter.TOTALS_SENT);
    sendBeacon(beacon.build());
  }

  /** Internal: the total of this round's frames, if another agent has passed it on. */
  public long @Nullable [] passedTotal() {
    return passedTotal;
  }

  /** Internal: counts rounds in which this agent had nothing to say or to hear. */
  public void passOver(int rounds) {
    silentRounds += rounds;
    wire.counters.passOver(rounds);
  }

  /** Internal: gives up all but this agent's latest frames. */
  public void forgetAllBut(int frames) {
    requireNonNull(outbox).forgetAllBut(frames);
  }

  private void await(Neighbour[] senders, long now) {
    awaited = senders;
    boolean lossy = isLossy();
    for (Neighbour neighbour : senders) {
      neighbour.await(round, lossy, now);
      // Asking for a frame is also how one subscribes to it.
      if (round == 0 && wire.medium.needsSubscription()) neighbour.timer.lost(now);
    }
  }

  public boolean isComplete() {
    for (Neighbour neighbour : awaited) {
      if (!neighbour.inbox.isComplete()) return false;
    }
    return true;
  }

  /** Lays the round's frames out in ID order, with {@code own} among them. */
  public void gather(double[] own, int values, double[][] frames) {
    int at = 0;
    for (Neighbour neighbour : neighbours) {
      Reassembly frame = requireNonNull(neighbour.inbox.awaited());
      if (frame.values() != values) {
        throw new IllegalStateException(
            "agent "
                + neighbour.id
                + " sent a frame of "
                + frame.values()
                + " values, not "
                + values);
      }
      frames[neighbour.id < wire.id ? at : at + 1] = frame.frame();
      at++;
    }
    int ownAt = 0;
    while (ownAt < neighbours.length && neighbours[ownAt].id < wire.id) ownAt++;
    frames[ownAt] = own;
  }

  /** Releases the gathered frames. */
  public void advance() {
    for (Neighbour neighbour : neighbours) neighbour.advance();
    passedTotal = null;
    round++;
  }

  /** Completed rounds. */
  public long round() {
    return round + silentRounds;
  }

  public void onDatagram(byte[] datagram, int length, long now) {
    if (!wire.admit(datagram, length)) return;
    Header header = wire.received;
    hearing.heard(header.sender, now);
    Neighbour neighbour = byId[header.sender];
    try {
      if (header.isFragment()) {
        if (requireNonNull(neighbour).onFragment(wire, round, now) && header.fragments > 1)
          hearing.busy(now);
      } else if (header.kind == Header.GOSSIP) {
        onGossip(now);
      } else if (header.kind == Header.BEACON) {
        onBeacon(header.sender, Beacon.parseFrom(wire.body()));
        if (neighbour != null) neighbour.onSentBefore(header.round, round, now);
      } else {
        onRequest(RepairRequest.parseFrom(wire.body()), now);
      }
    } catch (InvalidProtocolBufferException e) {
      wire.counters.add(Counters.Counter.DROPPED_MALFORMED);
    }
  }

  private void onBeacon(int sender, Beacon beacon) {
    hearing.onBeacon(sender, beacon);
    if (beacon.getTotalCount() > 0 && beacon.getTotalRound() == round)
      passedTotal = beacon.getTotalList().stream().mapToLong(Long::longValue).toArray();
  }

  /** Internal: the ID of the agent whose datagram a listener is being given. */
  public int sender() {
    return wire.received.sender;
  }

  private void onGossip(long now) {
    GossipListener.Worth worth =
        gossipListener == null
            ? GossipListener.Worth.MALFORMED
            : gossipListener.onGossip(wire.body(), now);
    if (worth == GossipListener.Worth.KNOWN) wire.counters.add(Counters.Counter.DROPPED_DUPLICATE);
    if (worth == GossipListener.Worth.MALFORMED)
      wire.counters.add(Counters.Counter.DROPPED_MALFORMED);
  }

  private void onRequest(RepairRequest request, long now) {
    if (!requests.accept(request) || outbox == null) return;
    wire.medium.subscribe(request.getOrigin());
    outbox.repair(request, now);
  }

  public void onTime(long now) {
    if (outbox != null) outbox.pump(now);
    for (Neighbour neighbour : neighbours) {
      if (neighbour.due() <= now) requests.ask(neighbour.ask(round, isLossy(), now));
    }
    if (beaconDue <= now) {
      beaconDue = now + beaconInterval;
      if (!beaconsCounted)
        beaconInterval = Math.min(beaconInterval * 5 / 4, timeoutNanos / BEACONS_PER_TIMEOUT);
      sendBeacon(hearing.beacon(now));
    }
  }

  private void sendBeacon(Beacon beacon) {
    wire.sendMessage(
        Medium.EVERYONE,
        Header.BEACON,
        outbox == null ? 0 : outbox.sentInFull(),
        beacon.toByteArray());
  }

  /** When {@link #onTime} next has something to do. */
  public long due() {
    long due = outbox == null ? beaconDue : Math.min(beaconDue, outbox.due());
    for (Neighbour neighbour : neighbours) due = Math.min(due, neighbour.due());
    return due;
  }

  public List<LinkHealth> health(long now) {
    List<LinkHealth> links = new ArrayList<>();
    for (Neighbour neighbour : neighbours)
      links.add(neighbour.health(hearing.isSilent(neighbour.id, now)));
    return links;
  }

  /** Adds the round, the health of each link, and whom this agent hears at all. */
  public Heartbeat.Builder describe(Heartbeat.Builder heartbeat, long now) {
    return heartbeat
        .setRound(round())
        .addAllLinks(health(now))
        .setHears(ByteString.copyFrom(hearing.allHeardWithin(timeoutNanos / 2, now).toByteArray()))
        .setLongestDatagram(wire.longestSent());
  }

  /** Internal: whether frames have been lost lately. */
  public boolean isLossy() {
    for (Neighbour neighbour : neighbours) {
      if (neighbour.loss.share() > 0) return true;
    }
    return false;
  }
}
