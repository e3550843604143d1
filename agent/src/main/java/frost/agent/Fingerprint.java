package frost.agent;

import com.google.protobuf.ByteString;
import frost.proto.security.Credentials;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * Lets the coordinator tell whether a returning agent has the same data. It differs from job to job
 * and from agent to agent, so equal files cannot be recognised across either.
 */
final class Fingerprint {
  /** Enough that no accidental change goes unnoticed. */
  private static final int BYTES = 8;

  private static final String HMAC = "HmacSHA256";

  private Fingerprint() {}

  static ByteString of(
      ByteString digest, long job, String name, @Nullable Credentials credentials) {
    // Its length differs from that of an epoch's salt, so this key seals no datagram.
    byte[] salt = ByteBuffer.allocate(Long.BYTES).putLong(job).array();
    try {
      Mac mac = Mac.getInstance(HMAC);
      mac.init(
          new SecretKeySpec(
              credentials == null ? salt : credentials.ownKey(salt).getEncoded(), HMAC));
      mac.update((name + '\n').getBytes(StandardCharsets.UTF_8));
      return ByteString.copyFrom(mac.doFinal(digest.toByteArray()), 0, BYTES);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This Java lacks HMAC-SHA256", e);
    }
  }
}
