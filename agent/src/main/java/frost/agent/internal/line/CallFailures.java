package frost.agent.internal.line;

import frost.core.BadInputException;
import frost.proto.security.Credentials;
import frost.proto.security.internal.NotTrusted;
import io.grpc.Status;
import io.netty.handler.proxy.ProxyConnectException;
import io.netty.handler.ssl.NotSslRecordException;
import java.security.cert.CertificateException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Why a connection to a coordinator or a relay failed. */
public final class CallFailures {
  /** Netty gives a proxy's answer only within its message. */
  private static final Pattern PROXY_STATUS = Pattern.compile("status: (\\d{3})");

  private static final String PROXY_WANTS_LOGIN = "407";

  private CallFailures() {}

  /** Whether a key or a password is wrong, which dialling again cannot mend. */
  public static boolean isRefusal(Throwable error) {
    return keysDiffer(error) || proxyStatus(error).equals(Optional.of(PROXY_WANTS_LOGIN));
  }

  /** A clause in which "it" is the other end. */
  public static String explain(Throwable error, DialPath route, @Nullable Credentials credentials) {
    List<Throwable> causes = causes(error).toList();
    Throwable root = causes.get(causes.size() - 1);
    for (Throwable cause : causes) {
      if (cause instanceof NotTrusted) return String.valueOf(cause.getMessage());
    }
    if (root instanceof NotSslRecordException)
      return "it has no key, and this agent has one. Give both a --key";
    if (keysDiffer(error))
      return credentials != null && credentials.membership().isPresent()
          ? "it does not know this agent's key. Have this site's line added to its members file"
          : "its key is not this agent's key. Give both the same --key file";
    String detail =
        root == error && error instanceof io.grpc.StatusRuntimeException
            ? String.valueOf(Status.fromThrowable(error).getDescription())
            : String.valueOf(root.getMessage());
    Optional<String> unreachable = unreachable(root, detail);
    HttpProxy proxy = route.proxy();
    if (proxy != null
        && (unreachable.isPresent()
            || causes.stream().anyMatch(ProxyConnectException.class::isInstance)))
      return explain(proxy, proxyStatus(error));
    return unreachable.orElse(
        "the connection ended ("
            + detail
            + ")"
            + (credentials != null ? "" : "; if it has a --key, this agent needs the same"));
  }

  /** The message without its last full stop. */
  public static String clause(BadInputException problem) {
    return String.valueOf(problem.getMessage()).replaceFirst("\\.$", "");
  }

  private static String explain(HttpProxy proxy, Optional<String> status) {
    if (status.equals(Optional.of(PROXY_WANTS_LOGIN)))
      return proxy
          + (proxy.user() == null ? " wants a login" : " does not take this login")
          + ". Write https_proxy as http://USER:PASSWORD@HOST:PORT";
    return proxy
        + status
            .map(code -> " answers " + code + ", so it cannot or may not connect to that port")
            .orElse(" does not put the call through")
        + ". If it is not needed, name the server in no_proxy";
  }

  private static Optional<String> unreachable(Throwable root, String detail) {
    // Netty gives most errors of connect() one class, and tells them apart only by the system's
    // words.
    String words = detail.toLowerCase(Locale.ROOT);
    if (words.contains("network is unreachable"))
      return Optional.of(
          "this host has no route to it, so an interface is likely down or has no address");
    if (root instanceof java.net.NoRouteToHostException
        || words.contains("no route")
        || words.contains("timed out")) return Optional.of("its host does not answer");
    return root instanceof java.net.ConnectException
        ? Optional.of("nothing accepts connections there")
        : Optional.empty();
  }

  private static boolean keysDiffer(Throwable error) {
    return causes(error)
        .anyMatch(
            cause ->
                cause instanceof NotSslRecordException
                    || cause instanceof CertificateException
                    || (cause instanceof SSLException
                        && String.valueOf(cause.getMessage())
                            .toLowerCase(Locale.ROOT)
                            .contains("certificate")));
  }

  private static Optional<String> proxyStatus(Throwable error) {
    return causes(error)
        .filter(ProxyConnectException.class::isInstance)
        .map(cause -> PROXY_STATUS.matcher(String.valueOf(cause.getMessage())))
        .filter(Matcher::find)
        .map(status -> status.group(1))
        .findFirst();
  }

  private static Stream<Throwable> causes(Throwable error) {
    return Stream.iterate(error, Objects::nonNull, Throwable::getCause);
  }
}
