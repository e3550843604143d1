package frost.proto.security;

import io.netty.handler.ssl.ApplicationProtocolConfig;
import io.netty.handler.ssl.ClientAuth;
import io.netty.handler.ssl.JdkSslContext;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SupportedCipherSuiteFilter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;

/**
 * What every member of a cluster holds: a self-signed certificate with its private key, which both
 * ends of TLS present and trust, and the secret from which datagram keys are derived.
 */
public final class Credentials {
  /** The certificate's only name. It stands for the cluster, wherever the coordinator runs. */
  public static final String AUTHORITY = "frost";

  static final int SECRET_BYTES = 32;
  private static final String TLS = "TLSv1.3";
  private static final String HEADER = "Frost credentials, format ";
  private static final String CERTIFICATE = "CERTIFICATE";
  private static final String PRIVATE_KEY = "PRIVATE KEY";
  private static final String SECRET = "FROST DATAGRAM SECRET";

  private final byte[] certificate;
  private final byte[] privateKey;
  private final byte[] secret;

  Credentials(byte[] certificate, byte[] privateKey, byte[] secret) {
    this.certificate = certificate;
    this.privateKey = privateKey;
    this.secret = secret;
  }

  public static Credentials generate() {
    return Keygen.generate();
  }

  /**
   * From the text of a credentials file.
   *
   * @throws IOException saying what is wrong with it
   */
  public static Credentials parse(String text) throws IOException {
    Matcher format = Pattern.compile(HEADER + "(\\d+)").matcher(text);
    if (!format.find()) throw new IOException("it is not a Frost credentials file");
    if (!format.group(1).equals("1"))
      throw new IOException("it has format " + format.group(1) + ", which needs a newer Frost");
    try {
      Credentials credentials =
          new Credentials(block(text, CERTIFICATE), block(text, PRIVATE_KEY), block(text, SECRET));
      if (credentials.secret.length != SECRET_BYTES)
        throw new IOException("its datagram secret is damaged");
      credentials.certificate();
      credentials.privateKey();
      return credentials;
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw new IOException("it is damaged", e);
    }
  }

  /** The text of the credentials file. */
  public String format() {
    return HEADER
        + "1. Keep this file secret.\n"
        + pem(CERTIFICATE, certificate)
        + pem(PRIVATE_KEY, privateKey)
        + pem(SECRET, secret);
  }

  /** The AES key for one epoch: HKDF-SHA256 (RFC 5869) of the secret with the epoch's salt. */
  public SecretKeySpec datagramKey(byte[] salt) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(salt, "HmacSHA256"));
      mac.init(new SecretKeySpec(mac.doFinal(secret), "HmacSHA256"));
      mac.update("frost datagram v1".getBytes(StandardCharsets.US_ASCII));
      return new SecretKeySpec(mac.doFinal(new byte[] {1}), "AES");
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This Java lacks HMAC-SHA256", e);
    }
  }

  public SslContext clientTls() {
    return tls(false);
  }

  public SslContext serverTls() {
    return tls(true);
  }

  /**
   * Built by hand: Netty's builder costs a cold JVM half a second, and gRPC's would hold Conscrypt
   * to TLS 1.2.
   */
  private SslContext tls(boolean server) {
    try {
      X509Certificate own = certificate();
      Optional<Provider> fast = NativeCrypto.provider();
      SSLContext context =
          fast.isPresent() ? SSLContext.getInstance(TLS, fast.get()) : SSLContext.getInstance(TLS);
      context.init(
          new KeyManager[] {new OwnKey(own, privateKey())},
          new TrustManager[] {new PinnedTrust(own)},
          null);
      ApplicationProtocolConfig http2 =
          new ApplicationProtocolConfig(
              ApplicationProtocolConfig.Protocol.ALPN,
              ApplicationProtocolConfig.SelectorFailureBehavior.NO_ADVERTISE,
              ApplicationProtocolConfig.SelectedListenerFailureBehavior.ACCEPT,
              "h2");
      return new JdkSslContext(
          context,
          !server,
          null,
          SupportedCipherSuiteFilter.INSTANCE,
          http2,
          ClientAuth.REQUIRE,
          new String[] {TLS},
          false);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This Java cannot set up TLS 1.3", e);
    }
  }

  private X509Certificate certificate() throws GeneralSecurityException {
    Optional<Provider> fast = NativeCrypto.provider();
    CertificateFactory factory =
        fast.isPresent()
            ? CertificateFactory.getInstance("X.509", fast.get())
            : CertificateFactory.getInstance("X.509");
    return (X509Certificate) factory.generateCertificate(new ByteArrayInputStream(certificate));
  }

  private PrivateKey privateKey() throws GeneralSecurityException {
    return KeyFactory.getInstance("EC").generatePrivate(new PKCS8EncodedKeySpec(privateKey));
  }

  private static byte[] block(String text, String label) throws IOException {
    Matcher block =
        Pattern.compile("-----BEGIN " + label + "-----([^-]*)-----END " + label + "-----")
            .matcher(text);
    if (!block.find()) throw new IOException("it is cut short: the " + label + " block is missing");
    return Base64.getMimeDecoder().decode(block.group(1));
  }

  private static String pem(String label, byte[] content) {
    return "-----BEGIN "
        + label
        + "-----\n"
        + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(content)
        + "\n-----END "
        + label
        + "-----\n";
  }
}
