package frost.proto.security;

import java.security.Provider;
import java.util.Optional;
import org.conscrypt.Conscrypt;

/**
 * BoringSSL, where it loads. A JVM that has just started runs Java's own cryptography some ten
 * times slower, which would dominate short runs. Both speak the same TLS and AES-GCM.
 */
public final class NativeCrypto {
  private static final Optional<Provider> PROVIDER =
      !Boolean.getBoolean("frost.pureJava") && Conscrypt.isAvailable()
          ? Optional.of(Conscrypt.newProvider())
          : Optional.empty();

  private NativeCrypto() {}

  public static Optional<Provider> provider() {
    return PROVIDER;
  }
}
