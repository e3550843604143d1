package frost.coordinator;

import frost.coordinator.internal.Words;
import frost.proto.v1.Heartbeat;
import frost.proto.v1.LinkHealth;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Bounds the wait for an epoch whose agents are all alive but get nowhere. Slow is not stuck. */
final class Watchdog {
  static final long STALL_NANOS = 3_000_000_000L;

  /** Heartbeats come no more often, so there is nothing new to judge sooner. */
  private static final long PERIOD_NANOS = 125_000_000;

  private final Epoch epoch;
  private long due;
  private long progress;
  private long progressAt;

  Watchdog(Epoch epoch) {
    this.epoch = epoch;
    progressAt = epoch.begunAt;
  }

  void progressed(long now) {
    progressAt = now;
  }

  long stalledNanos(long now) {
    return now - progressAt;
  }

  void onTime(long now) {
    if (now < due) return;
    due = now + PERIOD_NANOS;
    Optional<String> stuck = check(now);
    if (epoch.run != null) epoch.links.recover(epoch.run, stuck, now);
    else stuck.ifPresent(why -> epoch.coordinator.abort(why, now));
  }

  /** Why to give up, if it is time. */
  private Optional<String> check(long now) {
    long sum = epoch.links.progress();
    for (Member member : epoch.members) {
      sum += member.line.piecesCarried();
      if (member.line.computingMillis >= 0) progressAt = now;
    }
    for (Heartbeat beat : epoch.links.beats) {
      for (LinkHealth link : beat.getLinksList()) sum += link.getFragments();
    }
    if (sum != progress || epoch.isResting()) progressAt = now;
    progress = sum;
    if (now - progressAt <= epoch.job.timeout.plus(epoch.job.patience).toNanos())
      return Optional.empty();
    return Optional.of(
        "No progress for "
            + TimeUnit.NANOSECONDS.toSeconds(now - progressAt)
            + " s. "
            + holdUp(now)
            + " 'frost doctor' shows who hears whom, and at which datagram size.");
  }

  /** Who is waiting for whom. The agents furthest behind hold up all others. */
  String holdUp(long now) {
    List<Member> members = epoch.members;
    List<String> hung =
        epoch.named(id -> 1_000_000 * members.get(id).line.computingMillis > STALL_NANOS / 2);
    if (!hung.isEmpty()) return "The cost at " + Words.list(hung) + " has not answered.";
    Optional<String> links = epoch.links.holdUp(now);
    if (links.isPresent()) return links.get();
    List<String> quiet = epoch.named(id -> members.get(id).line.silentNanos(now) > STALL_NANOS / 2);
    if (!quiet.isEmpty()) return "Nothing is heard from " + Words.list(quiet) + ".";
    int last =
        epoch.barrier.awaited().stream()
            .min(Comparator.comparingLong(id -> members.get(id).round))
            .orElse(0);
    List<String> awaited = epoch.links.awaitedBy(last);
    return awaited.isEmpty()
        ? epoch.names.get(last) + " has not answered."
        : epoch.names.get(last) + " is waiting for frames from " + Words.list(awaited) + ".";
  }
}
