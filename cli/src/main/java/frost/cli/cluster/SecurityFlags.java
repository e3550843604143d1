package frost.cli.cluster;

import frost.agent.net.Addresses;
import frost.agent.net.KeyFile;
import frost.core.BadInputException;
import frost.proto.security.Credentials;
import frost.proto.security.internal.Membership;
import frost.proto.security.internal.Party;
import frost.proto.security.internal.Role;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** The flags that protect traffic, or decline to. */
public final class SecurityFlags {
  @Option(
      names = "--key",
      paramLabel = "FILE",
      description =
          "The key file from 'frost keygen'. Off loopback, this or --insecure is required.")
  private @Nullable Path key;

  @Option(
      names = "--members",
      paramLabel = "FILE",
      description = "With a party's own key: the lines of all whom it trusts.")
  private @Nullable Path members;

  @Option(names = "--insecure", description = "Neither encrypt nor authenticate anything.")
  private boolean insecure;

  private @Nullable Credentials read;

  /** The key file's content, if one is given. */
  public @Nullable Credentials credentials() {
    if (key != null && insecure)
      throw new BadInputException("--key and --insecure contradict each other. Give one of them.");
    if (key == null && members != null)
      throw new BadInputException("--members goes with this party's own key. Give --key FILE too.");
    if (key != null && read == null)
      read = members == null ? KeyFile.read(key) : KeyFile.read(key, members);
    return read;
  }

  /** The same, for a process that the other parties would refuse in any other role. */
  public @Nullable Credentials credentials(Role role) {
    Optional<Party> own = party();
    if (own.isPresent() && own.get().role() != role)
      throw new BadInputException(
          key
              + " is the key of "
              + own.get()
              + ", and this command needs one with the role "
              + role
              + ". Make it with 'frost keygen --name NAME --role "
              + role
              + "'.");
    return credentials();
  }

  /** The same, for a cluster whose processes all get the one key. */
  @Nullable Credentials sharedCredentials() {
    if (members != null)
      throw new BadInputException(
          "A local run has only one party, and makes its own key. Leave out --key and --members.");
    return credentials();
  }

  /** The name that {@code --name} gives, or else the key's. */
  public Optional<String> siteName(@Nullable String given) {
    Optional<String> own = party().map(Party::name);
    if (given == null) return own;
    if (own.isPresent() && !own.get().equals(given))
      throw new BadInputException(
          key
              + " is the key of the site "
              + own.get()
              + ", which can join only under its own name. Leave out --name "
              + given
              + ".");
    return Optional.of(given);
  }

  private Optional<Party> party() {
    return Optional.ofNullable(credentials()).flatMap(Credentials::membership).map(Membership::own);
  }

  /**
   * The address that a server's {@code --listen} names. Off loopback, it needs a key or {@code
   * --insecure}.
   */
  public InetSocketAddress listen(String text, int defaultPort) {
    InetSocketAddress wanted = Addresses.parse(text, defaultPort);
    InetSocketAddress address = new InetSocketAddress(wanted.getHostString(), wanted.getPort());
    if (address.isUnresolved())
      throw new BadInputException(
          "The host in --listen "
              + text
              + " does not resolve. Give an address of this host, or 0.0.0.0.");
    boolean loopback = address.getAddress().isLoopbackAddress();
    if (key == null && !insecure && !loopback) throw Addresses.needsKey("--listen " + text);
    String host = wanted.getHostString();
    if (loopback
        && !host.equals("localhost")
        && !NetUtil.isValidIpV4Address(host)
        && !NetUtil.isValidIpV6Address(host)) {
      LoggerFactory.getLogger(SecurityFlags.class)
          .warn(
              "Here {} means {}, which other hosts cannot reach. For them, give --listen 0.0.0.0.",
              host,
              address.getAddress().getHostAddress());
    }
    return address;
  }

  public boolean insecure() {
    return insecure;
  }
}
