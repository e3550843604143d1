package frost.proto.security;

import java.security.GeneralSecurityException;
import java.security.Provider;
import java.security.Security;
import java.util.Optional;
import javax.crypto.Cipher;
import org.conscrypt.Conscrypt;

/**
 * BoringSSL, where it loads. A JVM that has just started runs Java's own cryptography some ten
 * times slower, which would dominate short runs. Both speak the same TLS and AES-GCM.
 */
public final class NativeCrypto {
  private static volatile boolean ownJvm;

  private NativeCrypto() {}

  public static Optional<Provider> provider() {
    return Loaded.PROVIDER;
  }

  /**
   * Declares, before any use, that no other code in this JVM needs TLS. Netty sets up the default
   * TLS context unasked; that then costs neither a second provider nor the system's certificates.
   */
  public static void claimJvm() {
    System.setProperty("javax.net.ssl.trustStore", "NONE");
    ownJvm = true;
  }

  private static final class Loaded {
    static final Optional<Provider> PROVIDER = load();

    private static Optional<Provider> load() {
      if (Boolean.getBoolean("frost.pureJava") || !Conscrypt.isAvailable()) return Optional.empty();
      Provider provider = Conscrypt.newProvider();
      try {
        Cipher.getInstance("AES/GCM/NoPadding", provider);
      } catch (GeneralSecurityException | SecurityException e) {
        // Oracle's Java takes ciphers only from signed jars.
        return Optional.empty();
      }
      if (ownJvm) Security.insertProviderAt(provider, 1);
      return Optional.of(provider);
    }
  }
}
