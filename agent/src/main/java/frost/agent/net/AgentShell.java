package frost.agent.net;

import static java.util.Objects.requireNonNull;

import frost.agent.Agent;
import frost.agent.AgentEffects;
import frost.agent.AgentSettings;
import frost.agent.Checkpoints;
import frost.agent.Work;
import frost.agent.site.Site;
import frost.proto.EventLoops;
import frost.proto.security.Credentials;
import frost.proto.v1.Configure;
import frost.proto.v1.FromAgent;
import frost.proto.v1.Ready;
import frost.proto.v1.ToAgent;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.handler.ssl.SslContext;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Drives the state machine from one Netty event loop, and computes on one worker thread. */
final class AgentShell implements AgentEffects, CoordinatorLine.Listener {
  private static final Logger LOG = LoggerFactory.getLogger(AgentShell.class);

  /** Work known to be this short costs less than handing it to another thread. */
  private static final long INLINE_NANOS = 1_000_000;

  private static final long LONGEST_REDIAL_MILLIS = 1_000;
  private static final int SMALL_BUFFER_BYTES = 1 << 20;

  /** Where the coordinator is, and how to reach it and the other agents. */
  record Route(InetSocketAddress coordinator, @Nullable String device, boolean insecure) {}

  private final long origin = System.nanoTime();
  private final EventLoopGroup group = EventLoops.single("frost-agent");
  private final EventLoop loop = group.next();
  private final ExecutorService worker = Executors.newSingleThreadExecutor(AgentShell::daemon);
  private final ExecutorService resolver = Executors.newSingleThreadExecutor(AgentShell::daemon);
  private final CompletableFuture<AgentExit> exit = new CompletableFuture<>();
  private final Alarm alarm = new Alarm(loop, this::onAlarm);
  private final Route route;
  private final @Nullable SslContext tls;
  private final Agent agent;
  private @Nullable CoordinatorLine line;
  private @Nullable InetAddress coordinatorAddress;
  private @Nullable UdpMedium medium;
  private @Nullable Work quickWork;
  private String lastNews = "";
  private long redialMillis = 50;
  private boolean exiting;

  AgentShell(AgentSettings settings, Site site, Checkpoints checkpoints, Route route) {
    this.route = route;
    Credentials credentials = settings.credentials();
    tls = credentials == null ? null : credentials.clientTls();
    agent = new Agent(settings, site, checkpoints, this, 0);
  }

  AgentExit run() throws InterruptedException {
    loop.execute(
        () -> {
          dial();
          settle();
        });
    try {
      return exit.get();
    } catch (ExecutionException e) {
      throw new IllegalStateException(e);
    } finally {
      loop.execute(this::release);
      worker.shutdownNow();
      resolver.shutdownNow();
      group.shutdownGracefully(0, 1, TimeUnit.SECONDS).await(2, TimeUnit.SECONDS);
    }
  }

  /** The name is looked up anew each time, as a restarted coordinator may have moved. */
  private void dial() {
    if (exiting) return;
    resolver.execute(
        () -> {
          InetSocketAddress address =
              new InetSocketAddress(route.coordinator.getHostString(), route.coordinator.getPort());
          loop.execute(() -> connect(address));
        });
  }

  private void connect(InetSocketAddress address) {
    if (exiting) return;
    if (address.isUnresolved()) {
      onHangUp("its name does not resolve", false);
    } else if (isExposed(address.getAddress())) {
      exit(
          2,
          Addresses.needsKey("The coordinator's address " + Addresses.format(address))
              .getMessage());
    } else {
      coordinatorAddress = address.getAddress();
      line = new CoordinatorLine(address, tls, loop, this);
      agent.onDialled(now());
    }
  }

  private boolean isExposed(InetAddress address) {
    return tls == null && !route.insecure && !address.isLoopbackAddress();
  }

  @Override
  public void onOrder(ToAgent order) {
    if (order.hasWelcome())
      news("Joined the coordinator at " + Addresses.format(route.coordinator) + ".");
    redialMillis = 50;
    agent.onOrder(order, now());
    settle();
  }

  @Override
  public void onHangUp(String reason, boolean refused) {
    line = null;
    agent.onHangUp(reason);
    String coordinator = "the coordinator at " + Addresses.format(route.coordinator);
    if (refused) {
      exit(2, "Refused by " + coordinator + ": " + reason + ".");
      return;
    }
    news("Waiting for " + coordinator + ": " + reason + ".");
    var unused = loop.schedule(this::dial, redialMillis, TimeUnit.MILLISECONDS);
    redialMillis = Math.min(2 * redialMillis, LONGEST_REDIAL_MILLIS);
  }

  @Override
  public void tell(FromAgent message) {
    if (line != null) line.send(message);
  }

  @Override
  public void redial() {
    if (line != null) line.close();
    onHangUp("it fell silent", false);
  }

  @Override
  public Opened open(Configure epoch) {
    boolean first = medium == null;
    if (medium != null) medium.close();
    Nic nic = Nic.choose(route.device, requireNonNull(coordinatorAddress));
    if (isExposed(nic.address())) throw Addresses.needsKey("The interface " + nic);
    medium = UdpMedium.open(epoch, nic, loop, this::onDatagram);
    news(
        "Epoch "
            + epoch.getEpoch()
            + ": agent "
            + epoch.getId()
            + " of "
            + epoch.getAgents()
            + ", "
            + medium.place()
            + ", MTU "
            + nic.mtu()
            + (route.device == null
                ? ", chosen because it leads to the coordinator."
                : ", as --interface says."));
    if (first && medium.bufferBytes() < SMALL_BUFFER_BYTES) {
      LOG.warn(
          "The receive buffer is only {} KB, so large frames go slowly. On Linux: sysctl -w"
              + " net.core.rmem_max={}",
          medium.bufferBytes() >> 10,
          UdpSockets.WANTED_BUFFER_BYTES);
    }
    return new Opened(
        medium, Ready.newBuilder().setEndpoint(medium.endpoint()).setPlace(medium.place()).build());
  }

  @Override
  public void warn(String message) {
    LOG.warn("{}", message);
  }

  @Override
  public void exit(int code, String message) {
    exiting = true;
    Runnable leave = () -> exit.complete(new AgentExit(code, message));
    // A last message, such as the reason for failing, gets a moment to reach the coordinator.
    var unused =
        (line == null ? CompletableFuture.completedFuture(true) : line.finish())
            .completeOnTimeout(false, 2, TimeUnit.SECONDS)
            .thenRun(leave);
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
    if (exit.isDone()) return;
    worker.execute(
        () -> {
          long began = now();
          work.run();
          boolean quick = work.repeats() && now() - began < INLINE_NANOS;
          if (exit.isDone()) return;
          loop.execute(
              () -> {
                if (quick) quickWork = work;
                agent.workDone(now());
                settle();
              });
        });
  }

  private void release() {
    exiting = true;
    if (line != null) line.close();
    if (medium != null) medium.close();
  }

  private void news(String news) {
    if (!news.equals(lastNews)) LOG.info("{}", news);
    lastNews = news;
  }

  private long now() {
    return System.nanoTime() - origin;
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "frost-worker");
    thread.setDaemon(true);
    return thread;
  }
}
