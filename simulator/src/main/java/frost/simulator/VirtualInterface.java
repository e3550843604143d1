package frost.simulator;

import com.google.protobuf.ByteString;
import java.nio.ByteBuffer;
import java.time.Duration;

/** An agent's network interface: its address, and whether anything passes. */
final class VirtualInterface {
  private final int host;
  private final Clock clock;
  private int leases;
  private int unplugged;
  private int addressless;
  private ByteString address;

  VirtualInterface(int host, Clock clock) {
    this.clock = clock;
    this.host = host;
    address = lease();
  }

  /** Empty between two leases. */
  ByteString address() {
    return address;
  }

  /** Whether a socket that is bound to this address can send and receive. */
  boolean serves(ByteString bound) {
    return unplugged == 0 && addressless == 0 && address.equals(bound);
  }

  boolean isUp() {
    return serves(address);
  }

  /** Faults may overlap, so they are counted. */
  void unplug(Duration lasts) {
    unplugged++;
    clock.after(lasts.toNanos(), () -> unplugged--);
  }

  void changeAddress(Duration gap) {
    addressless++;
    address = ByteString.EMPTY;
    clock.after(
        gap.toNanos(),
        () -> {
          if (--addressless == 0) address = lease();
        });
  }

  private ByteString lease() {
    return ByteString.copyFrom(
        ByteBuffer.allocate(4).put((byte) 10).put((byte) leases++).putShort((short) host).array());
  }
}
