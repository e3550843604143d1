package frost.cli.cluster;

import frost.agent.data.TableSite;
import frost.agent.net.EmbeddedAgent;
import frost.agent.net.Nic;
import frost.cli.Main;
import frost.cli.data.DataFlags;
import frost.coordinator.Job;
import frost.coordinator.net.CoordinatorServer;
import frost.proto.security.Credentials;
import frost.proto.security.NativeCrypto;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Transport;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/**
 * A small job with the coordinator and the agents in one JVM, so that the launcher can list every
 * class that a run loads, and archive them. Arguments are Java options for one more agent in a JVM
 * of its own, which can thus record what an agent alone loads.
 */
final class Rehearsal {
  /** Within the five minutes after which the launcher takes a rehearsal for abandoned. */
  private static final long LONGEST_CHILD_SECONDS = 180;

  private Rehearsal() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    NativeCrypto.claimJvm();
    Path folder = Files.createTempDirectory("frost-rehearsal");
    try {
      List<Path> files = DemoData.write(folder, 2);
      Path libsvm =
          Files.writeString(
              folder.resolve("rows.svm"), "+1 1:0.5 2:1\n-1 1:1.5\n+1 2:-1\n-1 1:0.1 2:0.2\n");
      Credentials credentials = Credentials.parse(Credentials.generate().format());
      Job job =
          new Job(args.length == 0 ? 2 : 3)
              .read(ReadOptions.newBuilder().setModel("logistic").setLabel(DemoData.LABEL).build())
              .patience(Duration.ofSeconds(20))
              .l2(0);
      InetAddress loopback = io.netty.util.NetUtil.LOCALHOST4;
      if (!Nic.isLinux()) job.transport(Transport.UNICAST);
      Process child = null;
      try (DatagramSocket reserved = new DatagramSocket(0, loopback);
          CoordinatorServer server =
              new CoordinatorServer(
                  job.udpPort(reserved.getLocalPort()),
                  new InetSocketAddress(loopback, 0),
                  credentials,
                  null)) {
        ExecutorService threads = Executors.newCachedThreadPool();
        for (Path file : files) {
          var unused =
              threads.submit(
                  () ->
                      EmbeddedAgent.of(file.getFileName().toString(), TableSite.of(file, null))
                          .credentials(credentials)
                          .run("127.0.0.1:" + server.port()));
        }
        if (args.length > 0) child = spawn(List.of(args), files.get(0), server.port(), credentials);
        server.result().join();
      }
      Main.run("run", "--data", libsvm.toString(), "--agents", "1", "--out", folder.toString());
      Main.run(
          "simulate",
          "--data",
          files.get(0).toString(),
          "--formula=" + DemoData.LABEL + " ~ .",
          "--agents=2",
          "--log-format=json",
          "--out",
          folder.toString());
      if (child != null && !child.waitFor(LONGEST_CHILD_SECONDS, TimeUnit.SECONDS))
        child.destroyForcibly();
    } finally {
      ChildAgent.remove(folder);
    }
    System.exit(0);
  }

  private static Process spawn(List<String> options, Path file, int port, Credentials credentials)
      throws IOException {
    List<String> command = new ArrayList<>(new ChildJvm(1, true, Duration.ZERO).command(0, false));
    command.addAll(options);
    DataFlags.Source source = new DataFlags.Source("child", file, null, null);
    Path noShards = file.resolveSibling("shards");
    command.addAll(new ChildAgent(null, null, List.of(), null).arguments(source, file, noShards));
    Process child = new ProcessBuilder(command).inheritIO().redirectInput(Redirect.PIPE).start();
    ChildAgent.brief(child.getOutputStream(), port, credentials);
    return child;
  }
}
