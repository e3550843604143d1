package frost.cli.cluster;

import frost.agent.data.TableSite;
import frost.agent.net.EmbeddedAgent;
import frost.agent.net.Nic;
import frost.cli.Main;
import frost.coordinator.Job;
import frost.coordinator.net.CoordinatorServer;
import frost.proto.security.Credentials;
import frost.proto.security.NativeCrypto;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Transport;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * A small job with the coordinator and the agents in one JVM, so that the launcher can list every
 * class that a run loads, and archive them.
 */
final class Rehearsal {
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
          new Job(2)
              .read(ReadOptions.newBuilder().setModel("logistic").setLabel(DemoData.LABEL).build())
              .patience(Duration.ofSeconds(20))
              .l2(0);
      InetAddress loopback = io.netty.util.NetUtil.LOCALHOST4;
      if (!Nic.isLinux()) job.transport(Transport.UNICAST);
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
        server.result().join();
      }
      Main.run("run", "--data", libsvm.toString(), "--agents", "1", "--out", folder.toString());
      Main.run(
          "simulate",
          "--data",
          files.get(0).toString(),
          "--label",
          DemoData.LABEL,
          "--agents",
          "2",
          "--l2",
          "0",
          "--out",
          folder.toString());
    } finally {
      ChildAgent.remove(folder);
    }
    System.exit(0);
  }
}
