package frost.coordinator;

import frost.core.BadInputException;
import frost.proto.Protocol;
import frost.proto.v1.CoordinatorCheckpoint;
import frost.proto.v1.Description;
import frost.proto.v1.Join;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;

/** The coordinator's state to a checkpoint, and back. */
final class Checkpointing {
  /** More cannot be written once a second, and a message cannot hold more than 2 GB at all. */
  private static final long LARGE_BYTES = 64 << 20;

  private Checkpointing() {}

  /**
   * Takes the state as it is now. Copying the estimates is left to the supplier, which any thread
   * may call: a member's estimate is replaced, but never changed.
   */
  static Supplier<CoordinatorCheckpoint> capture(Roster roster, long now) {
    CoordinatorCheckpoint.Builder head =
        CoordinatorCheckpoint.newBuilder().setRead(roster.job.read);
    Map<String, String> settings = JobDescription.identity(roster.job);
    roster.history.saveTo(head, now);
    List<double[]> estimates = new ArrayList<>();
    for (Member member : roster.all()) {
      // A newcomer that is still reading its data joins the next coordinator afresh.
      if (member.description == null) continue;
      head.addMembersBuilder()
          .setName(member.name)
          .setInstance(member.call.getInstance())
          .setDescription(member.description)
          .setFingerprint(member.fingerprint)
          .setDropped(member.dropped)
          .setHasStep(member.call.getHasStep())
          .addAllCapabilities(new TreeSet<>(member.call.getCapabilitiesList()));
      estimates.add(member.dropped ? new double[0] : member.estimate);
    }
    CoordinatorCheckpoint taken = head.build();
    return () -> {
      // A map field loads protobuf's descriptors, which a run that saves nothing is spared.
      CoordinatorCheckpoint.Builder out = taken.toBuilder().putAllSettings(settings);
      addEstimates(out, estimates);
      shareColumns(out);
      return out.build();
    };
  }

  /**
   * A large job saves only one agent's estimate for all, since the methods converge from any start.
   */
  private static void addEstimates(CoordinatorCheckpoint.Builder out, List<double[]> estimates) {
    boolean large =
        estimates.stream().mapToLong(estimate -> (long) Double.BYTES * estimate.length).sum()
            > LARGE_BYTES;
    int first = -1;
    for (int k = 0; k < estimates.size(); k++) {
      CoordinatorCheckpoint.Member.Builder member = out.getMembersBuilder(k);
      if (estimates.get(k).length == 0) continue;
      if (large && first >= 0) {
        member.setEstimateOf(first);
      } else {
        for (double value : estimates.get(k)) member.addEstimate(value);
        first = k;
      }
    }
  }

  private static void shareColumns(CoordinatorCheckpoint.Builder out) {
    long bytes = 0;
    for (int k = 0; k < out.getMembersCount(); k++)
      bytes += out.getMembersBuilder(k).getDescription().getSerializedSize();
    if (bytes <= LARGE_BYTES) return;
    Map<List<?>, Integer> firstWith = new HashMap<>();
    for (int k = 0; k < out.getMembersCount(); k++) {
      CoordinatorCheckpoint.Member.Builder member = out.getMembersBuilder(k);
      Description own = member.getDescription();
      Integer earlier =
          firstWith.putIfAbsent(List.of(own.getColumnsList(), own.getParametersList()), k);
      if (earlier != null)
        member
            .setColumnsOf(earlier)
            .setDescription(own.toBuilder().clearColumns().clearParameters());
    }
  }

  private static Description description(
      CoordinatorCheckpoint.Member kept, CoordinatorCheckpoint saved) {
    if (!kept.hasColumnsOf()) return kept.getDescription();
    Description shared = saved.getMembers(kept.getColumnsOf()).getDescription();
    return kept.getDescription().toBuilder()
        .addAllColumns(shared.getColumnsList())
        .addAllParameters(shared.getParametersList())
        .build();
  }

  static void restore(CoordinatorCheckpoint saved, Roster roster, long now) {
    Job job = roster.job;
    RunHistory history = roster.history;
    Map<String, String> identity = JobDescription.identity(job);
    Set<String> flags = new TreeSet<>(identity.keySet());
    flags.addAll(saved.getSettingsMap().keySet());
    for (String flag : flags) {
      String was = saved.getSettingsMap().get(flag);
      if (was == null) throw otherJob("no --" + flag);
      if (!was.equals(identity.get(flag))) throw otherJob("--" + flag + " " + was);
    }
    if (!saved.getRead().equals(job.read))
      throw otherJob("another model, or other flags for reading data");
    history.restore(saved);
    List<Member> restored = new ArrayList<>();
    for (CoordinatorCheckpoint.Member kept : saved.getMembersList()) {
      Member member = new Member(kept.getName(), now);
      member.call =
          Join.newBuilder()
              .setInstance(kept.getInstance())
              .setHasStep(kept.getHasStep())
              .addAllCapabilities(kept.getCapabilitiesList())
              .build();
      member.description = description(kept, saved);
      member.fingerprint = kept.getFingerprint();
      member.estimate =
          kept.hasEstimateOf()
              ? restored.get(kept.getEstimateOf()).estimate
              : Protocol.toArray(kept.getEstimateList());

      member.dropped = kept.getDropped();

      restored.add(member);
    }
    restored.forEach(roster::restore);
    roster.close();
    history.note("resumed", "The coordinator resumed from round " + history.rounds + ".", now);
  }

  private static BadInputException otherJob(String difference) {
    return new BadInputException(
        "--out holds an unfinished run that had "
            + difference
            + ". Give the same flags to resume it, --fresh to discard it, or another --out.");
  }
}
