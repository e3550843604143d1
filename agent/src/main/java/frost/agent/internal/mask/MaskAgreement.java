package frost.agent.internal.mask;

import com.google.protobuf.ByteString;
import frost.core.BadInputException;
import frost.proto.security.internal.MaskPartners;
import frost.proto.security.internal.Parties;
import frost.proto.v1.Configure;
import frost.proto.v1.MaskOffer;
import frost.proto.v1.ReadOptions;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One agent's side of agreeing on an epoch's masks, by way of a coordinator that it need not trust.
 */
public final class MaskAgreement {
  private final Configure epoch;
  private final MaskKey key;
  private final Parties parties;

  /** The job, the epoch and its sites, as this agent was told them. */
  private final byte[] terms;

  private final SaltAgreement salt;
  private boolean agreed;

  public MaskAgreement(ReadOptions read, Configure epoch, MaskKey key, Parties parties) {
    this.epoch = epoch;
    this.key = key;
    this.parties = parties;
    terms =
        History.NONE.and(read).and(epoch.toBuilder().clearId().clearPeerAddress().build()).digest();
    salt = new SaltAgreement(this, epoch.getId(), epoch.getAgents());
  }

  public MaskOffer offer() {
    return MaskOffer.newBuilder()
        .setKey(key.publicHalf())
        .setSignature(ByteString.copyFrom(parties.sign(statement(epoch.getId(), key.publicHalf()))))
        .build();
  }

  /** Takes the partners' offers, once: a second time would use the same streams again. */
  public Masks accept(List<MaskOffer> offers) {
    int[] partners = MaskPartners.of(epoch.getId(), epoch.getAgents());
    if (agreed || offers.size() != partners.length)
      throw refusal("The coordinator did not pass on one key from each partner.");
    agreed = true;
    List<Masks.Pair> pairs = new ArrayList<>();
    for (int k = 0; k < partners.length; k++) {
      int apart = Math.abs(partners[k] - epoch.getId());
      if (Math.min(apart, epoch.getAgents() - apart) > key.reach()) continue;
      verify(partners[k], offers.get(k));
      pairs.add(
          new Masks.Pair(sharedWith(partners[k], offers.get(k)), epoch.getId() > partners[k]));
    }
    return new Masks(pairs);
  }

  /** The agreement on the datagrams' key, which rests on the same offers. */
  public SaltAgreement salt() {
    return salt;
  }

  void verify(int id, MaskOffer offer) {
    Optional<String> doubt =
        parties.doubt(
            epoch.getSites(id), statement(id, offer.getKey()), offer.getSignature().toByteArray());
    if (doubt.isPresent()) throw refusal(doubt.get());
  }

  MaskKey.Keystream sharedWith(int id, MaskOffer offer) {
    try {
      return key.sharedWith(offer.getKey(), terms);
    } catch (GeneralSecurityException e) {
      throw refusal("The key that came from " + epoch.getSites(id) + " is unusable.");
    }
  }

  private byte[] statement(int id, ByteString publicHalf) {
    return ByteBuffer.allocate(terms.length + Integer.BYTES + publicHalf.size())
        .put(terms)
        .putInt(id)
        .put(publicHalf.asReadOnlyByteBuffer())
        .array();
  }

  private static BadInputException refusal(String why) {
    return new BadInputException("This site cannot agree on masks, and sends no sum. " + why);
  }
}
