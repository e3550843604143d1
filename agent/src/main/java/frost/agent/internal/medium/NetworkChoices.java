package frost.agent.internal.medium;

import frost.agent.internal.line.DialPath;
import frost.agent.net.Addresses;
import frost.core.BadInputException;
import frost.proto.security.Credentials;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/**
 * What a host's operator has chosen about its network.
 *
 * @param device an interface's name or address; null takes the one that leads to the coordinator
 * @param advertised where others reach this host by unicast; port 0 stands for the socket's own
 * @param credentials null without a key
 */
public record NetworkChoices(
    @Nullable String device,
    @Nullable InetSocketAddress advertised,
    @Nullable Credentials credentials,
    boolean insecure) {
  /** Refuses an address off loopback unless there is a key, or leave to go without. */
  public void checkProtected(InetAddress address, String what) {
    if (credentials == null && !insecure && !address.isLoopbackAddress())
      throw Addresses.needsKey(what);
  }

  /** The same for the way to a server. */
  public void checkProtected(DialPath route, String what) {
    if (credentials == null && !insecure && !route.isLoopback()) throw Addresses.needsKey(what);
  }

  /** The value of {@code --advertise}, resolved. */
  public static InetSocketAddress advertised(String text) {
    InetSocketAddress wanted = Addresses.parse(text, 0);
    InetSocketAddress address = new InetSocketAddress(wanted.getHostString(), wanted.getPort());
    if (address.isUnresolved()
        || address.getAddress().isAnyLocalAddress()
        || address.getAddress().isMulticastAddress())
      throw new BadInputException(
          "--advertise "
              + text
              + " names no host. Give the name or address at which the other agents reach this"
              + " one.");
    return address;
  }
}
