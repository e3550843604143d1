package frost.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import frost.agent.data.TableSite;
import frost.agent.internal.rules.SiteRules;
import frost.agent.net.EmbeddedAgent;
import frost.agent.net.Nic;
import frost.cli.Frost;
import frost.cli.data.internal.SiteFlags;
import frost.coordinator.Job;
import frost.coordinator.net.CoordinatorServer;
import frost.coordinator.report.Outcome;
import frost.coordinator.report.Result;
import frost.data.table.OwnFormat;
import frost.proto.security.Credentials;
import frost.proto.v1.Datagram;
import frost.proto.v1.FromAgent;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.ToAgent;
import frost.proto.v1.Transport;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * What the coordinator's key and salt are good for, to somebody who hears the sites on loopback.
 */
@Tag("slow")
@Timeout(120)
class DatagramKeyTest {
  private static final int HEADER_BYTES = 66;
  private static final Credentials KEY = Credentials.generate();

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private int port;
  private byte[] salt = {};

  @TempDir Path folder;

  @BeforeEach
  void choosePort() throws IOException {
    port = Frost.freePort();
  }

  @AfterEach
  void stop() {
    threads.shutdownNow();
  }

  @Test
  void theAnalystCannotOpenADatagram() throws Exception {
    assertThat(analystOpensADatagram(false)).isFalse();
  }

  @Test
  void besideAnOlderAgentTheKeyIsTheAnalysts() throws Exception {
    assertThat(analystOpensADatagram(true)).isTrue();
  }

  @Test
  void aSiteWithMinPooledRefusesThat() throws Exception {
    Result result =
        run(true, SiteFlags.parse(List.of("--min-pooled=5")).rules(null, OwnFormat.NONE));
    assertThat(result.outcome()).isEqualTo(Outcome.BAD_INPUT);
    assertThat(result.message()).contains("the analyst would know the key");
  }

  private boolean analystOpensADatagram(boolean olderAgent) throws Exception {
    assumeTrue(Nic.isLinux(), "needs broadcast on loopback");
    try (DatagramSocket listener = new DatagramSocket(null)) {
      listener.setReuseAddress(true);
      listener.setSoTimeout(10_000);
      listener.bind(new InetSocketAddress("127.255.255.255", port));
      assertThat(run(olderAgent, SiteRules.NONE).outcome()).isEqualTo(Outcome.CONVERGED);
      DatagramPacket packet = new DatagramPacket(new byte[1 << 16], 1 << 16);
      listener.receive(packet);
      byte[] bytes = Arrays.copyOf(packet.getData(), packet.getLength());
      Datagram datagram = Datagram.parseFrom(bytes);
      ByteBuffer nonce = ByteBuffer.allocate(12).order(ByteOrder.LITTLE_ENDIAN);
      nonce.putInt(datagram.getSender()).putLong(datagram.getSequence());
      Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
      cipher.init(
          Cipher.DECRYPT_MODE, KEY.datagramKey(salt), new GCMParameterSpec(128, nonce.array()));
      cipher.updateAAD(bytes, 0, HEADER_BYTES);
      cipher.doFinal(datagram.getBody().toByteArray());
      return true;
    } catch (AEADBadTagException e) {
      return false;
    }
  }

  private Result run(boolean olderAgent, SiteRules rules) throws Exception {
    List<Path> sites = Frost.sites(folder, 2);
    Job job =
        new Job(2)
            .read(ReadOptions.newBuilder().setModel("logistic").setLabel("failed").build())
            .transport(Nic.isLinux() ? Transport.BROADCAST : Transport.UNICAST)
            .udpPort(port);
    try (CoordinatorServer server = new CoordinatorServer(job, Middleman.loopback(0), null, null);
        Middleman middleman = new Middleman(port, KEY, server.port(), (site, order) -> order)) {
      if (olderAgent) middleman.changeFromSites(DatagramKeyTest::asOlderAgent);
      for (Path site : sites) {
        EmbeddedAgent agent =
            EmbeddedAgent.of("site " + sites.indexOf(site), TableSite.of(site, null))
                .credentials(KEY)
                .rules(rules);
        var unused = threads.submit(() -> agent.run("127.0.0.1:" + port));
      }
      Result result = server.result().get();
      server.close();
      threads.shutdown();
      assertThat(threads.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
      ToAgent configure =
          middleman.toSites.stream().filter(ToAgent::hasConfigure).findFirst().orElseThrow();
      salt = configure.getConfigure().getSalt().toByteArray();
      return result;
    }
  }

  private static FromAgent asOlderAgent(FromAgent message) {
    return message.getJoin().getName().equals("site 1")
        ? message.toBuilder().setJoin(message.getJoin().toBuilder().clearAgreesOnSalt()).build()
        : message;
  }
}
