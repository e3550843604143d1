package frost.agent.net;

import frost.core.BadInputException;
import frost.proto.Protocol;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.InterfaceAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The interface and address that an agent's datagrams use. */
public record Nic(NetworkInterface device, InterfaceAddress binding) {
  private static final int UNKNOWN_DATAGRAM_BYTES = 1_400;
  private static final int LONGEST_DATAGRAM_BYTES = 65_000;

  /** By name or address if one is given, or else the one on the route to {@code peer}. */
  public static Nic choose(@Nullable String wanted, InetAddress peer) {
    try {
      List<Nic> all = new ArrayList<>();
      for (NetworkInterface device : Collections.list(NetworkInterface.getNetworkInterfaces())) {
        if (!device.isUp()) continue;
        for (InterfaceAddress binding : device.getInterfaceAddresses())
          all.add(new Nic(device, binding));
      }
      // Of an interface's addresses, prefer the peer's family, and any to a link-local one.
      all.sort(
          Comparator.comparing((Nic nic) -> nic.address().isLinkLocalAddress())
              .thenComparing(nic -> nic.isIpv6() != (peer instanceof Inet6Address)));
      InetAddress routed = wanted == null ? sourceFor(peer) : literal(wanted);
      for (Nic nic : all) {
        if (nic.device.getName().equals(wanted) || nic.address().equals(routed)) return nic;
      }
      throw new BadInputException(
          (wanted == null
                  ? "No interface leads to " + peer.getHostAddress()
                  : "No interface '" + wanted + "' is up")
              + ". Give --interface one of: "
              + all.stream().map(Nic::toString).collect(Collectors.joining(", "))
              + ".");
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot find the interface that leads to "
              + peer.getHostAddress()
              + " ("
              + e.getMessage()
              + "). Give --interface.");
    }
  }

  /** Connecting a UDP socket sends nothing, but makes the kernel pick a route. */
  private static InetAddress sourceFor(InetAddress peer) throws IOException {
    if (peer.isLoopbackAddress() || peer.isAnyLocalAddress())
      return InetAddress.getByName(peer instanceof Inet6Address ? "::1" : "127.0.0.1");
    try (DatagramSocket probe = new DatagramSocket()) {
      probe.connect(new InetSocketAddress(peer, Protocol.DEFAULT_PORT));
      return probe.getLocalAddress();
    }
  }

  private static @Nullable InetAddress literal(String text) {
    return io.netty.util.NetUtil.createInetAddressFromIpAddressString(text);
  }

  public InetAddress address() {
    return binding.getAddress();
  }

  public boolean isIpv6() {
    return address() instanceof Inet6Address;
  }

  public boolean isLoopback() {
    return address().isLoopbackAddress();
  }

  /** The MTU, or 0 where the system does not say. */
  public int mtu() {
    try {
      return Math.max(0, device.getMTU());
    } catch (SocketException e) {
      return 0;
    }
  }

  /** The longest UDP payload that IP will not fragment. */
  public int datagramBytes() {
    int mtu = mtu();
    if (mtu == 0) return UNKNOWN_DATAGRAM_BYTES;
    // macOS refuses datagrams above 9,216 bytes, whatever the MTU.
    return Math.min(mtu - (isIpv6() ? 48 : 28), isLinux() ? LONGEST_DATAGRAM_BYTES : 9_000);
  }

  /** The subnet's broadcast address, worked out because containers often report none. */
  public InetAddress broadcast() {
    if (isIpv6() || binding.getNetworkPrefixLength() > 30) {
      throw new BadInputException(
          this
              + " has no broadcast address. Give the job --transport multicast or unicast, or this"
              + " agent another --interface.");
    }
    int host = -1 >>> binding.getNetworkPrefixLength();
    return addressOf(
        ByteBuffer.allocate(4)
            .putInt(ByteBuffer.wrap(address().getAddress()).getInt() | host)
            .array());
  }

  static InetAddress addressOf(byte[] bytes) {
    try {
      return InetAddress.getByAddress(bytes);
    } catch (UnknownHostException e) {
      throw new IllegalArgumentException("An address has " + bytes.length + " bytes", e);
    }
  }

  /** Only Linux has broadcast on loopback. */
  public static boolean isLinux() {
    return "Linux".equals(System.getProperty("os.name"));
  }

  @Override
  public String toString() {
    return device.getName()
        + " ("
        + io.netty.util.NetUtil.toAddressString(address())
        + "/"
        + binding.getNetworkPrefixLength()
        + ")";
  }
}
