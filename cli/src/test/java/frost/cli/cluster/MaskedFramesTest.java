package frost.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Descriptors.FieldDescriptor;
import frost.agent.data.TableSite;
import frost.agent.internal.relay.RelayServer;
import frost.agent.net.EmbeddedAgent;
import frost.cli.Frost;
import frost.coordinator.Job;
import frost.coordinator.net.CoordinatorServer;
import frost.coordinator.report.Outcome;
import frost.coordinator.report.Result;
import frost.proto.v1.Datagram;
import frost.proto.v1.FromAgent;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.RelayMessage;
import frost.proto.v1.ToAgent;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Records all that agents and the coordinator receive. With no key, only the masks hide anything.
 */
@Timeout(120)
class MaskedFramesTest {
  private final ExecutorService threads = Executors.newCachedThreadPool();

  /** The frames are each sender's different fragments, without their headers. */
  private record Recording(
      Result result, List<Set<ByteBuffer>> frames, List<FromAgent> reports, List<ToAgent> orders) {}

  @AfterEach
  void stop() {
    threads.shutdownNow();
  }

  @Test
  void framesPassForRandomAndNoSiteReportsItsOwnFigures(@TempDir Path folder) throws Exception {
    List<Path> sites = Frost.sites(folder, 3);
    Recording first = record(sites);
    Recording second = record(sites);
    assertThat(first.result.outcome()).isEqualTo(Outcome.CONVERGED);
    assertThat(second.result.fit().estimate()).containsExactly(first.result.fit().estimate());

    for (int id = 0; id < sites.size(); id++) {
      List<Long> words = words(first.frames.get(id));
      assertThat(words).hasSizeGreaterThan(1_000);
      List<Long> both = new ArrayList<>(words);
      both.addAll(words(second.frames.get(id)));
      assertThat(new HashSet<>(both)).hasSameSizeAs(both);
      // Chance exceeds seven standard deviations once in 10^11. An entry has only 127 bits.
      assertThat(IntStream.range(0, 63).mapToObj(bit -> deviations(words, bit)))
          .allMatch(far -> far < 7);
    }

    assertThat(first.reports)
        .extracting(message -> message.getBodyCase().name())
        .isSubsetOf(
            "JOIN", "DESCRIPTION", "READY", "SURVEY_RESULT", "REPORT", "PROGRESS", "HEARTBEAT");
    assertThat(first.reports).allMatch(message -> message.getReady().getDerivedStep() == 0);
    assertThat(
            first.reports.stream()
                .flatMap(message -> message.getReport().getAllFields().keySet().stream()))
        .extracting(FieldDescriptor::getName)
        .containsOnly("counters", "links", "round", "solved");
    assertThat(first.orders)
        .extracting(order -> order.getBodyCase().name())
        .isSubsetOf("WELCOME", "CONFIGURE", "SURVEY", "START", "SOLVE", "PING", "FINISH");
  }

  private static double deviations(List<Long> words, int bit) {
    long ones = words.stream().filter(word -> (word >>> bit & 1) == 1).count();
    return Math.abs(2.0 * ones - words.size()) / Math.sqrt(words.size());
  }

  private static List<Long> words(Set<ByteBuffer> frames) {
    List<Long> words = new ArrayList<>();
    for (ByteBuffer frame : frames) {
      for (int at = 0; at < frame.limit(); at += Long.BYTES) words.add(frame.getLong(at));
    }
    return words;
  }

  private Recording record(List<Path> sites) throws Exception {
    List<Set<ByteBuffer>> frames =
        sites.stream().<Set<ByteBuffer>>map(site -> ConcurrentHashMap.newKeySet()).toList();
    List<Future<?>> agents = new ArrayList<>();
    int port = Frost.freePort();
    try (RelayServer relay = new RelayServer(Middleman.loopback(0), null);
        ServerSocket tap = new ServerSocket(0, 16, InetAddress.getLoopbackAddress());
        CoordinatorServer server =
            new CoordinatorServer(
                new Job(sites.size())
                    .read(ReadOptions.newBuilder().setModel("logistic").setLabel("failed").build())
                    .l2(0)
                    .relay("127.0.0.1:" + tap.getLocalPort()),
                Middleman.loopback(0),
                null,
                null);
        Middleman middleman = new Middleman(port, null, server.port(), (site, order) -> order)) {
      var unused = threads.submit(() -> accept(tap, relay.port(), frames));
      for (Path site : sites) {
        EmbeddedAgent agent =
            EmbeddedAgent.of(site.getFileName().toString(), TableSite.of(site, null));
        agents.add(threads.submit(() -> agent.run("127.0.0.1:" + port)));
      }
      return new Recording(server.result().get(), frames, middleman.fromSites, middleman.toSites);
    } finally {
      agents.forEach(agent -> agent.cancel(true));
    }
  }

  private Void accept(ServerSocket tap, int relay, List<Set<ByteBuffer>> frames)
      throws IOException {
    while (true) {
      Socket agent = tap.accept();
      Socket onward = new Socket(InetAddress.getLoopbackAddress(), relay);
      var unusedDown =
          threads.submit(() -> onward.getInputStream().transferTo(agent.getOutputStream()));
      var unusedUp = threads.submit(() -> copy(agent, onward, frames));
    }
  }

  private static Void copy(Socket agent, Socket relay, List<Set<ByteBuffer>> frames)
      throws IOException {
    try (agent;
        relay) {
      DataInputStream in = new DataInputStream(agent.getInputStream());
      while (true) {
        byte[] message = in.readNBytes(in.readInt());
        Datagram datagram =
            Datagram.parseFrom(RelayMessage.parseFrom(message).getParcel().getDatagram());
        if (datagram.getFragments() > 0)
          frames
              .get(datagram.getSender())
              .add(
                  datagram.getBody().asReadOnlyByteBuffer().slice().order(ByteOrder.LITTLE_ENDIAN));
        relay
            .getOutputStream()
            .write(
                ByteBuffer.allocate(4 + message.length)
                    .putInt(message.length)
                    .put(message)
                    .array());
      }
    }
  }
}
