package frost.coordinator.net.internal;

import frost.coordinator.report.Result;
import frost.coordinator.report.Snapshot;
import frost.core.Limits;
import frost.data.Text;
import frost.proto.Protocol;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;

/** Who has asked to join. Any thread may call it. */
public final class RollCall {
  /** An agent that awaits a coordinator dials once a second, and then shakes hands. */
  private static final long LENGTH_NANOS = TimeUnit.MILLISECONDS.toNanos(1_500);

  private final SortedSet<String> names = new TreeSet<>();
  private volatile long began;

  /** The port is open from now on. */
  public void begin() {
    began = System.nanoTime();
  }

  public synchronized void note(String name) {
    if (Protocol.isName(name) && names.size() < 2 * Limits.AGENTS) names.add(name);
  }

  /**
   * The result, with a warning if an agent found the job full. After a very short run it first
   * waits for those that have had no chance to dial.
   */
  public Result warnOfSurplus(Result result) throws InterruptedException {
    TimeUnit.NANOSECONDS.sleep(began + LENGTH_NANOS - System.nanoTime());
    List<String> members = result.last().agents().stream().map(Snapshot.AgentView::name).toList();
    List<String> surplus = allBut(members);
    if (surplus.isEmpty()) return result;
    List<String> warnings = new ArrayList<>(result.warnings());
    warnings.add(
        0,
        Text.list(surplus)
            + " also asked to join, but took no part. --agents takes whoever comes first, so"
            + " another run may leave out others. Name the sites with --sites.");
    return new Result(
        result.outcome(),
        result.message(),
        result.fit(),
        result.rows(),
        result.auditRounds(),
        result.missing(),
        warnings,
        result.graph(),
        result.last(),
        result.findings(),
        result.periods());
  }

  private synchronized List<String> allBut(List<String> members) {
    return names.stream().filter(name -> !members.contains(name)).toList();
  }
}
