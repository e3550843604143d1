package frost.cli.cluster;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Base64;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** An HTTP proxy that wants a login. Whatever host is asked for, it connects to loopback. */
final class MockProxy implements AutoCloseable {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  /** Each HOST:PORT that it has put through. */
  final Set<String> tunnels = ConcurrentHashMap.newKeySet();

  private final ServerSocket server = new ServerSocket(0, 16, LOOPBACK);
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final String login;

  MockProxy(String login) throws IOException {
    this.login = "Basic " + Base64.getEncoder().encodeToString(login.getBytes(US_ASCII));
    threads.execute(this::accept);
  }

  int port() {
    return server.getLocalPort();
  }

  private void accept() {
    try {
      while (true) {
        Socket caller = server.accept();
        threads.execute(() -> serve(caller));
      }
    } catch (IOException closed) {
      // The test has ended.
    }
  }

  private void serve(Socket caller) {
    try (caller) {
      String request = head(caller.getInputStream());
      if (!request.contains(login)) {
        answer(caller, "407 Proxy Authentication Required");
        return;
      }
      String target = request.split(" ", 3)[1];
      try (Socket far = new Socket(LOOPBACK, Integer.parseInt(target.replaceFirst(".*:", "")))) {
        tunnels.add(target);
        answer(caller, "200 OK");
        threads.execute(() -> copy(caller, far));
        copy(far, caller);
      } catch (java.net.ConnectException e) {
        answer(caller, "502 Bad Gateway");
      }
    } catch (IOException hungUp) {
      // The agent dials again.
    }
  }

  private static String head(InputStream in) throws IOException {
    StringBuilder head = new StringBuilder();
    for (int next = in.read(); next >= 0; next = in.read()) {
      if (head.append((char) next).indexOf("\r\n\r\n") >= 0) break;
    }
    return head.toString();
  }

  private static void answer(Socket caller, String status) throws IOException {
    caller.getOutputStream().write(("HTTP/1.1 " + status + "\r\n\r\n").getBytes(US_ASCII));
  }

  private static void copy(Socket from, Socket to) {
    try (to) {
      to.setTcpNoDelay(true);
      from.getInputStream().transferTo(to.getOutputStream());
    } catch (IOException hungUp) {
      // Either end may close first.
    }
  }

  @Override
  public void close() throws IOException {
    server.close();
    threads.shutdownNow();
  }
}
