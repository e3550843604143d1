package frost.agent.internal.line;

import static java.util.Objects.requireNonNull;

import frost.core.BadInputException;
import frost.proto.security.Credentials;
import frost.proto.security.internal.NotTrusted;
import frost.proto.security.internal.Parties;
import frost.proto.security.internal.Party;
import frost.proto.v1.FromAgent;
import frost.proto.v1.ToAgent;
import io.netty.channel.EventLoop;
import io.netty.handler.ssl.SslContext;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a connection to the coordinator. While it needs one it makes overlapping attempts, because
 * a single attempt would back off and miss the moment when the network returns. It is confined to
 * its event loop.
 */
public final class Dialler {
  /** Called on the event loop. */
  public interface Listener {
    /** Whether this way may be taken. */
    boolean permits(DialPath route);

    /** A new connection is the one in use. */
    void onConnected(InetAddress firstHop);

    void onOrder(ToAgent order);

    /** There is no connection; {@code refused} if the keys differ. The dialling goes on. */
    void onHangUp(String reason, boolean refused);
  }

  private static final long FIRST_REDIAL_MILLIS = 50;
  private static final long LONGEST_REDIAL_MILLIS = 1_000;

  /** How much an outage costs beyond its own length. */
  private static final long OVERLAP_MILLIS = 400;

  /**
   * For a first call, whose handshake a cold JVM makes slowly, and for loopback, which loses
   * nothing.
   */
  private static final long PATIENT_OVERLAP_MILLIS = 5_000;

  /** So an attempt has some 3 s, which is enough for a handshake by satellite. */
  private static final int MOST_LINES = 8;

  /** For a last message, such as the reason for failing, to reach the coordinator. */
  private static final long FAREWELL_MILLIS = 2_000;

  private final HostLookup lookup;
  private final @Nullable Credentials credentials;
  private final @Nullable SslContext tls;
  private final EventLoop loop;
  private final Listener listener;
  private final Lines lines = new Lines();
  private final Deque<CoordinatorLine> attempts = new ArrayDeque<>();

  /** Closing these before their successor is answered would look like the agent's death. */
  private final Deque<CoordinatorLine> replaced = new ArrayDeque<>();

  private @Nullable CoordinatorLine current;

  /** Who offered the last job. No other may give orders for it. */
  private @Nullable Party analyst;

  private @Nullable Future<?> nextAttempt;
  private long redialMillis = FIRST_REDIAL_MILLIS;
  private boolean dialling;
  private boolean everConnected;
  private boolean stopped;

  public Dialler(
      InetSocketAddress coordinator,
      @Nullable Credentials credentials,
      EventLoop loop,
      Listener listener) {
    lookup = new HostLookup(coordinator, loop, lines);
    this.credentials = credentials;
    tls = credentials == null ? null : credentials.clientTls();
    this.loop = loop;
    this.listener = listener;
  }

  /** Gives up the connection, if there is one, and dials. */
  public void redial() {
    closeCurrent();
    dialIn(0);
  }

  /** Starts or stops dialling beside the connection in use. */
  public void dialSpare(boolean wanted) {
    if (current == null) return;
    if (!wanted) stopDialling();
    // Loopback loses nothing, so silence there means a busy coordinator, which a call would burden.
    else if (!current.route.isLoopback()) dialIn(0);
  }

  /** The parties to the job that was offered last, by the members file as it is now. */
  public Parties parties() {
    try {
      return analyst == null
          ? Parties.UNNAMED
          : requireNonNull(credentials).membership().orElseThrow().parties(analyst);
    } catch (NotTrusted e) {
      throw new BadInputException("The coordinator is refused: " + e.getMessage() + ".");
    }
  }

  public void send(FromAgent message) {
    if (current != null) current.send(message);
  }

  /** Ends the stream after what has been sent, and dials again. */
  public void leave() {
    var unused = farewell().thenRunAsync(() -> dialIn(backOff()), loop);
  }

  /** Ends the stream after what has been sent, for good. The future says when. */
  public CompletableFuture<?> finish() {
    stopped = true;
    return farewell();
  }

  public void close() {
    stopped = true;
    stopDialling();
    closeCurrent();
  }

  private CompletableFuture<?> farewell() {
    stopDialling();
    CoordinatorLine last = current;
    current = null;
    closeAll(replaced);
    if (last == null) return CompletableFuture.completedFuture(true);
    return last.finish()
        .completeOnTimeout(false, FAREWELL_MILLIS, TimeUnit.MILLISECONDS)
        .thenRunAsync(last::close, loop);
  }

  private void dialIn(long millis) {
    if (stopped) return;
    dialling = true;
    if (nextAttempt != null) nextAttempt.cancel(false);
    nextAttempt = loop.schedule(lookup::find, millis, TimeUnit.MILLISECONDS);
  }

  private void attempt(DialPath route) {
    boolean unanswered = !attempts.isEmpty() && current == null;
    keep(attempts, new CoordinatorLine(route, credentials, tls, loop, lines));
    dialIn(everConnected && !route.isLoopback() ? OVERLAP_MILLIS : PATIENT_OVERLAP_MILLIS);
    if (unanswered)
      listener.onHangUp(
          route.proxy() == null
              ? "its host does not answer"
              : "no answer comes through " + route.proxy(),
          false);
  }

  private void onFailed(String reason, boolean refused) {
    if (attempts.isEmpty()) dialIn(backOff());
    if (current == null) listener.onHangUp(reason, refused);
  }

  private long backOff() {
    long millis = redialMillis;
    redialMillis = Math.min(2 * millis, LONGEST_REDIAL_MILLIS);
    return millis;
  }

  private void stopDialling() {
    dialling = false;
    if (nextAttempt != null) nextAttempt.cancel(false);
    closeAll(attempts);
  }

  private void closeCurrent() {
    if (current != null) current.close();
    current = null;
    closeAll(replaced);
  }

  private static void keep(Deque<CoordinatorLine> kept, CoordinatorLine line) {
    if (kept.size() == MOST_LINES) kept.removeFirst().close();
    kept.add(line);
  }

  private static void closeAll(Deque<CoordinatorLine> kept) {
    while (!kept.isEmpty()) kept.removeFirst().close();
  }

  private final class Lines implements CoordinatorLine.Listener, HostLookup.Listener {
    @Override
    public void onRoute(DialPath route) {
      if (dialling && listener.permits(route)) attempt(route);
    }

    @Override
    public void onNoRoute(String reason) {
      if (dialling) onFailed(reason, false);
    }

    @Override
    public void onOpen(CoordinatorLine line) {
      attempts.remove(line);
      stopDialling();
      if (current != null) keep(replaced, current);
      current = line;
      everConnected = true;
      listener.onConnected(line.route.firstHop());
    }

    @Override
    public void onOrder(CoordinatorLine line, ToAgent order) {
      if (line != current) return;
      if (order.hasWelcome()) analyst = line.analyst();
      if (!order.hasPing() && !order.hasFinish() && !Objects.equals(analyst, line.analyst()))
        return;
      closeAll(replaced);
      if (!order.hasFinish()) redialMillis = FIRST_REDIAL_MILLIS;
      listener.onOrder(order);
    }

    @Override
    public void onHangUp(CoordinatorLine line, String reason, boolean refused) {
      if (line == current) closeCurrent();
      else if (!attempts.remove(line)) return;
      onFailed(reason, refused);
    }
  }
}
