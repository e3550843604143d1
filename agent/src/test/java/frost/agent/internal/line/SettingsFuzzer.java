package frost.agent.internal.line;

import com.code_intelligence.jazzer.api.FuzzedDataProvider;
import frost.core.BadInputException;
import frost.proto.security.internal.Members;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Properties;

/** A Jazzer target: a members file and a proxy's settings are read, or refused with a reason. */
public final class SettingsFuzzer {
  private SettingsFuzzer() {}

  public static void fuzzerTestOneInput(FuzzedDataProvider data) {
    String server = data.pickValue(new String[] {"hub.example.org", "192.0.2.1", "fd00::1"});
    String exceptions = data.consumeString(40);
    String text = data.consumeRemainingAsString();
    try {
      Members.parse(text);
    } catch (IOException refused) {
      // That is an answer.
    }
    try {
      HttpProxy.serving(
          InetSocketAddress.createUnresolved(server, 1),
          Map.of("https_proxy", text, "no_proxy", exceptions),
          new Properties());
    } catch (BadInputException refused) {
      // So is this.
    }
  }
}
