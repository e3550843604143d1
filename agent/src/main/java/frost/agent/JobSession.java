package frost.agent;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import frost.agent.exchange.Counters;
import frost.agent.internal.jar.JarMethod;
import frost.agent.internal.rules.JobGuard;
import frost.agent.internal.task.EstimateFeed;
import frost.agent.internal.task.TaskRunner;
import frost.agent.site.Site;
import frost.core.BadInputException;
import frost.proto.security.internal.Parties;
import frost.proto.v1.Finish;
import frost.proto.v1.FromAgent;
import frost.proto.v1.ToAgent;
import frost.proto.v1.Welcome;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One job at an agent. It holds the site's data from the first welcome to the job's end, through
 * any number of streams and epochs, and carries out the coordinator's orders in turn.
 */
final class JobSession {
  /** What is made off the event loop at the first welcome, since opening a site may take long. */
  private record Opened(Site site, Resumption resumption) {}

  final long id;
  private final AgentProcess process;
  private final Supplier<Site> sites;
  private final Checkpoints checkpoints;
  private final Counters counters;
  private final JobGuard guard;
  final EstimateFeed feed = new EstimateFeed();
  private Welcome welcome = Welcome.getDefaultInstance();
  private @Nullable Opened opened;
  private @Nullable ByteString fingerprint;
  private @Nullable EpochSession epoch;
  private @Nullable TaskRunner solver;

  JobSession(
      long id,
      AgentProcess process,
      Supplier<Site> sites,
      Checkpoints checkpoints,
      Counters counters) {
    this.id = id;
    this.process = process;
    this.sites = sites;
    this.checkpoints = checkpoints;
    this.counters = counters;
    guard = new JobGuard(process.effects().rules(), process.settings().name());
  }

  void obey(ToAgent order, long now) {
    switch (order.getBodyCase()) {
      case WELCOME -> {
        welcome = order.getWelcome();
        Parties parties = process.effects().parties();
        process.compute(
            () -> describe(order.getWelcome(), parties), (answer, then) -> process.tell(answer));
      }
      case CONFIGURE -> {
        Opened site = requireNonNull(opened);
        epoch =
            new EpochSession(
                order.getConfigure(),
                welcome,
                process,
                site.site,
                site.resumption,
                guard,
                counters,
                feed);
        epoch.prepare();
      }
      case OFFERS -> requireNonNull(epoch).onOffers(order.getOffers());
      case SEALED_SALT -> requireNonNull(epoch).onSalt(order.getSealedSalt());
      case SURVEY -> requireNonNull(epoch).survey(order.getSurvey(), now);
      case START -> requireNonNull(epoch).start(order.getStart());
      case TICK -> requireNonNull(epoch).tick(order.getTick(), now);
      case SOLVE -> {
        if (solver == null)
          solver = new TaskRunner(process.effects()::answer, process.effects()::interim, feed);
        requireNonNull(epoch).solve(order.getSolve(), solver);
      }
      case SCORE -> requireNonNull(epoch).score(order.getScore());
      default ->
          throw new BadInputException(
              "The coordinator sent an order that this agent does not know. Install the"
                  + " coordinator's release of Frost here.");
    }
  }

  /** The epoch under way, if there is one. */
  @Nullable EpochSession epoch() {
    return epoch;
  }

  /** Ask only while no work is under way. */
  boolean hasConverged() {
    return solver != null && solver.hasConverged();
  }

  void askToStop() {
    if (solver != null) solver.askToStop();
  }

  void onFinish(Finish order) {
    guard.onFinish(order);
  }

  void close() {
    if (solver != null) solver.close();
  }

  /** The stream on which the epoch was configured is gone for good. */
  void leaveEpoch() {
    epoch = null;
  }

  private FromAgent.Builder describe(Welcome asked, Parties parties) {
    Optional<String> unapproved = guard.onWelcome(asked, parties);
    if (unapproved.isPresent()) return FromAgent.newBuilder().setUnapproved(unapproved.get());
    if (opened == null) {
      Site site = sites.get();
      opened =
          new Opened(
              site, new Resumption(checkpoints, process.settings().name(), site, process::notice));
    }
    FromAgent.Builder answer =
        FromAgent.newBuilder()
            .setDescription(
                guard.onDescribed(
                    opened.site.describe(
                        asked.getRead().toBuilder().setSite(process.settings().name()).build())));
    JarMethod method = process.settings().method();
    if (method != null) answer.getDescriptionBuilder().setMethod(method.outline());
    if (!asked.getWantsFingerprint()) return answer;
    if (fingerprint == null) fingerprint = fingerprint(opened.site);
    return answer.setFingerprint(fingerprint);
  }

  private ByteString fingerprint(Site site) {
    ByteString digest = site.digest();
    if (digest.isEmpty()) {
      process.notice(
          "cannot take a fingerprint of its data, so a change after a restart would go unnoticed");
      return ByteString.EMPTY;
    }
    return Fingerprint.of(digest, id, process.settings().name(), process.settings().credentials());
  }
}
