package frost.agent.exchange;

import frost.proto.security.NativeCrypto;
import java.security.GeneralSecurityException;
import java.security.Provider;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;
import org.jspecify.annotations.Nullable;

/**
 * AES-GCM with the sender's ID and sequence number as the nonce. No nonce repeats: each epoch has
 * its own key, an ID belongs to one process for the epoch, and any restart begins a new epoch.
 */
final class GcmSeal extends Seal {
  private static final String ALGORITHM = "AES/GCM/NoPadding";
  private static final int TAG_BYTES = 16;

  /** Below this, Java's own cipher beats a call into native code, once it has been compiled. */
  private static final int LARGE_BYTES = 1_024;

  /** A run with this many small datagrams is long enough to repay that compilation. */
  private static final int LONG_RUN = 20_000;

  private final SecretKey key;
  private final Cipher first;
  private @Nullable Cipher inJava;
  private long smallOnes;
  private final byte[] nonce = new byte[12];

  GcmSeal(SecretKey key) {
    this.key = key;
    try {

      Optional<Provider> fast = NativeCrypto.provider();
      first =
          fast.isPresent()
              ? Cipher.getInstance(ALGORITHM, fast.get())
              : Cipher.getInstance(ALGORITHM);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This Java lacks AES-GCM", e);
    }
  }

  @Override
  int overhead() {
    return TAG_BYTES;
  }

  @Override
  void seal(Header header, byte[] body, int length, byte[] datagram) {
    try {
      prepare(Cipher.ENCRYPT_MODE, header, datagram, length)
          .doFinal(body, 0, length, datagram, Header.BYTES);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Encryption failed", e);
    }
  }

  @Override
  boolean open(Header header, byte[] datagram, int length, byte[] body) {
    try {
      prepare(Cipher.DECRYPT_MODE, header, datagram, length)
          .doFinal(datagram, Header.BYTES, length - Header.BYTES, body, 0);
      return true;
    } catch (GeneralSecurityException e) {
      return false;
    }
  }

  private Cipher cipherFor(int length) throws GeneralSecurityException {
    if (length >= LARGE_BYTES || ++smallOnes < LONG_RUN) return first;
    if (inJava == null) inJava = Cipher.getInstance(ALGORITHM);
    return inJava;
  }

  private Cipher prepare(int mode, Header header, byte[] datagram, int length)
      throws GeneralSecurityException {
    Cipher cipher = cipherFor(length);
    Header.putInt(nonce, 0, header.sender);
    Header.putLong(nonce, 4, header.sequence);
    cipher.init(mode, key, new GCMParameterSpec(8 * TAG_BYTES, nonce));
    cipher.updateAAD(datagram, 0, Header.BYTES);
    return cipher;
  }
}
