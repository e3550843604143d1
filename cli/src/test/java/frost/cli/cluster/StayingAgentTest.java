package frost.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.UnixOperatingSystemMXBean;
import frost.agent.data.TableSite;
import frost.agent.net.EmbeddedAgent;
import frost.agent.site.Site;
import frost.cli.Frost;
import frost.coordinator.Job;
import frost.coordinator.net.CoordinatorServer;
import frost.coordinator.report.Outcome;
import frost.coordinator.report.Result;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Transport;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class StayingAgentTest {
  private static final int JOBS = 100;

  /** What the last few jobs may still hold. A leak of one in each job is ten times as much. */
  private static final int SLACK = JOBS / 10;

  @Test
  @Timeout(300)
  @Tag("slow")
  void aHundredJobsEachSeeTheFileAsItIsAndLeaveNothingBehind(@TempDir Path folder)
      throws Exception {
    Path data = folder.resolve("rows.csv");
    InetSocketAddress address =
        new InetSocketAddress(InetAddress.getLoopbackAddress(), Frost.freePort());
    List<WeakReference<Site>> sites = new CopyOnWriteArrayList<>();
    EmbeddedAgent agent =
        EmbeddedAgent.staying(
            "a",
            () -> {
              Site site = TableSite.of(data, null);
              sites.add(new WeakReference<>(site));
              return site;
            });
    ExecutorService thread = Executors.newSingleThreadExecutor();
    try {
      var serving = thread.submit(() -> agent.run("127.0.0.1:" + address.getPort()));
      int threads = 0;
      long files = 0;
      for (int slope = 1; slope <= JOBS; slope++) {
        boolean bad = slope % 10 == 5;
        Files.writeString(
            data,
            bad ? "x,other\n1,2\n" : "x,y\n0,0\n1," + (slope + 1) + "\n1," + (slope - 1) + "\n");
        Result result = fit(address);
        assertThat(result.outcome())
            .as(result.message())
            .isEqualTo(bad ? Outcome.BAD_INPUT : Outcome.CONVERGED);
        if (!bad) assertThat(result.fit().estimate()[0]).isCloseTo(slope, within(1e-6));
        if (slope > 1) continue;
        threads = Thread.activeCount();
        files = openFiles();
      }
      System.gc();
      assertThat(serving).isNotDone();
      assertThat(sites)
          .hasSize(JOBS)
          .filteredOn(site -> site.get() != null)
          .hasSizeLessThanOrEqualTo(1);
      assertThat(Thread.activeCount()).isLessThan(threads + SLACK);
      assertThat(openFiles()).isLessThan(files + SLACK);
    } finally {
      thread.shutdownNow();
    }
  }

  private static Result fit(InetSocketAddress address) throws Exception {
    Job job =
        new Job(1)
            .read(ReadOptions.newBuilder().setModel("linear").setLabel("y").build())
            .l2(0)
            .transport(Transport.UNICAST)
            .udpPort(address.getPort());
    try (CoordinatorServer server = new CoordinatorServer(job, address, null, null)) {
      return server.result().get();
    }
  }

  private static long openFiles() {
    return ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
        ? unix.getOpenFileDescriptorCount()
        : 0;
  }
}
