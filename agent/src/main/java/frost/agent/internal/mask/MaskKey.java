package frost.agent.internal.mask;

import com.google.protobuf.ByteString;
import frost.proto.security.internal.MaskPartners;
import java.security.GeneralSecurityException;

/** One agent's key for the masks of one epoch. */
public interface MaskKey {
  /** Random bits that two partners draw alike. */
  interface Keystream {
    /** Turns to the stream that belongs to an occasion. */
    void begin(byte[] occasion);

    /** Fills the array's first {@code longs} entries. */
    void next(long[] out, int longs);
  }

  /** A new secret key. */
  static MaskKey random() {
    return new X25519Key();
  }

  /** How many partners on each side it shares masks with. */
  default int reach() {
    return MaskPartners.EACH_WAY;
  }

  ByteString publicHalf();

  /**
   * The stream shared with the holder of another key, if both give the same {@code terms}.
   *
   * @throws GeneralSecurityException for a key that would make the stream guessable
   */
  Keystream sharedWith(ByteString other, byte[] terms) throws GeneralSecurityException;
}
