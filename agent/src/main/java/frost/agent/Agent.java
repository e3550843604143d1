package frost.agent;

import static java.util.Objects.requireNonNull;

import frost.agent.exchange.Counters;
import frost.agent.internal.task.EstimateFeed;
import frost.agent.site.Site;
import frost.proto.Protocol;
import frost.proto.internal.Capabilities;
import frost.proto.v1.Failure;
import frost.proto.v1.FromAgent;
import frost.proto.v1.Heartbeat;
import frost.proto.v1.Join;
import frost.proto.v1.ToAgent;
import frost.proto.v1.Welcome;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The agent's state machine. Times are nanoseconds from any origin at or below zero. After each
 * event the driver runs what {@link #takeWork} gives it, and calls {@link #onTime} by {@link #due}.
 * No event throws: a fault ends the job, and the coordinator is told why.
 */
public final class Agent {
  /** The coordinator awaits an answer to each order, so only a new epoch queues behind work. */
  private static final int MOST_ORDERS = 16;

  private static final int CLUSTER_FAILED = 5;

  private final AgentSettings settings;
  private final Supplier<Site> sites;
  private final boolean stays;
  private final Checkpoints checkpoints;
  private final AgentEffects effects;
  private final CoordinatorContact contact;
  private final Deque<ToAgent> orders = new ArrayDeque<>();
  private Services services = new Services();
  private Counters counters = new Counters();
  private @Nullable JobSession job;
  private long jobsEnded;
  private long dismissedBy;
  private @Nullable Work work;

  /** Work that tells the cost of missed periods. It runs only while there is no other. */
  private @Nullable Work errand;

  private boolean workTaken;
  private boolean workMoot;
  private long workSince;
  private long heartbeatDue;
  private boolean done;
  private final HoldUp holdUp = new HoldUp();

  /** An agent that exits when its job ends. */
  public Agent(
      AgentSettings settings, Site site, Checkpoints checkpoints, AgentEffects effects, long now) {
    this(settings, () -> site, false, checkpoints, effects, now);
  }

  private Agent(
      AgentSettings settings,
      Supplier<Site> sites,
      boolean stays,
      Checkpoints checkpoints,
      AgentEffects effects,
      long now) {
    this.settings = settings;
    this.sites = sites;
    this.stays = stays;
    this.checkpoints = checkpoints;
    this.effects = effects;
    contact = new CoordinatorContact(effects, settings.patience(), now);
    heartbeatDue = now + contact.beatNanos();
  }

  /**
   * An agent that serves one job after another. It asks for a new site within each job's first
   * work.
   */
  public static Agent staying(
      AgentSettings settings,
      Supplier<Site> sites,
      Checkpoints checkpoints,
      AgentEffects effects,
      long now) {
    return new Agent(settings, sites, true, checkpoints, effects, now);
  }

  /** A new connection to the coordinator is open, or opening. */
  public void onDialled(long now) {
    if (done) return;
    if (!contact.isResumable()) dropOrders();
    contact.onDialled(
        Join.newBuilder()
            .setProtocol(Protocol.VERSION)
            .setName(settings.name())
            // A new instance after each job, so a coordinator treats the agent as restarted.
            .setInstance(settings.instance() + jobsEnded)
            .addAllCapabilities(Capabilities.ALL)
            .setNeedsAllSites(effects.rules().leastSites() > 0)
            .setWantsPlan(effects.rules().needsApproval())
            .setAgreesOnSalt(settings.credentials() != null)
            .setHasStep(settings.step() != null)
            .setHasWeights(settings.weights() != null)
            .setDismissedBy(dismissedBy),
        now);
  }

  /** The connection has ended, or could not be opened. The driver dials again by itself. */
  public void onHangUp(String reason) {
    contact.onHangUp(reason);
    if (!contact.isResumable()) dropOrders();
  }

  public void onOrder(ToAgent message, long now) {
    if (done) return;
    try {
      ToAgent order = contact.receive(message, now);
      if (order != null) accept(order, now);
    } catch (RuntimeException | OutOfMemoryError e) {
      fail(e);
    }
  }

  /** Takes the first {@code length} bytes, without keeping the array. */
  public void onDatagram(byte[] datagram, int length, long now) {
    EpochSession epoch = epoch();
    if (done || epoch == null) {
      counters.droppedIdle();
      return;
    }
    try {
      epoch.onDatagram(datagram, length, now);
    } catch (RuntimeException | OutOfMemoryError e) {
      fail(e);
    }
  }

  public void onTime(long now) {
    if (done) return;
    try {
      EpochSession epoch = epoch();
      if (epoch != null) epoch.onTime(now);
      if (now >= heartbeatDue) beat(now);
    } catch (RuntimeException | OutOfMemoryError e) {
      fail(e);
    }
  }

  /**
   * Internal: the process is about to end. On a moving graph, the coordinator could not otherwise
   * tell that from a robot out of reach, and the others would wait.
   */
  public void sayGoodbye() {
    if (done) return;
    done = true;
    if (contact.isConnected())
      contact.beat(
          message()
              .setHeartbeat(
                  Heartbeat.newBuilder().addAllCounters(counters.toList()).setLeaving(true)));
  }

  /** One for each frame that this process has sent; with an agent that stays, in this job. */
  public long framesSent() {
    return counters.framesSent();
  }

  /** Internal: the same, with the rounds of a sum in which the agent has nothing to say. */
  public long roundsBegun() {
    return counters.rounds();
  }

  /**
   * Ends the solver's thread. A driver calls this if it gives up on an agent that has not exited.
   */
  public void close() {
    if (job != null) job.close();
  }

  public long due() {
    if (done) return Long.MAX_VALUE;
    EpochSession epoch = epoch();
    long due = Math.min(heartbeatDue, errandDue());
    return epoch == null ? due : Math.min(due, epoch.due());
  }

  private long errandDue() {
    return job == null || work != null || errand != null ? Long.MAX_VALUE : job.feed.due();
  }

  /** The next computation, once, or null. */
  public @Nullable Work takeWork(long now) {
    if (done || errand != null) return null;
    if (now >= errandDue()) {
      EstimateFeed feed = requireNonNull(job).feed;
      errand = new Work(false, () -> feed.tellMissed(now), then -> {});
      workSince = now;
      return errand;
    }
    if (work == null || workTaken) return null;
    workTaken = true;
    workSince = now;
    return work;
  }

  public void workDone(long now) {
    boolean moot = errand != null || workMoot;
    Work finished = requireNonNull(errand == null ? work : errand);
    if (errand == null) work = null;
    errand = null;
    if (done) return;
    try {
      passOnNotices();
      Throwable failure = finished.failure();
      if (failure != null) {
        fail(failure);
        return;
      }
      if (!moot) finished.finish(now);
      passOnNotices();
      obey(now);
    } catch (RuntimeException | OutOfMemoryError e) {
      fail(e);
    }
  }

  private void accept(ToAgent order, long now) {
    if (order.hasFinish()) {
      dismissedBy = order.getFinish().getRun();
      if (job != null) job.onFinish(order.getFinish());
      end(order.getFinish().getExitCode(), order.getFinish().getMessage());
    } else if (order.hasStop()) {
      if (job != null) job.askToStop();
    } else if (order.hasReroute()) {
      EpochSession epoch = epoch();
      if (epoch != null) epoch.reroute(order.getReroute());
    } else {
      if (order.hasWelcome()) welcome(order.getWelcome());
      if (order.hasConfigure()) {
        orders.removeIf(earlier -> !earlier.hasWelcome());
        // The coordinator learns at which round the last epoch was broken off.
        if (epoch() != null) beat(now);
      }
      if (orders.size() == MOST_ORDERS)
        throw new IllegalStateException("the coordinator sent orders without awaiting answers");
      orders.add(order);
      obey(now);
    }
  }

  private void welcome(Welcome welcome) {
    dropOrders();
    if (job != null && job.id == welcome.getJob()) return;
    if (job != null && stays)
      forgetJob(CLUSTER_FAILED, "A coordinator with another job has taken over.");
    close();
    job = new JobSession(welcome.getJob(), services, sites, checkpoints, counters);
  }

  private void obey(long now) {
    while (job != null && (work == null || !workTaken) && !orders.isEmpty()) {
      // Work that has not begun is dropped for a new epoch. Any other order waits for it.
      if (work != null && !orders.getFirst().hasConfigure()) return;
      work = null;
      job.obey(orders.removeFirst(), now);
    }
  }

  /** The stream that brought the orders so far cannot go on, so nobody awaits their answers. */
  private void dropOrders() {
    orders.clear();
    if (job != null) job.leaveEpoch();
    if (!workTaken) work = null;
    workMoot = true;
  }

  private void beat(long now) {
    heartbeatDue = now + contact.beatNanos();
    contact.check(now);
    if (contact.isOutOfPatience() && !(stays && job == null)) {
      giveUpWaiting();
      return;
    }
    EpochSession epoch = epoch();
    if (epoch != null) epoch.refresh();
    List<String> awaited = epoch == null || !contact.isAway(now) ? List.of() : epoch.awaited();
    holdUp.check(awaited, now).ifPresent(effects::warn);
    if (!contact.isConnected()) return;
    Heartbeat.Builder heartbeat = Heartbeat.newBuilder().addAllCounters(counters.toList());
    if (epoch != null) epoch.describe(heartbeat, now);
    if (work != null || errand != null)
      heartbeat.setComputingMillis(TimeUnit.NANOSECONDS.toMillis(now - workSince));
    contact.beat(message().setHeartbeat(heartbeat));
  }

  /** Agents that have finished by themselves have their outcome, with or without a coordinator. */
  private void giveUpWaiting() {
    boolean converged = job != null && work == null && job.hasConverged();
    EpochSession epoch = epoch();
    List<String> missing = epoch == null ? List.of() : epoch.awaited();
    String waited = missing.isEmpty() ? "" : HoldUp.words(missing) + " ";
    if (!converged) end(CLUSTER_FAILED, waited + contact.complaint());
    else
      end(
          0,
          "converged: The agents finished by themselves, but nobody took the result. "
              + contact.complaint());
  }

  private void passOnNotices() {
    for (String notice = services.notices.poll();
        notice != null;
        notice = services.notices.poll()) {
      effects.warn("This agent " + notice + ".");
      contact.tell(message().setNotice(notice));
    }
  }

  private void fail(Throwable cause) {
    Breakdown why = Breakdown.of(cause);
    contact.tell(
        message()
            .setFailure(
                Failure.newBuilder()
                    .setMessage(settings.sharesErrors() ? why.full() : why.shareable())
                    .setBadInput(why.badInput())));
    end(why.exitCode(), why.full());
  }

  private void end(int code, String message) {
    if (stays) {
      forgetJob(code, message);
      contact.leave();
    } else {
      done = true;
      close();
      effects.exit(code, message);
    }
  }

  private void forgetJob(int code, String message) {
    close();
    job = null;
    work = null;
    errand = null;
    orders.clear();
    counters = new Counters();
    services = new Services();
    jobsEnded++;
    effects.jobEnded(code, message);
  }

  private @Nullable EpochSession epoch() {
    return job == null ? null : job.epoch();
  }

  private FromAgent.Builder message() {
    EpochSession epoch = epoch();
    return epoch == null ? FromAgent.newBuilder() : epoch.message();
  }

  /** Made anew for each job, so that late work of an ended job cannot send notices in the next. */
  private final class Services implements AgentProcess {
    /** A few per computation at most, and emptied after each. */
    final Queue<String> notices = new ConcurrentLinkedQueue<>();

    @Override
    public AgentSettings settings() {
      return settings;
    }

    @Override
    public AgentEffects effects() {
      return effects;
    }

    @Override
    public void tell(FromAgent.Builder message) {
      contact.tell(message);
    }

    @Override
    public void mention(FromAgent.Builder message) {
      if (!contact.isBackedUp()) contact.tell(message);
    }

    @Override
    public void progressed() {
      contact.renewPatience();
      holdUp.onProgress();
    }

    @Override
    public void notice(String predicate) {
      notices.add(predicate);
    }

    @Override
    public void schedule(Work next) {
      work = next;
      workTaken = false;
      workMoot = false;
    }
  }
}
