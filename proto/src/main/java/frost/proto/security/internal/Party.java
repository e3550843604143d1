package frost.proto.security.internal;

import frost.proto.Protocol;
import java.security.PublicKey;
import java.util.Base64;
import java.util.regex.Pattern;

/**
 * A line of the members file.
 *
 * @param key the public P-256 key, as X.509's SubjectPublicKeyInfo in Base64
 */
public record Party(String name, Role role, String key) {
  /** The curve's name, and then the point. It admits just one way to write each key. */
  static final Pattern KEY =
      Pattern.compile("MFkwEwYHKoZIzj0CAQYIKoZIzj0DAQcDQgAE[A-Za-z0-9+/]{85}[AQgw]==");

  /** Whether a line of the members file can hold this name. */
  public static boolean isName(String name) {
    return Protocol.isName(name)
        && name.equals(name.replace('\u00a0', ' ').strip())
        && !name.startsWith("#");
  }

  public static String keyOf(PublicKey key) {
    return Base64.getEncoder().encodeToString(key.getEncoded());
  }

  public String line() {
    return name + " " + role + " " + key;
  }

  @Override
  public String toString() {
    return "the " + role + " " + name;
  }
}
