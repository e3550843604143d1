package frost.agent.internal.mask;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import frost.proto.security.Credentials;
import frost.proto.security.internal.MaskPartners;
import frost.proto.security.internal.Members;
import frost.proto.security.internal.Parties;
import frost.proto.security.internal.Party;
import frost.proto.security.internal.Role;
import frost.proto.v1.Configure;
import frost.proto.v1.MaskOffer;
import frost.proto.v1.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SaltAgreementTest {
  private static final ReadOptions READ = ReadOptions.getDefaultInstance();

  private static Configure epoch(int id, int sites) {
    return Configure.newBuilder()
        .setId(id)
        .setAgents(sites)
        .addAllSites(IntStream.range(0, sites).mapToObj(k -> "site" + (100 + k)).toList())
        .build();
  }

  private static List<MaskAgreement> three() {
    return IntStream.range(0, 3)
        .mapToObj(id -> new MaskAgreement(READ, epoch(id, 3), MaskKey.random(), Parties.UNNAMED))
        .toList();
  }

  /** What the coordinator gets from the first site. */
  private static List<ByteString> deal(List<MaskAgreement> sites) {
    List<MaskOffer> offers = sites.stream().map(MaskAgreement::offer).toList();
    return sites.stream().map(site -> site.salt().onOffers(offers).getSaltsList()).toList().get(0);
  }

  @Test
  void allSitesGetOneNewSaltWhichTheCoordinatorDoesNotSee() {
    List<MaskAgreement> sites = three();
    List<ByteString> parcels = deal(sites);
    byte[] salt = sites.get(0).salt().open(parcels.get(0));
    assertThat(salt).hasSize(32);
    for (int id = 1; id < 3; id++) {
      assertThat(sites.get(id).salt().open(parcels.get(id))).isEqualTo(salt);
      assertThat(parcels.get(id).substring(0, 32).toByteArray()).isNotEqualTo(salt);
    }
    List<MaskAgreement> later = three();
    assertThat(later.get(0).salt().open(deal(later).get(0))).isNotEqualTo(salt);
  }

  @Test
  void aParcelThatIsChangedMisdirectedOrOldIsRefused() {
    List<ByteString> old = deal(three());
    for (int kind = 0; kind < 4; kind++) {
      List<MaskAgreement> sites = three();
      List<ByteString> parcels = deal(sites);
      byte[] changed = parcels.get(1).toByteArray();
      changed[0] ^= 1;
      ByteString given =
          List.of(ByteString.copyFrom(changed), parcels.get(2), old.get(1), ByteString.EMPTY)
              .get(kind);
      assertThatThrownBy(() -> sites.get(1).salt().open(given))
          .hasMessageContaining("not what the first site sealed");
    }
  }

  @Test
  void noStepRunsTwice() {
    List<MaskAgreement> sites = three();
    ByteString parcel = deal(sites).get(1);
    sites.get(1).salt().open(parcel);
    assertThatThrownBy(() -> sites.get(1).salt().open(parcel)).hasMessageContaining("out of turn");
    assertThatThrownBy(() -> deal(sites)).hasMessageContaining("one key from each site");
  }

  @Test
  void aSiteThatIsNoPartnerInMasksIsCheckedToo() throws Exception {
    int count = 40;
    int far = 21;
    assertThat(MaskPartners.of(1, count)).doesNotContain(far);
    List<Credentials> keys = new ArrayList<>();
    for (String name : epoch(0, count).getSitesList())
      keys.add(Credentials.generate(name, Role.SITE));
    Party analyst = own(Credentials.generate("ann", Role.ANALYST));
    StringBuilder lines = new StringBuilder(analyst.line());
    keys.forEach(key -> lines.append('\n').append(own(key).line()));
    Members members = Members.parse(lines.toString());
    // Under its name stands a key that the others do not have in their files.
    keys.set(far, Credentials.generate(own(keys.get(far)).name(), Role.SITE));
    List<MaskAgreement> sites = new ArrayList<>();
    for (Credentials key : keys) {
      Parties parties = key.trusting(() -> members).membership().orElseThrow().parties(analyst);
      sites.add(new MaskAgreement(READ, epoch(sites.size(), count), MaskKey.random(), parties));
    }
    List<MaskOffer> offers = sites.stream().map(MaskAgreement::offer).toList();
    assertThatThrownBy(() -> sites.get(1).salt().onOffers(offers))
        .hasMessageContaining("What came from site121 does not bear the signature");
  }

  private static Party own(Credentials key) {
    return key.membership().orElseThrow().own();
  }
}
