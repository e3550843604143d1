package frost.cli.doctor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import frost.agent.internal.medium.NetworkChoices;
import frost.agent.internal.relay.RelayServer;
import frost.agent.net.KeyFile;
import frost.cli.Main;
import frost.coordinator.Job;
import frost.coordinator.net.CoordinatorServer;
import frost.proto.security.Credentials;
import frost.proto.security.internal.Members;
import frost.proto.security.internal.Role;
import frost.proto.v1.Transport;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Examinations and health checks on loopback, in this process. */
@Timeout(120)
class DoctorTest {
  private static final InetSocketAddress ANY_PORT =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
  private static final Duration MINUTE = Duration.ofMinutes(1);
  private static final Credentials KEY = Credentials.generate();

  private final ExecutorService threads = Executors.newCachedThreadPool();

  @AfterEach
  void stop() {
    threads.shutdownNow();
  }

  @Test
  void everyHostGetsTheCollectorsReport() throws Exception {
    try (Collector collector = new Collector(ANY_PORT, KEY, 2)) {
      Future<Step.Verdict> a = probe(collector, "a", KEY);
      Future<Step.Verdict> b = probe(collector, "b", KEY);
      Step.Verdict verdict =
          collector.examine(
              new Collector.Request(
                  Transport.UNICAST, null, collector.port(), Duration.ofSeconds(1)),
              MINUTE);
      assertThat(verdict.text()).contains("The graph is strongly connected.");
      assertThat(List.of(a.get(), b.get())).containsOnly(verdict);
    }
  }

  @Test
  void probesPassThroughARelay() throws Exception {
    try (RelayServer relay = new RelayServer(ANY_PORT, KEY);
        Collector collector = new Collector(ANY_PORT, KEY, 2)) {
      Future<Step.Verdict> a = probe(collector, "a", KEY);
      Future<Step.Verdict> b = probe(collector, "b", KEY);
      Step.Verdict verdict = collector.examine(through(relay), MINUTE);
      assertThat(verdict.text()).contains("probes through the relay", "No faults found.");
      assertThat(List.of(a.get(), b.get())).containsOnly(verdict);
    }
  }

  @Test
  @Tag("slow")
  void aRelayWithAnotherKeyIsNamed() throws Exception {
    try (RelayServer relay = new RelayServer(ANY_PORT, Credentials.generate());
        Collector collector = new Collector(ANY_PORT, KEY, 1)) {
      Future<Step.Verdict> a = probe(collector, "a", KEY);
      assertThatThrownBy(() -> collector.examine(through(relay), MINUTE))
          .hasMessageContainingAll("a: It cannot reach the relay at 127.0.0.1", "same --key");
      assertThatThrownBy(a::get).hasMessageContaining("cannot reach the relay");
    }
  }

  @Test
  void aSiteWhoseMembersLackAnotherIsNamed() throws Exception {
    Credentials ann = Credentials.generate("ann", Role.ANALYST);
    Credentials a = Credentials.generate("a", Role.SITE);
    Credentials b = Credentials.generate("b", Role.SITE);
    try (Collector collector = new Collector(ANY_PORT, trusting(ann, a, b), 2)) {
      assertThatThrownBy(probe(collector, "b", trusting(a, ann))::get)
          .hasMessageContaining("the key of the site a");
      Future<Step.Verdict> first = probe(collector, "a", trusting(a, ann, b));
      var unused = probe(collector, "b", trusting(b, ann));
      Collector.Request request =
          new Collector.Request(Transport.UNICAST, null, collector.port(), Duration.ofMillis(100));
      assertThatThrownBy(() -> collector.examine(request, MINUTE))
          .hasMessageContaining("The members file of b lacks a.");
      assertThatThrownBy(first::get).hasMessageContaining("b lacks a");
    }
  }

  private static Credentials trusting(Credentials own, Credentials... others) throws IOException {
    StringBuilder lines = new StringBuilder();
    for (Credentials other : others)
      lines.append(other.membership().orElseThrow().own().line()).append('\n');
    Members members = Members.parse(lines.toString());
    return own.trusting(() -> members);
  }

  private static Collector.Request through(RelayServer relay) {
    return new Collector.Request(
        Transport.RELAY, "127.0.0.1:" + relay.port(), 0, Duration.ofMillis(300));
  }

  @Test
  void aWrongKeyAndATakenNameAreRefused() throws Exception {
    try (Collector collector = new Collector(ANY_PORT, KEY, 3)) {
      assertThatThrownBy(probe(collector, "a", Credentials.generate())::get)
          .hasMessageContaining("same --key");
      assertThatThrownBy(
              CompletableFuture.anyOf(probe(collector, "a", KEY), probe(collector, "a", KEY))::get)
          .hasMessageContaining("Another host is called a");
    }
  }

  @Test
  void onlyAuthenticProbesCountAndEachOnce() {
    Step.Instructions plan =
        new Step.Instructions(7, "00ff", 1, 2, Transport.BROADCAST, 7447, 0, null, null);
    Probes probes = new Probes(plan, KEY);
    byte[] renumbered = probes.make(0, 1472);
    renumbered[15] = 4;
    for (byte[] datagram :
        List.of(
            probes.make(0, 1472),
            probes.make(0, 1472),
            probes.make(1, 1472),
            probes.make(3, 1472),
            renumbered,
            new Probes(plan, null).make(2, 1472),
            new byte[3])) {
      probes.onDatagram(datagram, datagram.length);
    }
    assertThat(probes.heard("a")).isEqualTo(new Step.Heard("a", List.of(0, 1), List.of(0, 2)));
  }

  @Test
  void badFlagsAreBadInput() {
    assertThat(Main.run("doctor")).isEqualTo(2);
    assertThat(
            Main.run("doctor", "--agents", "2", "--transport", "unicast", "--relay", "localhost"))
        .isEqualTo(2);
    assertThat(Main.run("doctor", "--agents", "2", "--listen", "0.0.0.0")).isEqualTo(2);
    assertThat(Main.run("doctor", "--agents", "2", "--udp-port", "70000")).isEqualTo(2);
    assertThat(Main.run("doctor", "--coordinator", "127.0.0.1:1", "--transport", "unicast"))
        .isEqualTo(2);
  }

  @Test
  void healthNeedsALiveCoordinatorAndItsKey(@TempDir Path folder) {
    Path key = folder.resolve("frost.key");
    KeyFile.create(key, KEY);
    String address;
    try (CoordinatorServer server = new CoordinatorServer(new Job(2), ANY_PORT, KEY, null)) {
      address = "127.0.0.1:" + server.port();
      assertThat(Main.run("health", "--coordinator", address, "--key", key.toString())).isZero();
      assertThat(Main.run("health", "--coordinator", address)).isOne();
    }
    assertThat(Main.run("health", "--coordinator", address, "--key", key.toString())).isOne();
  }

  private CompletableFuture<Step.Verdict> probe(Collector collector, String name, Credentials key) {
    InetSocketAddress address =
        new InetSocketAddress(InetAddress.getLoopbackAddress(), collector.port());
    return CompletableFuture.supplyAsync(
        () -> {
          NetworkChoices choices = new NetworkChoices(null, null, key, false);
          try (Dial dial = new Dial(address, choices)) {
            return new Prober(dial, name, choices).run(MINUTE);
          } catch (Abandoned | InterruptedException e) {
            throw new IllegalStateException(e);
          }
        },
        threads);
  }
}
