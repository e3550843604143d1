package frost.cli.cluster;

import frost.agent.net.Nic;
import frost.cli.data.DataFlags;
import frost.cli.job.JobFlags;
import frost.cli.job.Watch;
import frost.cli.log.Log;
import frost.coordinator.Job;
import frost.coordinator.net.CoordinatorServer;
import frost.coordinator.report.Result;
import frost.core.BadInputException;
import frost.core.algorithm.Algorithm;
import frost.proto.security.Credentials;
import frost.proto.v1.Transport;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A coordinator in this process, and a child process for each agent. */
final class LocalCluster implements AutoCloseable {
  /** A JVM takes some 80 MB; beyond this, the machine would only thrash. */
  private static final int MOST_PROCESSES = 256;

  private final Map<String, Process> children = new ConcurrentHashMap<>();
  private final Thread onInterrupt = new Thread(this::stop);
  private final Path shards;
  private volatile boolean stopping;

  /** Ctrl-C is how a followed job ends, and its agents must outlive that to agree on a period. */
  private final boolean follows;

  private LocalCluster(boolean follows) throws IOException {
    this.follows = follows;
    shards = Files.createTempDirectory("frost-shards");
    if (!follows) Runtime.getRuntime().addShutdownHook(onInterrupt);
  }

  static Result run(
      Job job,
      List<DataFlags.Source> sources,
      ChildAgent agent,
      JobFlags flags,
      LocalFlags local,
      Watch watch)
      throws IOException, InterruptedException, ExecutionException {
    if (sources.size() > MOST_PROCESSES) {
      throw new BadInputException(
          "A local run has at most "
              + MOST_PROCESSES
              + " agents, each being a process. Use 'frost simulate' for "
              + sources.size()
              + ".");
    }
    InetAddress loopback = io.netty.util.NetUtil.LOCALHOST4;
    Credentials given = local.security.sharedCredentials();
    if (local.device != null) Nic.choose(local.device, loopback);
    if (!flags.hasTransport() && local.device == null && !Nic.isLinux())
      job.transport(Transport.UNICAST);
    // Holding the port on 127.0.0.1 keeps other programs from taking it for all addresses.
    try (DatagramSocket reserved = new DatagramSocket(0, loopback);
        LocalCluster cluster = new LocalCluster(job.follows())) {
      job.agentsMayReturn(false);
      if (!flags.hasUdpPort()) job.udpPort(reserved.getLocalPort());
      boolean fewPasses =
          agent.method() == null && job.algorithm(false).is(Algorithm.Trait.SELF_TUNING);
      ChildJvm jvm = new ChildJvm(sources.size(), fewPasses, job.period());
      for (DataFlags.Source source : sources) cluster.spawn(source, agent, jvm);
      Credentials credentials =
          given != null || local.security.insecure() ? given : Credentials.generate();
      // Many JVMs that start together on few cores can each go unscheduled for seconds.
      if (!flags.hasTimeout()) job.timeout(Duration.ofSeconds(Math.max(10, sources.size())));
      if (!flags.hasPatience()) job.joinPatience(Duration.ofSeconds(60 + 5L * sources.size()));
      try (CoordinatorServer server =
          new CoordinatorServer(job, new InetSocketAddress(loopback, 0), credentials, null)) {
        cluster.release(server, credentials);
        Result result = watch.follow(server);
        cluster.stop();
        return result;
      }
    }
  }

  private synchronized void spawn(DataFlags.Source source, ChildAgent agent, ChildJvm jvm)
      throws IOException {
    if (stopping) return;
    Path data = source.file();
    if (source.shard() != null) {
      data = shards.resolve(Integer.toString(children.size()));
      source.shard().save(data);
    }
    boolean quotes = agent.own() != null && agent.own().isProgram() && !Log.isJson();
    List<String> command = jvm.command(data.toFile().length(), quotes);
    command.addAll(agent.arguments(source, data, shards));
    if (follows) command.addAll(0, List.of("sh", "-c", "trap '' INT; exec \"$@\"", "sh"));
    children.put(
        source.name(),
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start());
  }

  /** Tells the children where to dial, and the coordinator when one of them ends. */
  private void release(CoordinatorServer server, @Nullable Credentials credentials) {
    children.forEach(
        (name, child) -> {
          var unused =
              child
                  .onExit()
                  .thenRun(
                      () -> {
                        if (!stopping)
                          server.agentGone(
                              name, "its process ended with status " + child.exitValue());
                      });
          try {
            ChildAgent.brief(child.getOutputStream(), server.port(), credentials);
          } catch (IOException e) {
            server.agentGone(name, "its process did not start");
          }
        });
  }

  private synchronized void stop() {
    stopping = true;
    children.values().forEach(Process::destroyForcibly);
    try {
      for (Process child : children.values()) child.waitFor(5, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    ChildAgent.remove(shards);
  }

  @Override
  public void close() {
    stop();
    try {
      Runtime.getRuntime().removeShutdownHook(onInterrupt);
    } catch (IllegalStateException alreadyShuttingDown) {
      // The hook is running, and does the same.
    }
  }
}
