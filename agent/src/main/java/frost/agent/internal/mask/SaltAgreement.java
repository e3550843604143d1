package frost.agent.internal.mask;

import com.google.protobuf.ByteString;
import frost.core.BadInputException;
import frost.proto.v1.MaskOffer;
import frost.proto.v1.SealedSalts;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One site's side of agreeing on the salt of an epoch's datagram key. The first site draws it, and
 * seals it for each other site under their signed offers, so the coordinator passes it on unread.
 * Each step runs once, since two uses of one key by one ID would repeat its nonces.
 */
public final class SaltAgreement {
  private static final int SALT_BYTES = 32;

  private final MaskAgreement keys;
  private final int id;
  private final int sites;
  private boolean begun;
  private @Nullable Opening opening;

  private interface Opening {
    byte[] of(ByteString parcel) throws GeneralSecurityException;
  }

  SaltAgreement(MaskAgreement keys, int id, int sites) {
    this.keys = keys;
    this.id = id;
    this.sites = sites;
  }

  /** Checks every site's offer, and not only the partners', since each will read the totals. */
  public SealedSalts onOffers(List<MaskOffer> offers) {
    if (begun || offers.size() != sites)
      throw refusal("The coordinator did not pass on one key from each site.");
    begun = true;
    for (int site = 0; site < sites; site++) {
      if (site != id) keys.verify(site, offers.get(site));
    }
    SealedSalts.Builder salts = SealedSalts.newBuilder();
    if (id > 0) {
      MaskKey.Keystream shared = keys.sharedWith(0, offers.get(0));
      opening = parcel -> SaltSeal.open(parcel, shared);
      return salts.build();
    }
    byte[] salt = new byte[SALT_BYTES];
    new SecureRandom().nextBytes(salt);
    opening = unused -> salt;
    salts.addSalts(ByteString.EMPTY);
    for (int site = 1; site < sites; site++)
      salts.addSalts(SaltSeal.seal(salt, keys.sharedWith(site, offers.get(site))));
    return salts.build();
  }

  /** The salt, from this site's entry of what the first site sent. */
  public byte[] open(ByteString parcel) {
    Opening once = opening;
    opening = null;
    if (once == null) throw refusal("The coordinator's orders came out of turn.");
    try {
      return once.of(parcel);
    } catch (GeneralSecurityException e) {
      throw refusal(
          "What came is not what the first site sealed for it. The coordinator has changed it, or"
              + " gave the two sites different jobs.");
    }
  }

  private static BadInputException refusal(String why) {
    return new BadInputException(
        "This site cannot agree on the datagrams' key, and sends no sum. " + why);
  }
}
