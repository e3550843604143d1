package frost.agent.net;

import static java.util.Objects.requireNonNull;

import frost.agent.Agent;
import frost.agent.AgentEffects;
import frost.agent.Work;
import frost.agent.internal.line.DialPath;
import frost.agent.internal.line.Dialler;
import frost.agent.internal.medium.HostMedium;
import frost.agent.internal.medium.NetworkChoices;
import frost.agent.internal.rules.SiteRules;
import frost.agent.internal.task.Answer;
import frost.core.BadInputException;
import frost.proto.EventLoops;
import frost.proto.security.internal.Parties;
import frost.proto.v1.Configure;
import frost.proto.v1.FromAgent;
import frost.proto.v1.ToAgent;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Drives the state machine from one Netty event loop, and computes on one worker thread. */
final class AgentShell implements AgentEffects, Dialler.Listener {
  private static final Logger LOG = LoggerFactory.getLogger(AgentShell.class);

  /** Work known to be this short costs less than handing it to another thread. */
  private static final long INLINE_NANOS = 1_000_000;

  private static final int SMALL_BUFFER_BYTES = 1 << 20;
  private static final int BAD_INPUT = 2;

  /** One line to a coordinator within reach takes far less. */
  private static final long GOODBYE_SECONDS = 1;

  private final long origin = System.nanoTime();
  private final EventLoopGroup group = EventLoops.single("frost-agent");
  private final EventLoop loop = group.next();
  private final CompletableFuture<AgentExit> exit = new CompletableFuture<>();
  private final Alarm alarm = new Alarm(loop, this::onAlarm);
  private final String coordinator;
  private final NetworkChoices network;
  private final SiteRules rules;
  private final Consumer<Answer> onAnswer;
  private final AtomicReference<@Nullable Answer> interim = new AtomicReference<>();
  private final @Nullable JobSeries series;
  private final Dialler dialler;
  private final Agent agent;
  private ExecutorService worker = newWorker();
  private @Nullable InetAddress coordinatorAddress;
  private @Nullable HostMedium medium;
  private @Nullable Work quickWork;
  private String lastNews = "";
  private boolean bufferChecked;

  /** {@code series} is null unless the agent stays. */
  AgentShell(
      InetSocketAddress coordinator,
      NetworkChoices network,
      SiteRules rules,
      Consumer<Answer> onAnswer,
      @Nullable JobSeries series,
      Function<AgentEffects, Agent> machine) {
    this.coordinator = "the coordinator at " + Addresses.format(coordinator);
    this.network = network;
    this.rules = rules;
    this.onAnswer = onAnswer;
    this.series = series;
    dialler = new Dialler(coordinator, network.credentials(), loop, this);
    agent = machine.apply(this);
  }

  AgentExit run() throws InterruptedException {
    loop.execute(
        () -> {
          dialler.redial();
          settle();
        });
    try {
      AgentExit end = exit.get();
      answerIfStopped(end.code());
      return end;
    } catch (ExecutionException e) {
      throw new IllegalStateException(e);
    } catch (InterruptedException e) {
      sayGoodbye();
      throw e;
    } finally {
      loop.execute(this::release);
      group.shutdownGracefully(0, 1, TimeUnit.SECONDS).await(2, TimeUnit.SECONDS);
    }
  }

  private void sayGoodbye() {
    CompletableFuture.runAsync(agent::sayGoodbye, loop)
        .thenComposeAsync(said -> dialler.finish().thenApply(closed -> true), loop)
        .completeOnTimeout(false, GOODBYE_SECONDS, TimeUnit.SECONDS)
        .join();
  }

  @Override
  public boolean permits(DialPath route) {
    try {
      network.checkProtected(route, "The address of " + coordinator);
      return true;
    } catch (BadInputException e) {
      exit(BAD_INPUT, e.getMessage());
      return false;
    }
  }

  @Override
  public void onConnected(InetAddress address) {
    coordinatorAddress = address;
    agent.onDialled(now());
    settle();
  }

  @Override
  public void onOrder(ToAgent order) {
    if (order.hasWelcome()) news("Joined " + coordinator + ".");
    if (order.hasResumed())
      LOG.info("A new connection to {} carries on where the last one stopped.", coordinator);
    agent.onOrder(order, now());
    if (order.hasWelcome() && series != null) series.onWelcome(order.getWelcome());
    settle();
  }

  @Override
  public void onHangUp(String reason, boolean refused) {
    agent.onHangUp(reason);
    // The next coordinator may have the right key.
    if (refused && series == null)
      exit(BAD_INPUT, "Refused by " + coordinator + ": " + reason + ".");
    else news("Waiting for " + coordinator + ": " + reason + ".");
  }

  @Override
  public void tell(FromAgent message) {
    dialler.send(message);
  }

  @Override
  public void redial() {
    news("Waiting for " + coordinator + ": it fell silent.");
    dialler.redial();
  }

  @Override
  public void dialSpare(boolean wanted) {
    dialler.dialSpare(wanted);
  }

  @Override
  public void leave() {
    dialler.leave();
  }

  @Override
  public Opened open(Configure epoch) {
    closeMedium();
    medium =
        HostMedium.open(epoch, network, requireNonNull(coordinatorAddress), loop, this::onDatagram);
    news(
        "Epoch "
            + epoch.getEpoch()
            + ": agent "
            + epoch.getId()
            + " of "
            + epoch.getAgents()
            + ", "
            + medium.describe());
    if (!bufferChecked && medium.ready().getTrouble().isEmpty()) checkBuffer(medium.bufferBytes());
    return new Opened(medium, medium.ready());
  }

  private void checkBuffer(int bytes) {
    bufferChecked = true;
    if (bytes >= SMALL_BUFFER_BYTES) return;
    LOG.warn(
        "The receive buffer is only {} KB, so large frames go slowly. On Linux: sysctl -w"
            + " net.core.rmem_max={}",
        bytes >> 10,
        UdpSockets.WANTED_BUFFER_BYTES);
  }

  @Override
  public SiteRules rules() {
    return rules;
  }

  @Override
  public Parties parties() {
    return dialler.parties();
  }

  @Override
  public void warn(String message) {
    LOG.warn("{}", message);
  }

  @Override
  public void answer(Answer answer) {
    interim.set(null);
    onAnswer.accept(answer);
  }

  @Override
  public void interim(Answer answer) {
    interim.set(answer);
  }

  /** A job that was stopped while it followed a cost ends with its last period's estimate. */
  private void answerIfStopped(int code) {
    Answer last = interim.getAndSet(null);
    if (last == null || code != 0) return;
    onAnswer.accept(last);
    last.site().answer(last.outcome(), last.estimate().clone());
  }

  /** A computation that never ends must not hold up the next job, which gets a new worker. */
  @Override
  public void jobEnded(int code, String message) {
    rules.audit().ended(code, message);
    closeMedium();
    quickWork = null;
    worker.shutdownNow();
    worker = newWorker();
    worker.execute(() -> answerIfStopped(code));
    worker.execute(requireNonNull(series).onEnded(new AgentExit(code, message)));
  }

  @Override
  public void exit(int code, String message) {
    rules.audit().ended(code, message);
    var unused = dialler.finish().thenRun(() -> exit.complete(new AgentExit(code, message)));
  }

  private void onDatagram(byte[] datagram, int length) {
    agent.onDatagram(datagram, length, now());
    settle();
  }

  private void onAlarm() {
    agent.onTime(now());
    settle();
  }

  /** Runs the work that an event gave rise to, and sets the alarm. */
  private void settle() {
    long now = now();
    for (Work work = agent.takeWork(now); work != null; work = agent.takeWork(now)) {
      if (work != quickWork) {
        offload(work);
        break;
      }
      work.run();
      long began = now;
      now = now();
      if (now - began > 20 * INLINE_NANOS) quickWork = null;
      agent.workDone(now);
    }
    alarm.ringBy(agent.due(), now);
  }

  private void offload(Work work) {
    ExecutorService chosen = worker;
    if (chosen.isShutdown() || work.startOnOwnThread(() -> handBack(chosen, null))) return;
    chosen.execute(
        () -> {
          long began = now();
          work.run();
          handBack(chosen, work.repeats() && now() - began < INLINE_NANOS ? work : null);
        });
  }

  /** Work whose worker has been shut down belongs to a job that is over. */
  private void handBack(ExecutorService chosen, @Nullable Work quick) {
    if (exit.isDone() || chosen.isShutdown()) return;
    loop.execute(
        () -> {
          if (chosen.isShutdown()) return;
          if (quick != null) quickWork = quick;
          agent.workDone(now());
          settle();
        });
  }

  private void closeMedium() {
    if (medium != null) medium.close();
    medium = null;
  }

  private void release() {
    agent.close();
    worker.shutdownNow();
    dialler.close();
    closeMedium();
  }

  private void news(String news) {
    if (!news.equals(lastNews)) LOG.info("{}", news);
    lastNews = news;
  }

  private long now() {
    return System.nanoTime() - origin;
  }

  private static ExecutorService newWorker() {
    return Executors.newSingleThreadExecutor(
        task -> {
          Thread thread = new Thread(task, "frost-worker");
          thread.setDaemon(true);
          return thread;
        });
  }
}
