package frost.agent.exchange;

import frost.proto.v1.Count;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What an agent has sent, received and dropped. Nothing is dropped uncounted. */
@SuppressWarnings("EnumOrdinal") // An array indexed by ordinal counts without allocating.
public final class Counters {
  enum Counter {
    FRAMES_SENT,
    DATAGRAMS_SENT,
    BYTES_SENT,
    DATAGRAMS_RECEIVED,
    BYTES_RECEIVED,
    REQUESTS_SENT,
    REQUESTS_RELAYED,
    REQUESTS_SUPPRESSED,
    REPAIRS_SENT,
    COPIES_SENT,
    TOTALS_SENT,
    REPAIRS_RECEIVED,
    DROPPED_OWN,
    DROPPED_UNWANTED,
    DROPPED_MALFORMED,
    DROPPED_OTHER_RUN,
    DROPPED_OTHER_EPOCH,
    DROPPED_FORGED,
    DROPPED_REPLAYED,
    DROPPED_DUPLICATE,
    DROPPED_TOO_EARLY,
    DROPPED_IDLE
  }

  private static final List<String> NAMES =
      Arrays.stream(Counter.values()).map(c -> c.name().toLowerCase(Locale.ROOT)).toList();

  private final long[] counts = new long[NAMES.size()];
  private long silentRounds;

  void add(Counter counter) {
    counts[counter.ordinal()]++;
  }

  void add(Counter counter, long amount) {
    counts[counter.ordinal()] += amount;
  }

  /** Counts a datagram that came while the agent was in no epoch. */
  public void droppedIdle() {
    add(Counter.DROPPED_IDLE);
  }

  public long framesSent() {
    return counts[Counter.FRAMES_SENT.ordinal()];
  }

  public List<Count> toList() {
    List<Count> list = new ArrayList<>();
    for (int k = 0; k < counts.length; k++)
      list.add(Count.newBuilder().setName(NAMES.get(k)).setValue(counts[k]).build());
    return list;
  }

  /** Internal: one for each round begun, whether or not it had a frame. */
  public long rounds() {
    return framesSent() + silentRounds;
  }

  void passOver(int rounds) {
    silentRounds += rounds;
  }
}
