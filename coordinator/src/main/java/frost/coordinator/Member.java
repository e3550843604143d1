package frost.coordinator;

import com.google.protobuf.ByteString;
import frost.proto.v1.Count;
import frost.proto.v1.Description;
import frost.proto.v1.FromAgent;
import frost.proto.v1.Join;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the coordinator knows of one agent, across its restarts. */
final class Member {
  private static final int AWAY = -1;
  static final int MOST_FUTILE_LOSSES = 10;

  final String name;

  /** Its latest call. After the coordinator's restart, what the checkpoint kept of it, nameless. */
  Join call = Join.getDefaultInstance();

  int connection = AWAY;
  AgentLine line = AgentLine.none();
  long heardAt;
  long awaySince;

  /** On a moving graph, when the other agents last showed that its terms arrive. */
  long vouchedAt = Long.MIN_VALUE;

  /** Whether its data does not count. In an open job that is so until it has been taken in. */
  boolean dropped;

  int restarts;

  /** Whether it is a newcomer to an open job, and has yet to report from a run. */
  boolean onTrial;

  long takenInAt;

  /** Its description, while an open job cannot take it in yet. */
  @Nullable FromAgent offer;

  /** What it said when it last gave up, until it describes its data again; or empty. */
  String lastFailure = "";

  /** How often it has been lost since the job last completed an iteration, and which that was. */
  private int futileLosses;

  private long lostAtIteration = -1;

  /** Whether this process is new to a job under way. */
  boolean rejoining;

  /** Whether it has described its data on its current stream. */
  boolean described;

  /** What it has answered instead, if its site has not approved the job; or empty. */
  String unapproved = "";

  @Nullable Description description;

  /** Of the data with which it began the job; empty if it gave none. */
  ByteString fingerprint = ByteString.EMPTY;

  /** Where it starts the next epoch; empty means zero. */
  double[] estimate = {};

  /** What snapshots show of it. */
  double step = Double.NaN;

  double ownY = Double.NaN;
  long round;

  /** How long its present computation has run, or -1. */
  long computingMillis = -1;

  /** Those of its present process. */
  List<Count> counters = List.of();

  private Map<String, Long> earlierCounters = Map.of();

  Member(String name) {
    this.name = name;
  }

  boolean isPresent() {
    return connection != AWAY;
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
    futileLosses = iteration == lostAtIteration ? futileLosses + 1 : 1;
    lostAtIteration = iteration;
  }

  /** Whether it has been lost so often at this iteration that it only holds the job up. */
  boolean isFutile(long iteration) {
    return iteration == lostAtIteration && futileLosses >= MOST_FUTILE_LOSSES;
  }

  /** Forgets what held only for its connection. */
  void disconnected() {
    connection = AWAY;
    line = AgentLine.none();
    described = false;
    unapproved = "";
    offer = null;
    computingMillis = -1;
  }

  void restarted() {
    earlierCounters = counters();
    counters = List.of();
    restarts++;
    rejoining = true;
  }

  Map<String, Long> counters() {
    Map<String, Long> total = new TreeMap<>(earlierCounters);
    for (Count count : counters) total.merge(count.getName(), count.getValue(), Long::sum);
    return total;
  }
}
