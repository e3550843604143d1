package frost.coordinator;

import frost.proto.v1.LinkHealth;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Bounds the wait for an epoch whose agents are all alive but get nowhere. Slow is not stuck. */
final class Watchdog {
  static final long STALL_NANOS = 3_000_000_000L;

  private final Job job;
  private long progress;
  private long progressAt;

  Watchdog(Job job) {
    this.job = job;
  }

  void progressed(long now) {
    progressAt = now;
  }

  /** Why to give up, if it is time. */
  Optional<String> check(Epoch epoch, long now) {
    long sum = epoch.links.progress();
    for (Member member : epoch.members) {
      sum += member.line.piecesCarried();
      for (LinkHealth link : member.links) sum += link.getFragments();
      if (member.computingMillis >= 0) progressAt = now;
    }
    if (sum != progress || epoch.isResting()) progressAt = now;
    progress = sum;
    if (now - progressAt <= job.timeout.plus(job.patience).toNanos()) return Optional.empty();
    return Optional.of(
        "No progress for "
            + TimeUnit.NANOSECONDS.toSeconds(now - progressAt)
            + " s. "
            + holdUp(epoch, now)
            + " 'frost doctor' shows who hears whom, and at which datagram size.");
  }

  /** Why to give up on a computation that never ends. */
  Optional<String> checkComputing(List<Member> members) {
    return members.stream()
        .filter(member -> member.computingMillis > job.computeTimeout.toMillis())
        .findFirst()
        .map(
            member ->
                member.name
                    + " has been in one computation for over "
                    + Job.seconds(job.computeTimeout)
                    + ". If that is expected, raise --compute-timeout.");
  }

  long stalledNanos(long now) {
    return now - progressAt;
  }

  boolean isStalled(long now) {
    return now - progressAt > STALL_NANOS;
  }

  /** Who is waiting for whom. The agents furthest behind hold up all others. */
  static String holdUp(Epoch epoch, long now) {
    List<String> hung =
        Member.names(
            epoch.members.stream()
                .filter(
                    member ->
                        TimeUnit.MILLISECONDS.toNanos(member.computingMillis) > STALL_NANOS / 2)
                .toList());
    if (!hung.isEmpty()) return "The cost at " + Ending.list(hung) + " has not answered.";
    Optional<String> links = epoch.links.holdUp(now);
    if (links.isPresent()) return links.get();
    List<String> quiet =
        epoch.members.stream()
            .filter(member -> now - member.heardAt > STALL_NANOS / 2)
            .map(member -> member.name)
            .toList();
    if (!quiet.isEmpty()) return "Nothing is heard from " + Ending.list(quiet) + ".";
    Member last =
        epoch.members.stream()
            .filter(epoch::awaits)
            .min(Comparator.comparingLong(member -> member.round))
            .orElse(epoch.members.get(0));
    List<String> awaited = awaitedBy(last, epoch);
    return awaited.isEmpty()
        ? last.name + " has not answered."
        : last.name + " is waiting for frames from " + Ending.list(awaited) + ".";
  }

  static List<String> awaitedBy(Member member, Epoch epoch) {
    return member.links.stream()
        .filter(LinkHealth::getAwaited)
        .map(link -> epoch.names.get(link.getSender()))
        .toList();
  }
}
