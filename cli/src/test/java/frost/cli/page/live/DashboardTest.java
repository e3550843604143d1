package frost.cli.page.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import frost.cli.page.Runs;
import frost.core.BadInputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DashboardTest {
  private final Dashboard dashboard = new Dashboard("0");
  private final int port = URI.create(dashboard.url()).getPort();

  @AfterEach
  void close() {
    dashboard.close();
  }

  /** By hand, as the JDK's clients choose the Host header themselves. */
  private String ask(String request, String host) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.setSoTimeout(60_000);
      socket
          .getOutputStream()
          .write(
              (request + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n")
                  .getBytes(StandardCharsets.UTF_8));
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private String get(String path) throws IOException {
    String answer = ask("GET " + path, "localhost");
    assertThat(answer).startsWith("HTTP/1.1 200");
    return answer.split("\r\n\r\n", 2)[1];
  }

  @Test
  void servesTheLatestSnapshotAsStrictJson() throws IOException {
    assertThat(dashboard.url()).startsWith("http://127.0.0.1:");
    assertThat(get("/state.json")).isEqualTo("null");
    assertThat(get("/metrics")).isEmpty();

    dashboard.show(Runs.pair("running", Runs.point(5, Double.POSITIVE_INFINITY, Double.NaN, 0.5)));

    JsonNode run = new ObjectMapper().readTree(get("/state.json"));
    assertThat(run.get("trace"))
        .hasToString("{\"round\":[5],\"loss\":[null],\"distance\":[null],\"disagreement\":[0.5]}");
    assertThat(run.at("/agents/0/name").asText()).isEqualTo(Runs.MARKUP);
    assertThat(run.at("/links/0"))
        .hasToString("{\"from\":0,\"to\":1,\"loss\":0.25,\"dead\":false}");
  }

  @Test
  void metricsEscapeNamesAndLeaveOutTheUnknown() throws IOException {
    dashboard.show(Runs.pair("stalled", Runs.point(5, -2.5, Double.NaN, Double.POSITIVE_INFINITY)));

    String name = Runs.MARKUP.replace("\"", "\\\"");
    assertThat(get("/metrics").lines())
        .contains(
            "frost_state{state=\"stalled\"} 1.0",
            "frost_state{state=\"running\"} 0.0",
            "# TYPE frost_rounds_total counter",
            "frost_rounds_total 40.0",
            "frost_loss -2.5",
            "frost_disagreement +Inf",
            "frost_agent_up{agent=\"" + name + "\"} 1.0",
            "frost_agent_repairs_received_total{agent=\"b\"} 7.0",
            "frost_link_loss_ratio{from=\"" + name + "\",to=\"b\"} 0.25")
        .noneMatch(line -> line.startsWith("frost_distance"));
  }

  @Test
  void aDenseGraphIsCountedInFullButNotListed() throws IOException {
    dashboard.show(Runs.complete(200));

    assertThat(get("/state.json")).hasSizeLessThan(150_000).contains("\"link_count\":39800");
    assertThat(get("/metrics").lines())
        .hasSizeLessThan(4_000)
        .contains(
            "frost_links 39800.0",
            "frost_links_dead 1.0",
            "frost_link_loss_ratio{from=\"a7\",to=\"a3\"} 1.0");
  }

  @ParameterizedTest
  @CsvSource({
    "GET /, localhost:9000, 200",
    "POST /, localhost, 405",
    "DELETE /state.json, localhost, 405",
    "GET /summary.json, localhost, 404",
    "GET /state.json, elsewhere.example, 403"
  })
  void answersOnlyToReadsOfItsOwnPaths(String request, String host, int status) throws IOException {
    assertThat(ask(request, host)).startsWith("HTTP/1.1 " + status);
  }

  @Test
  void headHasNoBody() throws IOException {
    assertThat(ask("HEAD /", "localhost")).startsWith("HTTP/1.1 200").endsWith("\r\n\r\n");
  }

  @ParameterizedTest
  @CsvSource({
    "8080, 127.0.0.1:8080, true",
    "8080, [::1]:8080, true",
    "8080, LOCALHOST, true",
    "8080, coordinator:8080, false",
    "8080, localhost.example, false",
    "8080, 127.0.0.1.example:8080, false",
    "0.0.0.0:8080, localhost:32768, true",
    "0.0.0.0:8080, 192.0.2.7:8080, true",
    "0.0.0.0:8080, coordinator:8080, true",
    "0.0.0.0:8080, elsewhere.example:8080, false",
    "0.0.0.0:8080, example.:8080, false"
  })
  void answersOnlyToNamesThatNoSiteCanOwn(String flag, String host, boolean answers) {
    assertThat(Binding.parse(flag).answersTo(host)).isEqualTo(answers);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "70000", "http://localhost:80", "localhost:port", "-1"})
  void refusesAnUnreadableAddress(String flag) {
    assertThatThrownBy(() -> Binding.parse(flag))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("--dashboard");
  }

  @Test
  void aTakenPortIsAnErrorOnlyIfItWasAskedFor() {
    assertThatThrownBy(() -> new Dashboard(Integer.toString(port)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("127.0.0.1:" + port);

    var other = new Binding(Binding.parse(Integer.toString(port)).address(), true).bind();
    other.start();
    assertThat(other.getAddress().getPort()).isNotEqualTo(port);
    other.stop(0);
  }

  @Test
  void staysUntilEachFollowingPageHasSeenTheEnd() throws Exception {
    dashboard.show(Runs.pair("running"));
    get("/state.json?page=one");
    get("/state.json?page=two");
    dashboard.show(Runs.pair("converged"));

    CompletableFuture<Void> closed = CompletableFuture.runAsync(dashboard::close);

    assertThat(get("/state.json?page=one")).contains("converged");
    assertThat(get("/state.json?page=two")).contains("converged");
    closed.get(1, TimeUnit.MINUTES);
    assertThatThrownBy(() -> get("/")).isInstanceOf(IOException.class);
  }
}
