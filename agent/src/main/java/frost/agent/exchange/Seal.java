package frost.agent.exchange;

/** Turns a body into the bytes after a datagram's header, and back. */
abstract class Seal {
  /** Bytes that sealing adds. */
  abstract int overhead();

  /** Fills the datagram after its header, which is already written. */
  abstract void seal(Header header, byte[] body, int length, byte[] datagram);

  /** Whether the datagram is authentic; if so, {@code body} now holds its content. */
  abstract boolean open(Header header, byte[] datagram, int length, byte[] body);

  /** No protection, for loopback and for {@code --insecure}. */
  static final class Plain extends Seal {
    @Override
    int overhead() {
      return 0;
    }

    @Override
    void seal(Header header, byte[] body, int length, byte[] datagram) {
      System.arraycopy(body, 0, datagram, Header.BYTES, length);
    }

    @Override
    boolean open(Header header, byte[] datagram, int length, byte[] body) {
      System.arraycopy(datagram, Header.BYTES, body, 0, length - Header.BYTES);
      return true;
    }
  }
}
