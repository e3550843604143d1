package frost.proto.security;

import frost.proto.security.internal.Members;
import frost.proto.security.internal.Membership;
import frost.proto.security.internal.NotTrusted;
import frost.proto.security.internal.Party;
import frost.proto.security.internal.Role;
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
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Arrays;
import java.util.Base64;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import org.jspecify.annotations.Nullable;

/**
 * A key file: a self-signed certificate with its private key, and a secret. A <em>shared</em> key
 * is the same on every host, and trusts only itself. A <em>party's</em> key is on one host, has a
 * name and a role, and trusts those in a members file.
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

  private static final String PARTY = "FROST PARTY";

  private final byte[] certificate;
  private final byte[] privateKey;
  private final byte[] secret;
  private final @Nullable Membership membership;

  Credentials(byte[] certificate, byte[] privateKey, byte[] secret) {
    this(certificate, privateKey, secret, null);
  }

  private Credentials(
      byte[] certificate, byte[] privateKey, byte[] secret, @Nullable Membership membership) {
    this.membership = membership;
    this.certificate = certificate;
    this.privateKey = privateKey;
    this.secret = secret;
  }

  /** A shared key. */
  public static Credentials generate() {
    return Keygen.generate();
  }

  /** A party's key, which trusts nobody yet. */
  public static Credentials generate(String name, Role role) {
    return generate().heldBy(name, role, () -> Members.NOBODY);
  }

  /** This party's key, trusting whoever the supplier lists at the time. */
  public Credentials trusting(Supplier<Members> members) {
    Party own = membership().orElseThrow().own();
    return heldBy(own.name(), own.role(), members);
  }

  /** Empty for a shared key. */
  public Optional<Membership> membership() {
    return Optional.ofNullable(membership);
  }

  private Credentials heldBy(String name, Role role, Supplier<Members> members) {
    try {
      Party own = new Party(name, role, Party.keyOf(certificate().getPublicKey()));
      return new Credentials(
          certificate, privateKey, secret, new Membership(own, privateKey(), members));
    } catch (GeneralSecurityException e) {
      throw new IllegalArgumentException("The key is damaged", e);
    }
  }

  /**
   * From the text of a credentials file.
   *
   * @throws IOException saying what is wrong with it
   */
  public static Credentials parse(String text) throws IOException {
    Matcher format = Pattern.compile(HEADER + "(\\d+)").matcher(text);
    if (!format.find()) throw new IOException("it is not a Frost credentials file");
    boolean shared = format.group(1).equals("1");
    if (!shared && !format.group(1).equals("2"))
      throw new IOException("it has format " + format.group(1) + ", which needs a newer Frost");
    try {
      Credentials credentials =
          new Credentials(block(text, CERTIFICATE), block(text, PRIVATE_KEY), block(text, SECRET));
      if (credentials.secret.length != SECRET_BYTES)
        throw new IOException("its datagram secret is damaged");
      credentials.certificate();
      credentials.privateKey();
      if (shared) return credentials;
      String[] party = new String(block(text, PARTY), StandardCharsets.UTF_8).split(" ", 2);
      Optional<Role> role = Role.named(party[0]);
      if (role.isEmpty() || party.length < 2 || !Party.isName(party[1]))
        throw new IOException("its name or role is damaged");
      return credentials.heldBy(party[1], role.get(), () -> Members.NOBODY);
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw new IOException("it is damaged", e);
    }
  }

  /** The text of the credentials file. */
  public String format() {
    String blocks =
        pem(CERTIFICATE, certificate) + pem(PRIVATE_KEY, privateKey) + pem(SECRET, secret);
    if (membership == null) return HEADER + "1. Keep this file secret.\n" + blocks;
    Party own = membership.own();
    return HEADER
        + "2. Keep this file secret, and on this host. Only the next line is for others:\n"
        + own.line()
        + "\n"
        + blocks
        + pem(PARTY, (own.role() + " " + own.name()).getBytes(StandardCharsets.UTF_8));
  }

  /**
   * The AES key for one epoch, from the epoch's salt and the shared secret. Parties share no
   * secret, so theirs rests on the salt alone, which is random and reaches only the job's sites.
   */
  public SecretKeySpec datagramKey(byte[] salt) {
    return derive(membership == null ? secret : new byte[SECRET_BYTES], salt);
  }

  /** A key that only the holders of this file can derive. */
  public SecretKeySpec ownKey(byte[] salt) {
    return derive(secret, salt);
  }

  /** HKDF-SHA256 (RFC 5869). */
  private static SecretKeySpec derive(byte[] secret, byte[] salt) {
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

  /** For calling a coordinator. */
  public SslContext clientTls() {
    return clientTls(Role.ANALYST);
  }

  /** For calling a party with this role. */
  public SslContext clientTls(Role server) {
    Membership party = membership;
    return tls(false, party == null ? this::checkShared : peer -> party.holder(peer, server));
  }

  public SslContext serverTls() {
    return serverTls(stranger -> {});
  }

  /**
   * A party's admits all members, and tells of others. What a member may do is the server's affair.
   */
  public SslContext serverTls(Consumer<NotTrusted> onStranger) {
    Membership party = membership;
    if (party == null) return tls(true, this::checkShared);
    return tls(
        true,
        peer -> {
          try {
            party.holder(peer);
          } catch (NotTrusted stranger) {
            onStranger.accept(stranger);
            throw stranger;
          }
        });
  }

  private void checkShared(X509Certificate peer) throws CertificateException {
    if (!Arrays.equals(peer.getEncoded(), certificate))
      throw new CertificateException("the peer's certificate is not the cluster's");
  }

  /**
   * Built by hand: Netty's builder costs a cold JVM half a second, and gRPC's would hold Conscrypt
   * to TLS 1.2.
   */
  private SslContext tls(boolean server, PeerTrust.Judge judge) {
    try {
      X509Certificate own = certificate();
      Optional<Provider> fast = NativeCrypto.provider();
      SSLContext context =
          fast.isPresent() ? SSLContext.getInstance(TLS, fast.get()) : SSLContext.getInstance(TLS);
      context.init(
          new KeyManager[] {new OwnKey(own, privateKey())},
          new TrustManager[] {new PeerTrust(own, judge)},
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
