package frost.coordinator;

import com.google.protobuf.ByteString;
import frost.proto.v1.Count;
import frost.proto.v1.Description;
import frost.proto.v1.Join;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the coordinator knows of one agent, across its restarts. */
final class Member {
  static final int MOST_FUTILE_LOSSES = 10;

  /** How often it has been lost since the job last completed an iteration, and which that was. */
  private record Losses(int count, long iteration) {}

  final String name;

  /** Its latest call. After the coordinator's restart, what the checkpoint kept of it, nameless. */
  Join call = Join.getDefaultInstance();

  AgentLine line;
  Incarnation process = new Incarnation(0, Map.of());

  /** Whether its data does not count. In an open job that is so until it has been taken in. */
  boolean dropped;

  /** Whether it is a newcomer to an open job, and has yet to report from a run. */
  boolean onTrial;

  long takenInAt;

  /** What it said when it last gave up, until it describes its data again; or empty. */
  String lastFailure = "";

  private Losses losses = new Losses(0, -1);

  @Nullable Description description;

  /** Of the data with which it began the job; empty if it gave none. */
  ByteString fingerprint = ByteString.EMPTY;

  /** Where it starts the next epoch; empty means zero. */
  double[] estimate = {};

  /** What snapshots show of it. */
  double step = Double.NaN;

  double ownY = Double.NaN;
  long round;

  Member(String name, long now) {
    this.name = name;
    line = AgentLine.awaySince(now);
  }

  boolean isPresent() {
    return line.isUp();
  }

  /** -1 if the site keeps the number to itself. */
  long ownRows() {
    return description == null ? 0 : description.getRowsWithheld() ? -1 : description.getRows();
  }

  static List<String> names(List<Member> members) {
    return members.stream().map(member -> member.name).toList();
  }

  /** By name, of those that have described their data. */
  static SortedMap<String, Description> descriptions(List<Member> members) {
    SortedMap<String, Description> descriptions = new TreeMap<>();
    for (Member member : members) {
      if (member.description != null) descriptions.put(member.name, member.description);
    }
    return descriptions;
  }

  void countLoss(long iteration) {
    losses = new Losses(iteration == losses.iteration ? losses.count + 1 : 1, iteration);
  }

  /** Whether it has been lost so often at this iteration that it only holds the job up. */
  boolean isFutile(long iteration) {
    return iteration == losses.iteration && losses.count >= MOST_FUTILE_LOSSES;
  }

  /** One of the agent's processes, from its start to its end. */
  static final class Incarnation {
    final int restarts;
    private final Map<String, Long> earlierCounters;

    /** Whether it is new to a job under way, and has yet to report. */
    boolean rejoining;

    List<Count> counters = List.of();

    private Incarnation(int restarts, Map<String, Long> earlierCounters) {
      this.restarts = restarts;
      this.earlierCounters = earlierCounters;
      rejoining = restarts > 0;
    }

    Incarnation next() {
      return new Incarnation(restarts + 1, totals());
    }

    /** The counters of this process and of all before it. */
    Map<String, Long> totals() {
      Map<String, Long> total = new TreeMap<>(earlierCounters);
      for (Count count : counters) total.merge(count.getName(), count.getValue(), Long::sum);
      return total;
    }
  }
}
