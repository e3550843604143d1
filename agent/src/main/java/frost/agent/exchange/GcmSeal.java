package frost.agent.exchange;

import frost.proto.security.NativeCrypto;
import java.security.GeneralSecurityException;
import java.security.Provider;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;

/**
 * AES-GCM with the sender's ID and sequence number as the nonce. No nonce repeats: each epoch has
 * its own key, an ID belongs to one process for the epoch, and any restart begins a new epoch.
 */
final class GcmSeal extends Seal {
  private static final String ALGORITHM = "AES/GCM/NoPadding";
  private static final int TAG_BYTES = 16;

  private final SecretKey key;
  private final Cipher cipher;
  private final byte[] nonce = new byte[12];

  GcmSeal(SecretKey key) {
    this.key = key;
    try {
      Optional<Provider> fast = NativeCrypto.provider();
      cipher =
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
      prepare(Cipher.ENCRYPT_MODE, header, datagram)
          .doFinal(body, 0, length, datagram, Header.BYTES);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Encryption failed", e);
    }
  }

  @Override
  boolean open(Header header, byte[] datagram, int length, byte[] body) {
    try {
      prepare(Cipher.DECRYPT_MODE, header, datagram)
          .doFinal(datagram, Header.BYTES, length - Header.BYTES, body, 0);
      return true;
    } catch (GeneralSecurityException e) {
      return false;
    }
  }

  private Cipher prepare(int mode, Header header, byte[] datagram) throws GeneralSecurityException {
    Header.putInt(nonce, 0, header.sender);
    Header.putLong(nonce, 4, header.sequence);
    cipher.init(mode, key, new GCMParameterSpec(8 * TAG_BYTES, nonce));
    cipher.updateAAD(datagram, 0, Header.BYTES);
    return cipher;
  }
}
