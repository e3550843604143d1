package frost.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import frost.cli.Frost;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How agents find their servers. A file stands in for the name server, and all is on loopback. */
@Tag("slow")
class DiallingIT {
  private Study study;
  private Path hosts;

  @BeforeEach
  void enrol(@TempDir Path folder) throws IOException {
    study = new Study(folder);
    hosts = Files.writeString(folder.resolve("hosts"), "127.0.0.1 localhost own-name\n");
  }

  @AfterEach
  void stop() {
    study.close();
  }

  private Frost site(String name, String host, String proxy, String properties) {
    return study.siteWith(
        List.of(
            "env",
            "https_proxy=" + proxy,
            "HTTPS_PROXY=",
            "no_proxy=",
            "NO_PROXY=",
            "FROST_JAVA_OPTIONS=-Djdk.net.hosts.file=" + hosts + properties),
        name,
        "--coordinator",
        host + ":" + study.port);
  }

  @Test
  void theCoordinatorAndTheRelayAreReachedThroughAProxy() throws IOException {
    try (MockProxy proxy = new MockProxy("ann:p@ss")) {
      String at = "127.0.0.1:" + proxy.port();
      assertThat(site("a", "desk.test", "http://ann:wrong@" + at, "").expectExit(2))
          .contains("the proxy at " + at + " does not take this login")
          .doesNotContain("wrong");

      int relay = Frost.freePort();
      study.start(List.of(), "relay", "--listen", "127.0.0.1:" + relay, study.keyOf("hub"));
      site("a", "my_desk.test", "http://ann:p%40ss@" + at, "").awaitOutput("answers 502");
      site(
          "b",
          "desk.test",
          "",
          " -Dhttps.proxyHost=127.0.0.1 -Dhttps.proxyUser=ann -Dhttps.proxyPassword=p@ss"
              + " -Dhttps.proxyPort="
              + proxy.port());
      site("c", "own-name", "http://ann:p%40ss@" + at, "");
      study.coordinator(3, "--relay", "hub.test:" + relay).expectExit(0);
      assertThat(proxy.tunnels)
          .containsExactlyInAnyOrder(
              "my_desk.test:" + study.port, "desk.test:" + study.port, "hub.test:" + relay);
    }
  }

  /** The coordinator's patience is shorter than the time for which a JVM keeps an address. */
  @Test
  void aCoordinatorThatHasMovedIsFound() throws IOException {
    Files.writeString(hosts, "127.0.0.2 desk.test\n");
    site("a", "desk.test", "", "").awaitOutput("Waiting for the coordinator");
    Files.writeString(hosts, "127.0.0.1 desk.test\n");
    study.coordinator(1, "--patience", "15s").expectExit(0);
  }
}
