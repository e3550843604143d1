package frost.agent.internal.mask;

import com.google.protobuf.ByteString;
import frost.proto.security.NativeCrypto;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.Provider;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** AES-256-GCM for one message between two sites, under a key from the stream that they share. */
final class SaltSeal {
  /** No sum's occasion has this length. */
  private static final byte[] OCCASION = "frost salt v1".getBytes(StandardCharsets.US_ASCII);

  private static final String ALGORITHM = "AES/GCM/NoPadding";
  private static final int KEY_LONGS = 4;

  /** The key serves one message, so the nonce may be fixed. */
  private static final GCMParameterSpec NONCE = new GCMParameterSpec(128, new byte[12]);

  private SaltSeal() {}

  static ByteString seal(byte[] salt, MaskKey.Keystream shared) {
    try {
      return ByteString.copyFrom(cipher(Cipher.ENCRYPT_MODE, shared).doFinal(salt));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This Java lacks AES-GCM", e);
    }
  }

  static byte[] open(ByteString parcel, MaskKey.Keystream shared) throws GeneralSecurityException {
    // Java 17 answers a message shorter than its tag with an unchecked exception.
    if (parcel.size() <= NONCE.getTLen() / Byte.SIZE) throw new GeneralSecurityException("Short");
    return cipher(Cipher.DECRYPT_MODE, shared).doFinal(parcel.toByteArray());
  }

  private static Cipher cipher(int mode, MaskKey.Keystream shared) throws GeneralSecurityException {
    long[] words = new long[KEY_LONGS];
    shared.begin(OCCASION);
    shared.next(words, words.length);
    ByteBuffer key = ByteBuffer.allocate(Long.BYTES * KEY_LONGS);
    key.asLongBuffer().put(words);
    Optional<Provider> fast = NativeCrypto.provider();
    Cipher cipher =
        fast.isPresent()
            ? Cipher.getInstance(ALGORITHM, fast.get())
            : Cipher.getInstance(ALGORITHM);
    cipher.init(mode, new SecretKeySpec(key.array(), "AES"), NONCE);
    return cipher;
  }
}
