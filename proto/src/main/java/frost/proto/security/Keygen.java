package frost.proto.security;

import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.Date;
import java.util.Optional;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/** Makes new credentials. It stands alone so that agents never load the certificate library. */
final class Keygen {
  /** RFC 5280's date for "no expiry". With a start in 1970, a host needs no correct clock. */
  private static final Instant NEVER = Instant.parse("9999-12-31T23:59:59Z");

  private Keygen() {}

  static Credentials generate() {
    try {
      SecureRandom random = new SecureRandom();
      Optional<java.security.Provider> fast = NativeCrypto.provider();
      KeyPairGenerator generator =
          fast.isPresent()
              ? KeyPairGenerator.getInstance("EC", fast.get())
              : KeyPairGenerator.getInstance("EC");
      JcaContentSignerBuilder signer = new JcaContentSignerBuilder("SHA256withECDSA");
      fast.ifPresent(signer::setProvider);
      generator.initialize(256, random);
      KeyPair pair = generator.generateKeyPair();
      X500Name name = new X500Name("CN=" + Credentials.AUTHORITY);
      byte[] certificate =
          new JcaX509v3CertificateBuilder(
                  name,
                  new BigInteger(120, random).setBit(120),
                  Date.from(Instant.EPOCH),
                  Date.from(NEVER),
                  name,
                  pair.getPublic())
              .addExtension(
                  Extension.subjectAlternativeName,
                  false,
                  new GeneralNames(new GeneralName(GeneralName.dNSName, Credentials.AUTHORITY)))
              .build(signer.build(pair.getPrivate()))
              .getEncoded();
      byte[] secret = new byte[Credentials.SECRET_BYTES];
      random.nextBytes(secret);
      return new Credentials(certificate, pair.getPrivate().getEncoded(), secret);
    } catch (GeneralSecurityException | OperatorCreationException | IOException e) {
      throw new IllegalStateException("This Java cannot make a P-256 certificate", e);
    }
  }
}
