package frost.coordinator.internal.network;

import static java.util.Objects.requireNonNull;

import frost.coordinator.internal.network.LinkCheck.Disconnection;
import frost.core.BadInputException;
import frost.proto.v1.Transport;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a job's route, and the next one when a link check fails. At the start each route gets one
 * try. Once the job is under way they are tried in turn for as long as the patience lasts.
 */
public final class RouteChooser {
  /** The payload that every IPv6 path must carry, and nearly every tunnel does. */
  public static final int NARROW_DATAGRAM_BYTES = 1_232;

  private static final long NEVER = Long.MIN_VALUE;

  private final List<Route> ladder = new ArrayList<>();
  private final long timeoutNanos;
  private final long patienceNanos;
  private final boolean mayLeaveOut;
  private final Map<Route, Disconnection> failures = new EnumMap<>(Route.class);
  private Route current;
  private @Nullable Route proven;
  private boolean underWay;
  private boolean narrow;
  private long failingSince = NEVER;

  /** A null transport leaves the choice open. */
  public RouteChooser(
      @Nullable Transport given,
      Duration timeout,
      Duration patience,
      boolean mayLeaveOut,
      boolean underWay) {
    if (given != Transport.UNICAST)
      ladder.add(given == null ? Route.BROADCAST : Route.valueOf(given.name()));
    if (given == null || given == Transport.UNICAST)
      ladder.addAll(List.of(Route.UNICAST, Route.INSIDE_UNICAST));
    current = ladder.get(0);
    timeoutNanos = timeout.toNanos();
    patienceNanos = patience.toNanos();
    this.mayLeaveOut = mayLeaveOut;
    this.underWay = underWay;
  }

  public Route current() {
    return current;
  }

  /** Whether the current route has connected the agents before. */
  public boolean isProven() {
    return current == proven;
  }

  /** Whether the job is on broadcast only because nobody chose. */
  public boolean mayAddUnicast() {
    return current == Route.BROADCAST && ladder.size() > 1;
  }

  /** Makes datagrams small enough for any path, from the next epoch on. */
  public void narrow() {
    narrow = true;
  }

  /** The longest datagram that all these hosts can carry, or 0 if none has said. */
  public int datagramBytes(List<Host> hosts) {
    int least =
        hosts.stream()
            .mapToInt(host -> host.place().getDatagramBytes())
            .filter(bytes -> bytes > 0)
            .min()
            .orElse(0);
    return narrow ? Math.min(least, NARROW_DATAGRAM_BYTES) : least;
  }

  /**
   * Goes to unicast, and says why, where broadcast cannot pass a link check. Otherwise a host that
   * never had a socket is bad input.
   */
  public Optional<String> onOpened(List<Host> hosts) {
    // The relay may be the last process to start.
    if (current == Route.RELAY) return Optional.empty();
    Optional<Host> troubled =
        hosts.stream().filter(Host::hasTrouble).findFirst().filter(host -> !underWay);
    if (mayAddUnicast() && (troubled.isPresent() || Diagnosis.spansSubnets(hosts))) {
      failures.put(current, new Disconnection("", List.of(), -1));
      current = Route.UNICAST;
      String why =
          troubled
              .map(host -> host.name() + " cannot broadcast")
              .orElse("The agents are on different subnets");
      return Optional.of(why + ", so they try unicast.");
    }
    if (troubled.isPresent())
      throw new BadInputException(
          troubled.get().name() + ": " + troubled.get().place().getTrouble());
    return Optional.empty();
  }

  /** Returns what to tell the user, if the route is not the one to be expected. */
  public Optional<String> onConnected() {
    Route expected = proven == null ? ladder.get(0) : proven;
    proven = current;
    startAfresh();
    return current == expected
        ? Optional.empty()
        : Optional.of("The run goes on by " + current.label + ".");
  }

  /** The membership has changed, so earlier failures no longer count. */
  public void startAfresh() {
    underWay = true;
    failures.clear();
    failingSince = NEVER;
    current = proven == null ? ladder.get(0) : proven;
  }

  /** Returns the most telling failure if it is time to give up. Otherwise the route may change. */
  public Optional<Disconnection> onFailed(
      Disconnection failure, List<Host> hosts, long epochBegunAt, long now) {
    if (failingSince == NEVER) failingSince = epochBegunAt;
    failures.put(current, failure);
    List<Route> useful = ladder.stream().filter(route -> isUseful(route, hosts)).toList();
    Optional<Route> untried =
        useful.stream().filter(route -> !failures.containsKey(route)).findFirst();
    Disconnection best = best();
    boolean mayMend =
        underWay
            || current == Route.RELAY
            || hosts.stream().anyMatch(Host::hasTrouble)
            || (mayLeaveOut && !best.cutOff().isEmpty());
    boolean patient = mayMend && now - failingSince < patienceNanos;
    if (!patient && untried.isEmpty())
      return Optional.of(new Disconnection(best.why() + tried(), best.cutOff(), best.linksHeard()));
    if (!patient || now - epochBegunAt >= timeoutNanos)
      current = untried.orElse(useful.get((useful.indexOf(current) + 1) % useful.size()));
    return Optional.empty();
  }

  private boolean isUseful(Route route, List<Host> hosts) {
    return route == current
        || route != Route.INSIDE_UNICAST
        || hosts.stream()
            .anyMatch(host -> !host.directory(hosts).equals(route.directory(0, hosts)));
  }

  /**
   * The failure in which most was heard. Unicast wins a tie, as its causes are the more telling.
   */
  private Disconnection best() {
    Disconnection best = null;
    for (Route route : List.of(Route.UNICAST, Route.BROADCAST, current, Route.INSIDE_UNICAST)) {
      Disconnection failure = failures.get(route);
      if (failure != null && (best == null || failure.linksHeard() > best.linksHeard()))
        best = failure;
    }
    return requireNonNull(best);
  }

  private String tried() {
    return failures.containsKey(Route.BROADCAST) && failures.containsKey(Route.UNICAST)
        ? " Both broadcast and unicast were tried."
        : "";
  }
}
