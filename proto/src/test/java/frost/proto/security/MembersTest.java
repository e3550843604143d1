package frost.proto.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import frost.proto.security.internal.Members;
import frost.proto.security.internal.Party;
import frost.proto.security.internal.Role;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class MembersTest {
  private static final Credentials KEY = Credentials.generate("St Mary's site", Role.SITE);
  private static final Party MARY = KEY.membership().orElseThrow().own();
  private static final Party ANN = party("ann", Role.ANALYST);

  private static Party party(String name, Role role) {
    return Credentials.generate(name, role).membership().orElseThrow().own();
  }

  @Test
  void linesAreReadHoweverTheyWereCollected() throws IOException {
    Members members =
        Members.parse(
            "# the study\r\n\r\n  %s \r\n\ufeffann\tAnalyst \u00a0%s\n%s"
                .formatted(MARY.line(), ANN.key(), MARY.line()));
    assertThat(members.named("St Mary's site")).contains(MARY);
    assertThat(members.named("ann")).contains(ANN);
    assertThat(Members.parse("#" + ANN.line()).named("ann")).isEmpty();
  }

  @Test
  void noKeyCountsTwiceAndNoNameHasTwoKeys() {
    assertThatThrownBy(() -> Members.parse(ANN.line() + "\nghost site " + ANN.key()))
        .hasMessageContaining("line 2 repeats the key of the analyst ann");
    assertThatThrownBy(() -> Members.parse(ANN.line() + "\n" + party("ann", Role.SITE).line()))
        .hasMessageContaining("line 2 gives ann a second key");
  }

  @Test
  void aWrongLineIsNamedAndNeverQuoted() {
    assertThatThrownBy(() -> Members.parse("\nann boss " + ANN.key()))
        .hasMessageStartingWith("line 2 is not a name, a role")
        .hasMessageNotContaining("boss");
    assertThatThrownBy(() -> Members.parse(ANN.line().substring(0, 80)))
        .hasMessageContaining("line 1 has a damaged key");
    assertThatThrownBy(() -> Members.parse(KEY.format())).hasMessageContaining("a secret key");
  }

  @Test
  void aPartysKeyFileKeepsItsNameAndIsNotOfFormatOne() throws IOException {
    assertThat(KEY.format()).startsWith("Frost credentials, format 2").contains(MARY.line());
    assertThat(Credentials.parse(KEY.format()).membership().orElseThrow().own()).isEqualTo(MARY);
  }

  @Test
  void partiesAgreeOnTheDatagramKeyAndOnNoOther() {
    Credentials other = Credentials.generate("other", Role.SITE);
    byte[] salt = {1, 2, 3};
    assertThat(other.datagramKey(salt))
        .isEqualTo(KEY.datagramKey(salt))
        .isNotEqualTo(KEY.datagramKey(new byte[] {1, 2, 4}));
    assertThat(other.ownKey(salt))
        .isNotEqualTo(KEY.ownKey(salt))
        .isNotEqualTo(other.datagramKey(salt));
    Credentials shared = Credentials.generate();
    assertThat(shared.ownKey(salt)).isEqualTo(shared.datagramKey(salt));
  }
}
