package frost.coordinator.report;

import frost.coordinator.internal.Track;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A run at one moment. Its size does not grow with the run's length. A figure that is not known is
 * NaN. Names and sentences hold users' text.
 *
 * @param state {@code waiting}, {@code starting}, {@code running}, {@code stalled}, or an outcome's
 *     label
 * @param sentence the state in plain words
 * @param seconds since the first tick
 * @param agents those known so far, by name
 * @param masked whether there are several agents, who send each other nothing but masked sums
 * @param track internal: that of a job that follows a cost
 */
public record Snapshot(
    String state,
    boolean finished,
    String sentence,
    String algorithm,
    double tolerance,
    int expectedAgents,
    int epoch,
    long rounds,
    long iterations,
    double seconds,
    List<AgentView> agents,
    List<LinkView> links,
    List<Point> trace,
    List<Event> events,
    boolean masked,
    @Nullable Track track) {
  public Snapshot(
      String state,
      boolean finished,
      String sentence,
      String algorithm,
      double tolerance,
      int expectedAgents,
      int epoch,
      long rounds,
      long iterations,
      double seconds,
      List<AgentView> agents,
      List<LinkView> links,
      List<Point> trace,
      List<Event> events) {
    this(
        state,
        finished,
        sentence,
        algorithm,
        tolerance,
        expectedAgents,
        epoch,
        rounds,
        iterations,
        seconds,
        agents,
        links,
        trace,
        events,
        false,
        null);
  }

  /**
   * One agent.
   *
   * @param id its ID in this epoch, or -1
   * @param state {@code present}, {@code silent} (counted, but not heard lately), {@code away}
   *     (lost and awaited) or {@code dropped}
   * @param rows those that count in the job; -1 if its site's rules withhold the number
   * @param step NaN for a method without one
   * @param perronWeight its y[i]; NaN for a method without y
   * @param round as of its last heartbeat or report, counted over all epochs
   * @param waitingFor the agents whose frames it lacked at its last heartbeat
   * @param counters such as {@code bytes_sent} and {@code repairs_received}, over all restarts
   */
  public record AgentView(
      String name,
      int id,
      String state,
      long rows,
      double step,
      double perronWeight,
      long round,
      boolean computing,
      int restarts,
      List<String> waitingFor,
      Map<String, Long> counters) {}

  /**
   * One link, by agents' names.
   *
   * @param loss the share of this epoch's fragments that came only when sent again; on a moving
   *     graph, of the datagrams that did not come
   * @param dead whether it carries nothing
   */
  public record LinkView(String from, String to, double loss, boolean dead) {}

  /** The end of one tick. Distance and disagreement are relative to the estimate's size. */
  public record Point(
      long round,
      long iteration,
      int epoch,
      double seconds,
      double loss,
      double distance,
      double disagreement) {}

  /**
   * Something that happened.
   *
   * @param kind {@code epoch}, {@code lost}, {@code rejoined}, {@code dropped}, {@code link},
   *     {@code resumed}, {@code refused} or {@code warning}
   */
  public record Event(long round, double seconds, String kind, String text) {}
}
