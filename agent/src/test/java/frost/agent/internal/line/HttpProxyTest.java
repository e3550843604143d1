package frost.agent.internal.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import frost.agent.net.Addresses;
import frost.core.BadInputException;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads settings only. Nothing is looked up or dialled. */
class HttpProxyTest {
  private final Properties java = new Properties();

  private Optional<HttpProxy> serving(String server, Map<String, String> environment) {
    return HttpProxy.serving(Addresses.parse(server), environment, java);
  }

  @ParameterizedTest
  @CsvSource({
    "http://gate:3128/, gate:3128, , ''",
    "gate:3128, gate:3128, , ''",
    "HTTP://gate, gate:80, , ''",
    "http://[fd00::1]:8080, [fd00::1]:8080, , ''",
    "http://lab%5Cann:a%40b+c@gate:1, gate:1, lab\\ann, a@b+c",
    "http://ann:p@s:s/100%@gate:1, gate:1, ann, p@s:s/100%"
  })
  void theVariableIsRead(String url, String address, String user, String password) {
    for (String name : new String[] {"https_proxy", "HTTPS_PROXY"})
      assertThat(serving("hub", Map.of(name, url)))
          .contains(new HttpProxy(Addresses.parse(address), user, password));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "* | hub | true",
        "a, Example.org | hub.example.org | true",
        ".example.org | example.org | true",
        "*.example.org | a.b.example.org | true",
        "example.org | myexample.org | false",
        "example.org. | hub.example.org | true",
        "example.org | hub.example.org. | true",
        ".example.org.:7447 | hub.example.org. | true",
        ". | hub. | false",
        "hub:7447 | hub | true",
        "hub:7449 | hub | false",
        "192.0.2.0/24 | 192.0.2.9 | true",
        "192.0.2.0/29 | 192.0.2.9 | false",
        "192.0.2.0/99 | 192.0.2.9 | false",
        "2.9 | 192.0.2.9 | false",
        "fd00::/8 | [fd00::1] | true",
        "fd00:0::1 | [fd00::1] | true",
        "[fd00::1]:7447 | [fd00::1] | true",
        ",, | hub | false"
      })
  void noProxyNamesTheServersThatAreDialledStraight(String list, String server, boolean straight) {
    assertThat(serving(server, Map.of("https_proxy", "gate:1", "no_proxy", list)).isEmpty())
        .isEqualTo(straight);
  }

  @Test
  void javasPropertiesWin() {
    java.putAll(
        Map.of(
            "https.proxyHost", "door",
            "https.proxyPort", "81",
            "https.proxyUser", "ann",
            "https.proxyPassword", "secret",
            "http.nonProxyHosts", "lab-*|10.*"));
    Map<String, String> environment = Map.of("https_proxy", "gate:1");
    assertThat(serving("hub", environment))
        .contains(new HttpProxy(Addresses.parse("door:81"), "ann", "secret"))
        .get()
        .hasToString("the proxy at door:81");
    assertThat(serving("lab-1", environment)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"socks5://a:secret@gate:1", "https://gate", "a:secret@gate:x", "a:secret"})
  void whatCannotBeUsedIsRefusedWithoutItsPassword(String url) {
    assertThatThrownBy(() -> serving("hub", Map.of("https_proxy", url)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("http://HOST:PORT")
        .hasMessageNotContaining("secret");
  }
}
