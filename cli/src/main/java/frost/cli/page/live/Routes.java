package frost.cli.page.live;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import frost.cli.page.Page;
import frost.cli.page.RunJson;
import frost.coordinator.report.Snapshot;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Answers requests from the latest snapshot, on the server's threads and never the run's. */
final class Routes implements HttpHandler {
  private static final Pattern FOLLOWER = Pattern.compile("page=\\w{1,32}");

  private final Binding binding;
  private final Followers followers;
  private volatile @Nullable Snapshot latest;
  private volatile String aftermath = "";
  private volatile boolean interrupted;

  Routes(Binding binding, Followers followers) {
    this.binding = binding;
    this.followers = followers;
  }

  void show(Snapshot snapshot) {
    latest = snapshot;
  }

  void end(Snapshot last, String aftermath) {
    this.aftermath = aftermath;
    latest = last;
  }

  void interrupt(String aftermath) {
    this.aftermath = aftermath;
    interrupted = true;
  }

  boolean isFinished() {
    Snapshot now = latest;
    return now != null && now.finished();
  }

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      String host = exchange.getRequestHeaders().getFirst("Host");
      if (host != null && !binding.answersTo(host)) {
        refuse(
            exchange,
            403,
            "The dashboard does not answer to that name. Use its IP address, or give the name in"
                + " --dashboard NAME:PORT.");
      } else if (!Set.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
        exchange.getResponseHeaders().set("Allow", "GET, HEAD");
        refuse(exchange, 405, "The dashboard is read-only.");
      } else {
        route(exchange, latest);
      }
    }
  }

  private void route(HttpExchange exchange, @Nullable Snapshot now) throws IOException {
    switch (exchange.getRequestURI().getPath()) {
      case "/" -> send(exchange, 200, "text/html; charset=utf-8", Page.live());
      case "/state.json" -> sendState(exchange, now);
      case "/metrics" ->
          send(exchange, 200, Metrics.CONTENT_TYPE, now == null ? new byte[0] : Metrics.of(now));
      default -> refuse(exchange, 404, "The dashboard has /, /state.json and /metrics.");
    }
  }

  private void sendState(HttpExchange exchange, @Nullable Snapshot now) throws IOException {
    String page = Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "");
    if (FOLLOWER.matcher(page).matches()) followers.asked(page);
    boolean stopped = interrupted;
    String json =
        now == null
            ? "null"
            : RunJson.of(now).put("interrupted", stopped).put("aftermath", aftermath).toString();
    send(exchange, 200, "application/json", json.getBytes(StandardCharsets.UTF_8));
    if (stopped || (now != null && now.finished())) followers.told(page);
  }

  private static void refuse(HttpExchange exchange, int status, String why) throws IOException {
    send(
        exchange,
        status,
        "text/plain; charset=utf-8",
        (why + "\n").getBytes(StandardCharsets.UTF_8));
  }

  private static void send(HttpExchange exchange, int status, String type, byte[] body)
      throws IOException {
    Headers headers = exchange.getResponseHeaders();
    headers.set("Content-Type", type);
    headers.set("Cache-Control", "no-store");
    headers.set("X-Content-Type-Options", "nosniff");
    headers.set("Cross-Origin-Resource-Policy", "same-origin");
    boolean empty = body.length == 0 || exchange.getRequestMethod().equals("HEAD");
    exchange.sendResponseHeaders(status, empty ? -1 : body.length);
    if (empty) return;
    try (OutputStream out = exchange.getResponseBody()) {
      out.write(body);
    }
  }
}
