package frost.agent;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import frost.proto.internal.ResumableStream;
import frost.proto.v1.FromAgent;
import frost.proto.v1.Join;
import frost.proto.v1.ToAgent;
import frost.proto.v1.Welcome;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The agent's end of its stream to the coordinator, over one connection after another. After an
 * outage, TCP may wait as long again before it retries, so a connection that stalls is not waited
 * for: the stream moves to a new one as soon as the network allows.
 */
final class CoordinatorContact {
  private static final long FIRST_PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(10);
  private static final long FIRST_TIMEOUT_NANOS = TimeUnit.SECONDS.toNanos(10);
  private static final long LONGEST_BEAT_NANOS = 500_000_000;

  /** A heartbeat and the ping that echoes it each take up to a beat; a third allows for delay. */
  private static final long STALL_NANOS = 3 * LONGEST_BEAT_NANOS;

  /** However short the patience, there is time to dial. */
  private static final long LEAST_PATIENCE_NANOS = 2 * LONGEST_BEAT_NANOS;

  private enum State {
    DOWN,
    JOINING,
    JOINED
  }

  private final AgentEffects effects;
  private final boolean ownPatience;
  private State state = State.DOWN;
  private @Nullable ResumableStream<FromAgent> stream;
  private long timeoutNanos = FIRST_TIMEOUT_NANOS;
  private long patienceNanos;
  private long heardAt;
  private long movedAt;
  private long echo;
  private boolean wantsSpare;
  private boolean inTouch;
  private long checkedAt;
  private long waitedNanos;
  private String trouble = "it did not answer";

  CoordinatorContact(AgentEffects effects, @Nullable Duration patience, long now) {
    this.effects = effects;
    ownPatience = patience != null;
    patienceNanos = patience == null ? FIRST_PATIENCE_NANOS : patience.toNanos();
    checkedAt = now;
  }

  void onDialled(Join.Builder join, long now) {
    state = State.JOINING;
    heardAt = now;
    movedAt = now;
    wantsSpare = false;
    FromAgent.Builder message = FromAgent.newBuilder();
    if (stream != null) {
      join.setStream(stream.id());
      message.setReceived(stream.received());
    }
    effects.tell(message.setJoin(join).build());
  }

  void onHangUp(String reason) {
    state = State.DOWN;
    inTouch = false;
    wantsSpare = false;
    trouble = reason;
  }

  /** Hangs up for good on this stream, once what has been told has gone out. */
  void leave() {
    stream = null;
    if (state == State.DOWN) return;
    onHangUp("it did not answer");
    effects.leave();
  }

  /** The order that this message is or completes, or null if it only concerns the stream. */
  @Nullable ToAgent receive(ToAgent message, long now) {
    if (state == State.DOWN) return null;
    heardAt = now;
    inTouch = true;
    waitedNanos = 0;
    // A ping shows only that the way back is open, unless it echoes something new.
    if (!message.hasPing() || message.getEcho() != echo || state == State.JOINING) {
      movedAt = now;
      dialSpare(false);
    }
    if (message.hasWelcome()) adopt(message.getWelcome());
    else if (stream != null) stream.confirm(message.getReceived());
    if (message.hasPing()) {
      echo = message.getEcho();
      return null;
    }
    if (stream == null || message.hasWelcome() || message.hasFinish()) return message;
    if (message.hasResumed()) {
      state = State.JOINED;
      stream.unconfirmed().forEach(effects::tell);
      return null;
    }
    stream.countReceived();
    return message.hasPiece() ? parse(stream.join(message.getPiece())) : message;
  }

  /** Sends it now, or when the stream has been resumed. */
  void tell(FromAgent.Builder message) {
    if (stream == null) {
      if (state == State.JOINED) effects.tell(message.build());
      return;
    }
    for (FromAgent part : stream.add(message.setReceived(stream.received()).build())) {
      if (state == State.JOINED) effects.tell(part);
    }
  }

  boolean isBackedUp() {
    return stream != null && stream.isBackedUp();
  }

  void renewPatience() {
    waitedNanos = 0;
  }

  /** A heartbeat is not numbered, since the next one says all that a lost one did. */
  void beat(FromAgent.Builder heartbeat) {
    if (stream != null && state == State.JOINED) heartbeat.setReceived(stream.received());
    effects.tell(heartbeat.build());
  }

  /** Called once a beat. */
  void check(long now) {
    // A longer gap means that the host slept, and time in which it could not dial does not count.
    if (!inTouch) waitedNanos += Math.min(now - checkedAt, 2 * LONGEST_BEAT_NANOS);
    checkedAt = now;
    if (state == State.DOWN) return;
    if (now - heardAt > timeoutNanos) {
      onHangUp("it fell silent");
      effects.redial();
    } else if (stream != null && now - movedAt > Math.min(STALL_NANOS, timeoutNanos / 2)) {
      dialSpare(true);
    }
  }

  long beatNanos() {
    return Math.min(LONGEST_BEAT_NANOS, timeoutNanos / 8);
  }

  boolean isConnected() {
    return state != State.DOWN;
  }

  /** False with a coordinator of 0.1.0. */
  boolean isResumable() {
    return stream != null;
  }

  /** Whether it has been silent for longer than a ping can take. */
  boolean isAway(long now) {
    return !inTouch || now - heardAt > STALL_NANOS;
  }

  boolean isOutOfPatience() {
    return waitedNanos > Math.max(patienceNanos, LEAST_PATIENCE_NANOS);
  }

  String complaint() {
    return "No coordinator for "
        + TimeUnit.NANOSECONDS.toSeconds(waitedNanos)
        + " s: "
        + trouble
        + ". Check that it runs and can be reached, or raise --patience.";
  }

  private void adopt(Welcome welcome) {
    state = State.JOINED;
    stream =
        welcome.getStream() == 0
            ? null
            : new ResumableStream<>(
                welcome.getStream(), piece -> FromAgent.newBuilder().setPiece(piece).build());
    timeoutNanos = TimeUnit.MILLISECONDS.toNanos(welcome.getTimeoutMillis());
    if (!ownPatience) patienceNanos = TimeUnit.MILLISECONDS.toNanos(welcome.getPatienceMillis());
  }

  private void dialSpare(boolean wanted) {
    if (wanted != wantsSpare) effects.dialSpare(wanted);
    wantsSpare = wanted;
  }

  private static @Nullable ToAgent parse(@Nullable ByteString whole) {
    try {
      return whole == null ? null : ToAgent.parseFrom(whole);
    } catch (InvalidProtocolBufferException e) {
      throw new IllegalStateException("the pieces of an order do not fit together", e);
    }
  }
}
