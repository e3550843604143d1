package frost.cli.page.live;

import com.sun.net.httpserver.HttpServer;
import frost.agent.net.Addresses;
import frost.core.BadInputException;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Locale;

/**
 * Where the dashboard listens, and the names by which it may be called.
 *
 * @param anyPort whether the user left the port open, so that another will do if this is taken
 */
record Binding(InetSocketAddress address, boolean anyPort) {
  static final int DEFAULT_PORT = 7448;

  static Binding parse(String text) {
    String full = text.matches("\\d+") ? "127.0.0.1:" + text : text;
    InetSocketAddress given;
    try {
      given = Addresses.parse(full);
    } catch (BadInputException e) {
      throw new BadInputException(
          "Cannot read --dashboard '"
              + text
              + "'. Write PORT or HOST:PORT, as in 8080 or 0.0.0.0:8080, with a port up to 65535.");
    }
    boolean anyPort = !full.matches(".*:\\d+");
    InetSocketAddress address =
        new InetSocketAddress(given.getHostString(), anyPort ? DEFAULT_PORT : given.getPort());
    if (address.isUnresolved())
      throw new BadInputException(
          "The host in --dashboard "
              + text
              + " does not resolve. Give an address of this host, or only a port.");
    return new Binding(address, anyPort);
  }

  HttpServer bind() {
    try {
      return HttpServer.create(address, 0);
    } catch (IOException e) {
      if (anyPort) return new Binding(new InetSocketAddress(address.getAddress(), 0), false).bind();
      throw new BadInputException(
          "Cannot serve the dashboard on "
              + Addresses.format(address)
              + " ("
              + e.getMessage()
              + "). Give --dashboard an address of this host and a free port, or port 0 for any.");
    }
  }

  boolean isLoopback() {
    return address.getAddress().isLoopbackAddress();
  }

  String url(int port) {
    String host = address.getAddress().isAnyLocalAddress() ? "localhost" : address.getHostString();
    return "http://" + Addresses.format(InetSocketAddress.createUnresolved(host, port)) + "/";
  }

  /**
   * Whether a request's Host header is one that no web site can own. A site that points its own
   * name at this address (DNS rebinding) could otherwise read the run through a visitor's browser.
   * The port is ignored, as tunnels and Docker change it.
   */
  boolean answersTo(String header) {
    String host = header.replaceFirst(":\\d+$", "").toLowerCase(Locale.ROOT);
    return NetUtil.isValidIpV4Address(host)
        || NetUtil.isValidIpV6Address(host)
        || host.equals("localhost")
        || host.equalsIgnoreCase(address.getHostString())
        // A name without a dot is local, as a Compose service's is.
        || (!isLoopback() && host.matches("[\\w-]+"));
  }
}
