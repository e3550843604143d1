package frost.agent.internal.line;

import frost.agent.net.Addresses;
import frost.core.BadInputException;
import io.netty.handler.ipfilter.IpFilterRuleType;
import io.netty.handler.ipfilter.IpSubnetFilterRule;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The HTTP proxy that a host's operator has named.
 *
 * @param address not yet resolved
 * @param user null if it needs no login
 */
record HttpProxy(InetSocketAddress address, @Nullable String user, String password) {
  /** The last @ ends the login, as people seldom escape one in a password. */
  private static final Pattern URL =
      Pattern.compile("(?:([a-zA-Z0-9]+)://)?(?:([^:]*)(?::(.*))?@)?([^@/]+)/?");

  private static final Pattern SUBNET = Pattern.compile("(.+)/(\\d{1,3})");
  private static final int HTTP_PORT = 80;

  /** What Java assumes for https.proxyPort. */
  private static final String HTTPS_PORT = "443";

  /**
   * The proxy for a server, if there is one. Java's properties win over the environment, and either
   * list of exceptions applies.
   */
  static Optional<HttpProxy> serving(
      InetSocketAddress server, Map<String, String> environment, Properties java) {
    String host = unrooted(server.getHostString().toLowerCase(Locale.ROOT));
    if (Stream.of(variable(environment, "no_proxy").split("[,\\s]+"))
            .anyMatch(entry -> covers(entry.toLowerCase(Locale.ROOT), host, server.getPort()))
        || Stream.of(java.getProperty("http.nonProxyHosts", "").split("\\|"))
            .anyMatch(glob -> matches(unrooted(glob.strip().toLowerCase(Locale.ROOT)), host)))
      return Optional.empty();
    if (!java.getProperty("https.proxyHost", "").isBlank()) return Optional.of(of(java));
    String url = variable(environment, "https_proxy");
    return url.isEmpty() ? Optional.empty() : Optional.of(of(url));
  }

  /** Without the login, which must reach no log. */
  @Override
  public String toString() {
    return "the proxy at " + Addresses.format(address);
  }

  private static String variable(Map<String, String> environment, String name) {
    String lower = environment.getOrDefault(name, "").strip();
    return lower.isEmpty()
        ? environment.getOrDefault(name.toUpperCase(Locale.ROOT), "").strip()
        : lower;
  }

  private static HttpProxy of(Properties java) {
    String host = java.getProperty("https.proxyHost").strip();
    String port = java.getProperty("https.proxyPort", HTTPS_PORT).strip();
    try {
      return new HttpProxy(
          InetSocketAddress.createUnresolved(host, Integer.parseInt(port)),
          java.getProperty("https.proxyUser"),
          java.getProperty("https.proxyPassword", ""));
    } catch (IllegalArgumentException e) {
      throw new BadInputException("https.proxyPort is '" + port + "'. Make it a port's number.");
    }
  }

  private static HttpProxy of(String url) {
    Matcher parts = URL.matcher(url);
    if (!parts.matches() || (parts.group(1) != null && !parts.group(1).equalsIgnoreCase("http")))
      throw unreadable();
    try {
      return new HttpProxy(
          Addresses.parse(parts.group(4), HTTP_PORT),
          parts.group(2) == null ? null : unescaped(parts.group(2)),
          parts.group(3) == null ? "" : unescaped(parts.group(3)));
    } catch (BadInputException e) {
      throw unreadable();
    }
  }

  private static BadInputException unreadable() {
    return new BadInputException(
        "https_proxy names no plain HTTP proxy. Write it as http://HOST:PORT or"
            + " http://USER:PASSWORD@HOST:PORT, or name the server in no_proxy.");
  }

  /** A plus sign stands for itself here, and so does a percent sign that begins no escape. */
  private static String unescaped(String text) {
    return URLDecoder.decode(
        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
  }

  /** An entry of no_proxy is *, a domain or an address with or without a port, or a subnet. */
  private static boolean covers(String entry, String host, int port) {
    InetAddress literal = NetUtil.createInetAddressFromIpAddressString(host);
    Matcher subnet = SUBNET.matcher(entry);
    if (subnet.matches())
      return literal != null && holds(subnet.group(1), Integer.parseInt(subnet.group(2)), literal);
    String name =
        unrooted(
            NetUtil.isValidIpV6Address(entry) ? entry : entry.replaceFirst(":" + port + "$", ""));
    if (name.equals("*")) return true;
    if (literal != null) return literal.equals(NetUtil.createInetAddressFromIpAddressString(name));
    String domain = name.replaceFirst("^\\*?\\.", "");
    return !domain.isEmpty() && (host.equals(domain) || host.endsWith("." + domain));
  }

  /** A dot at the end only says that a name is complete. */
  private static String unrooted(String name) {
    return name.endsWith(".") ? name.substring(0, name.length() - 1) : name;
  }

  private static boolean holds(String network, int bits, InetAddress address) {
    InetAddress first = NetUtil.createInetAddressFromIpAddressString(network);
    return first != null
        && first.getClass() == address.getClass()
        && bits <= Byte.SIZE * first.getAddress().length
        && new IpSubnetFilterRule(first, bits, IpFilterRuleType.ACCEPT)
            .matches(new InetSocketAddress(address, 0));
  }

  private static boolean matches(String glob, String host) {
    return host.matches(
        Arrays.stream(glob.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining(".*")));
  }
}
