package frost.coordinator.internal.books;

import com.google.protobuf.ByteString;
import frost.coordinator.internal.line.AgentLine;
import frost.coordinator.internal.network.Host;
import frost.proto.v1.Count;
import frost.proto.v1.Description;
import frost.proto.v1.FromAgent;
import frost.proto.v1.Join;
import frost.proto.v1.LinkHealth;
import frost.proto.v1.MaskOffer;
import frost.proto.v1.Ready;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the coordinator knows of one agent, across its restarts. */
public final class Member {
  public static final int AWAY = -1;
  public static final int MOST_FUTILE_LOSSES = 10;

  public final String name;
  public long instance;
  public boolean hasStep;
  public Set<String> capabilities = Set.of();
  public int connection = AWAY;
  public AgentLine line = AgentLine.none();
  public long heardAt;
  public long awaySince;

  /** On a moving graph, when the other agents last showed that its terms arrive. */
  public long vouchedAt = Long.MIN_VALUE;

  /** Whether its data does not count. In an open job that is so until it has been taken in. */
  public boolean dropped;

  public int restarts;

  /** Whether an open job has taken it in, and has yet to run with it. */
  public boolean onTrial;

  public long takenInAt;

  /** Its description, while an open job cannot take it in yet. */
  public @Nullable FromAgent offer;

  /** What it said when it last gave up, until it describes its data again; or empty. */
  public String lastFailure = "";

  /** How often it has been lost since the job last completed an iteration, and which that was. */
  private int futileLosses;

  private long lostAtIteration = -1;

  /** Whether this process is new to a job under way. */
  public boolean rejoining;

  /** Whether it has described its data on its current stream. */
  public boolean described;

  /** What it has answered instead, if its site has not approved the job; or empty. */
  public String unapproved = "";

  public @Nullable Description description;

  /** Of the data with which it began the job; empty if it gave none. */
  public ByteString fingerprint = ByteString.EMPTY;

  /** Its latest call, which holds its addresses, and what it last said of its sockets. */
  public Join call = Join.getDefaultInstance();

  public Ready place = Ready.getDefaultInstance();
  public MaskOffer mask = MaskOffer.getDefaultInstance();

  /** Whom it hears in this epoch, as in a heartbeat; null until it has said. */
  public @Nullable ByteString hears;

  public int longestDatagram;

  /** Where it starts the next epoch; empty means zero. */
  public double[] estimate = {};

  public double step = Double.NaN;
  public double derivedStep;
  public double ownY = Double.NaN;
  public long round;
  public long computingMillis = -1;
  public List<LinkHealth> links = List.of();
  private List<Count> counters = List.of();
  private Map<String, Long> earlierCounters = Map.of();

  public Member(String name) {
    this.name = name;
  }

  public boolean isPresent() {
    return connection != AWAY;
  }

  public Host host() {
    return new Host(name, place, call.getOwnAddress(), call.getSeenAddress());
  }

  public long rows() {
    return description == null ? 0 : description.getRows();
  }

  public void count(List<Count> latest) {
    counters = latest;
  }

  public void countLoss(long iteration) {
    futileLosses = iteration == lostAtIteration ? futileLosses + 1 : 1;
    lostAtIteration = iteration;
  }

  /** Whether it has been lost so often at this iteration that it only holds the job up. */
  public boolean isFutile(long iteration) {
    return iteration == lostAtIteration && futileLosses >= MOST_FUTILE_LOSSES;
  }

  public void restarted() {
    earlierCounters = counters();
    counters = List.of();
    restarts++;
    rejoining = true;
  }

  public Map<String, Long> counters() {
    Map<String, Long> total = new TreeMap<>(earlierCounters);
    for (Count count : counters) total.merge(count.getName(), count.getValue(), Long::sum);
    return total;
  }
}
