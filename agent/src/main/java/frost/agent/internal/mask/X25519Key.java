package frost.agent.internal.mask;

import com.google.protobuf.ByteString;
import frost.proto.security.NativeCrypto;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Provider;
import java.security.spec.X509EncodedKeySpec;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.KeyAgreement;
import javax.crypto.Mac;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** X25519 gives partners a secret, HKDF (RFC 5869) a key for each sum, and AES-CTR its stream. */
final class X25519Key implements MaskKey {
  private static final int KEY_BYTES = 32;

  /** What RFC 8410 puts before a public key's bytes. */
  private static final ByteString X509_HEAD = ByteString.fromHex("302a300506032b656e032100");

  private static final byte[] ZEROS = new byte[Masks.STRETCH_LONGS * Long.BYTES];
  private static final IvParameterSpec FIRST_BLOCK = new IvParameterSpec(new byte[16]);
  private static final String XDH = "XDH";
  private static final String HMAC = "HmacSHA256";
  private static final String AES = "AES/CTR/NoPadding";

  private final KeyPair pair;
  private final KeyFactory keys;
  private final KeyAgreement agreement;

  private final Provider macs;

  /** All streams use these in turn. */
  private final Cipher cipher;

  private final byte[] stretch = new byte[ZEROS.length];
  private final LongBuffer stretchLongs =
      ByteBuffer.wrap(stretch).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();

  X25519Key() {
    try {
      Optional<Provider> fast = NativeCrypto.provider();
      if (fast.isPresent()) {
        pair = KeyPairGenerator.getInstance(XDH, fast.get()).generateKeyPair();
        keys = KeyFactory.getInstance(XDH, fast.get());
        agreement = KeyAgreement.getInstance(XDH, fast.get());
        macs = fast.get();
        cipher = Cipher.getInstance(AES, fast.get());
      } else {
        pair = KeyPairGenerator.getInstance("X25519").generateKeyPair();
        keys = KeyFactory.getInstance(XDH);
        agreement = KeyAgreement.getInstance(XDH);
        macs = Mac.getInstance(HMAC).getProvider();
        cipher = Cipher.getInstance(AES);
      }
    } catch (GeneralSecurityException e) {
      throw lacking(e);
    }
  }

  @Override
  public ByteString publicHalf() {
    byte[] encoded = pair.getPublic().getEncoded();
    return ByteString.copyFrom(encoded, encoded.length - KEY_BYTES, KEY_BYTES);
  }

  @Override
  public Keystream sharedWith(ByteString other, byte[] terms) throws GeneralSecurityException {
    if (other.size() != KEY_BYTES) throw new InvalidKeyException("It is no X25519 key");
    agreement.init(pair.getPrivate());
    agreement.doPhase(
        keys.generatePublic(new X509EncodedKeySpec(X509_HEAD.concat(other).toByteArray())), true);
    Mac own = Mac.getInstance(HMAC, macs);
    own.init(new SecretKeySpec(terms, HMAC));
    own.init(new SecretKeySpec(own.doFinal(agreement.generateSecret()), HMAC));
    return new Counter(own);
  }

  private static IllegalStateException lacking(GeneralSecurityException cause) {
    return new IllegalStateException("This Java lacks X25519, HMAC-SHA256 or AES-CTR", cause);
  }

  private final class Counter implements Keystream {
    private final Mac mac;

    Counter(Mac mac) {
      this.mac = mac;
    }

    @Override
    public void begin(byte[] occasion) {
      try {
        mac.update(occasion);
        cipher.init(
            Cipher.ENCRYPT_MODE,
            new SecretKeySpec(mac.doFinal(new byte[] {1}), "AES"),
            FIRST_BLOCK);
      } catch (GeneralSecurityException e) {
        throw lacking(e);
      }
    }

    @Override
    public void next(long[] out, int longs) {
      try {
        if (cipher.update(ZEROS, 0, longs * Long.BYTES, stretch) != longs * Long.BYTES)
          throw new GeneralSecurityException("The cipher holds whole blocks back");
      } catch (GeneralSecurityException e) {
        throw lacking(e);
      }
      stretchLongs.get(0, out, 0, longs);
    }
  }
}
