package frost.proto.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.generators.HKDFBytesGenerator;
import org.bouncycastle.crypto.params.HKDFParameters;
import org.junit.jupiter.api.Test;

class CredentialsTest {
  private static String formatOne() throws IOException {
    try (InputStream in =
        CredentialsTest.class.getResourceAsStream("/format-1-test-credentials.txt")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @Test
  void aFileOfFormatOneOpensWhole() throws IOException {
    Credentials credentials = Credentials.parse(formatOne().replace("\n", "\r\n"));
    assertThat(credentials.format()).isEqualTo(formatOne());
    assertThat(credentials.serverTls().isServer()).isTrue();
  }

  @Test
  void theDatagramKeyIsHkdf() {
    byte[] secret = "0123456789abcdef0123456789abcdef".getBytes(StandardCharsets.US_ASCII);
    byte[] salt = {1, 2, 3};
    HKDFBytesGenerator reference = new HKDFBytesGenerator(new SHA256Digest());
    reference.init(
        new HKDFParameters(secret, salt, "frost datagram v1".getBytes(StandardCharsets.US_ASCII)));
    byte[] expected = new byte[32];
    reference.generateBytes(expected, 0, 32);
    assertThat(new Credentials(new byte[0], new byte[0], secret).datagramKey(salt).getEncoded())
        .isEqualTo(expected);
  }

  @Test
  void damageIsNamed() {
    String text = Credentials.generate().format();
    assertThatThrownBy(() -> Credentials.parse(text.substring(0, text.length() - 40)))
        .hasMessageContaining("cut short");
    assertThatThrownBy(() -> Credentials.parse(text.replace("MII", "AAA")))
        .hasMessageContaining("damaged");
    assertThatThrownBy(() -> Credentials.parse(text.replace("format 1", "format 3")))
        .hasMessageContaining("newer Frost");
    assertThatThrownBy(() -> Credentials.parse("ssh-ed25519 AAAA"))
        .hasMessageContaining("not a Frost");
  }
}
