package frost.proto.security.internal;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;
import java.util.Optional;
import java.util.function.Supplier;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import org.jspecify.annotations.Nullable;

/**
 * A party's own key, and whom it trusts. It asks for the members anew each time, so deleting a line
 * needs no restart.
 */
public final class Membership {
  private static final String SIGNATURE = "SHA256withECDSA";

  /**
   * The key signs TLS handshakes too. Those begin with spaces, so neither can pass for the other.
   */
  private static final byte[] PURPOSE = "frost statement v1\n".getBytes(StandardCharsets.US_ASCII);

  private final Party own;
  private final PrivateKey key;
  private final Supplier<Members> members;

  public Membership(Party own, PrivateKey key, Supplier<Members> members) {
    this.own = own;
    this.key = key;
    this.members = members;
  }

  public Party own() {
    return own;
  }

  /**
   * The member that holds a certificate's key. What else the certificate says counts for nothing.
   */
  public Party holder(Certificate certificate) throws NotTrusted {
    return holder(Party.keyOf(certificate.getPublicKey()), members.get());
  }

  /** The same, if it has this role. */
  public Party holder(Certificate certificate, Role role) throws NotTrusted {
    return checked(holder(certificate), role);
  }

  /**
   * The member at the other end, if it has this role now. A handshake's check is not enough, since
   * a connection may outlast a line, and TLS resumes a session without one.
   */
  public Party peer(@Nullable SSLSession session, Role role) throws NotTrusted {
    return holder(certificate(session), role);
  }

  public boolean knowsSite(String name) {
    return site(members.get(), name).isPresent();
  }

  /** The parties to a job that comes from this one, if it is still an analyst. */
  public Parties parties(Party analyst) throws NotTrusted {
    Members listed = members.get();
    return new Named(checked(holder(analyst.key(), listed), Role.ANALYST), listed);
  }

  private Party holder(String held, Members listed) throws NotTrusted {
    if (held.equals(own.key())) return own;
    return listed
        .holding(held)
        .orElseThrow(
            () ->
                new NotTrusted(
                    "its key, which ends in "
                        + held.substring(Math.max(0, held.length() - 10))
                        + ", is not in the members file of "
                        + own.name()
                        + ". If you trust its holder, add that line there"));
  }

  private Optional<Party> site(Members listed, String name) {
    return (name.equals(own.name()) ? Optional.of(own) : listed.named(name))
        .filter(party -> party.role() == Role.SITE);
  }

  private static Party checked(Party party, Role role) throws NotTrusted {
    if (party.role() == role) return party;
    throw new NotTrusted("it has the key of " + party + ", and needs one with the role " + role);
  }

  private static Certificate certificate(@Nullable SSLSession session) throws NotTrusted {
    try {
      if (session != null) return session.getPeerCertificates()[0];
    } catch (SSLPeerUnverifiedException e) {
      // It is refused like one without TLS.
    }
    throw new NotTrusted("it has shown no key");
  }

  private final class Named implements Parties {
    private final Party analyst;
    private final Members listed;

    Named(Party analyst, Members listed) {
      this.analyst = analyst;
      this.listed = listed;
    }

    @Override
    public Optional<String> analyst() {
      return Optional.of(analyst.name());
    }

    @Override
    public byte[] sign(byte[] statement) {
      try {
        Signature signer = Signature.getInstance(SIGNATURE);
        signer.initSign(key);
        signer.update(PURPOSE);
        signer.update(statement);
        return signer.sign();
      } catch (GeneralSecurityException e) {
        throw new IllegalStateException("This Java cannot sign with P-256", e);
      }
    }

    @Override
    public Optional<String> stranger(String name) {
      if (site(listed, name).isPresent()) return Optional.empty();
      return Optional.of(
          "The members file of "
              + own.name()
              + " lists no site called "
              + name
              + ". Add that site's line there, or leave the site out of the job.");
    }

    @Override
    public Optional<String> doubt(String name, byte[] statement, byte[] signature) {
      Optional<Party> site = site(listed, name);
      if (site.isEmpty()) return stranger(name);
      return isSigned(site.get(), statement, signature)
          ? Optional.empty()
          : Optional.of(
              "What came from "
                  + name
                  + " does not bear the signature that the members file of "
                  + own.name()
                  + " expects. Either that line is out of date, or the coordinator has changed"
                  + " something or gave the two sites different jobs.");
    }

    private static boolean isSigned(Party site, byte[] statement, byte[] signature) {
      try {
        Signature verifier = Signature.getInstance(SIGNATURE);
        verifier.initVerify(
            KeyFactory.getInstance("EC")
                .generatePublic(new X509EncodedKeySpec(Base64.getDecoder().decode(site.key()))));
        verifier.update(PURPOSE);
        verifier.update(statement);
        return verifier.verify(signature);
      } catch (GeneralSecurityException e) {
        return false;
      }
    }
  }
}
