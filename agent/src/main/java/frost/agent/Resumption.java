package frost.agent;

import frost.agent.site.Site;
import frost.core.internal.stage.StagedMethod;
import frost.proto.Protocol;
import frost.proto.v1.AgentCheckpoint;
import frost.proto.v1.Period;
import frost.proto.v1.Report;
import frost.proto.v1.Start;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Saves the estimate now and then, and after a restart finds it again. */
final class Resumption {
  private static final long INTERVAL_NANOS = 1_000_000_000;

  private final Checkpoints checkpoints;
  private final String name;
  private final Site site;
  private final Consumer<String> notice;
  private long job;
  private long due = Long.MIN_VALUE;
  private boolean failing;
  private boolean resumed;
  private @Nullable Period followed;
  private long followedAt;

  Resumption(Checkpoints checkpoints, String name, Site site, Consumer<String> notice) {
    this.checkpoints = checkpoints;
    this.name = name;
    this.site = site;
    this.notice = notice;
  }

  /**
   * The epoch's first estimate, which is the guess unless a checkpoint or the coordinator has one.
   */
  double[] firstEstimate(Start start, double[] guess) {
    int dimension = guess.length;
    job = start.getJob();
    resumed = false;
    if (start.getRejoining()) {
      try {
        Optional<AgentCheckpoint> saved = checkpoints.load();
        if (saved.isPresent()) return checked(saved.get(), dimension);
      } catch (IOException e) {
        notice.accept("ignored its checkpoint, because " + e.getMessage());
      }
    }
    return start.getEstimateCount() == dimension
        ? Protocol.toArray(start.getEstimateList())
        : guess;
  }

  private double[] checked(AgentCheckpoint saved, int dimension) throws IOException {
    if (saved.getJob() != job || saved.getEstimateCount() != dimension)
      throw new IOException("it belongs to another job");
    if (!saved.getName().equals(name)) throw new IOException("it belongs to another agent");
    if (!saved.getDataDigest().equals(site.digest()))
      throw new IOException("it was made from other data");
    resumed = true;

    return Protocol.toArray(saved.getEstimateList());
  }

  /**
   * Call as the cost is given a period's estimate, with the time at which that period's tick came.
   */
  void followed(Period period, long tickedAt) {
    followed = period;
    followedAt = tickedAt;
  }

  /** Adds the last such period, with the job's time as it is now. */
  void addFollowed(Report.Builder report, long now) {
    if (followed != null)
      report.setFollowed(
          followed.toBuilder().setSeconds(followed.getSeconds() + (now - followedAt) / 1e9));
  }

  /** Whether the last first estimate came from the checkpoint. */
  boolean resumed() {
    return resumed;
  }

  void save(StagedMethod engine, long now) {
    if (now < due || !checkpoints.keeps()) return;
    due = now + INTERVAL_NANOS;
    try {
      checkpoints.save(
          AgentCheckpoint.newBuilder()
              .setJob(job)
              .setName(name)
              .setDataDigest(site.digest())
              .addAllEstimate(Protocol.toList(engine.estimate()))
              .build());
      failing = false;
    } catch (IOException e) {
      if (!failing) notice.accept("cannot write its checkpoint, and goes on without: " + e);
      failing = true;
    }
  }
}
