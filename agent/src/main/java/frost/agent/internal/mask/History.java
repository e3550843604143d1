package frost.agent.internal.mask;

import com.google.protobuf.MessageLite;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** A chain of SHA-256 over what all agents should have seen alike. */
public final class History {
  public static final History NONE = new History(new byte[32]);

  /** Making one takes several times as long as hashing a small total. */
  private static final ThreadLocal<MessageDigest> SHA = ThreadLocal.withInitial(History::newDigest);

  private final byte[] digest;

  private History(byte[] digest) {
    this.digest = digest;
  }

  public History and(MessageLite order) {
    return and(order.toByteArray());
  }

  public History and(double[] total) {
    ByteBuffer bytes =
        ByteBuffer.allocate(Double.BYTES * total.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asDoubleBuffer().put(total);
    return and(bytes.array());
  }

  public byte[] digest() {
    return digest.clone();
  }

  public History and(byte[] bytes) {
    MessageDigest sha = SHA.get();
    sha.update(digest);
    return new History(sha.digest(bytes));
  }

  private static MessageDigest newDigest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("This Java lacks SHA-256", e);
    }
  }
}
