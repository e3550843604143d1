package frost.cli.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import frost.core.graph.Link;
import frost.proto.v1.Transport;
import java.util.Collections;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReportTest {
  private static final List<Step.Station> PLACES =
      List.of(
          place("a", "lan", 1500, 4096),
          place("b", "lan", 1500, 4096),
          place("c", "lan", 1500, 4096));

  @Test
  void aCleanNetworkHasNoFaults() {
    Step.Verdict verdict = judge(PLACES, link -> 100);
    assertThat(verdict.usable()).isTrue();
    assertThat(verdict.text())
        .isEqualTo(
            """
            host  interface  MTU   receive buffer
            a     eth-lan    1500  4096 KB
            b     eth-lan    1500  4096 KB
            c     eth-lan    1500  4096 KB

            Loss of 200 probes by broadcast on UDP port 7447:
            from \\ to  a   b   c
            a          .   0%  0%
            b          0%  .   0%
            c          0%  0%  .

            The graph is strongly connected. No faults found.\
            """);
  }

  @Test
  void aOneWayRingIsUsable() {
    Step.Verdict verdict = judge(PLACES, link -> link.to() == (link.from() + 1) % 3 ? 80 : 0);
    assertThat(verdict.usable()).isTrue();
    assertThat(verdict.text())
        .contains("--topology heard", "a -> c, b -> a, c -> b carry nothing", "a -> b (20%)");
  }

  @Test
  void deafAndMuteHostsAreToldApart() {
    Step.Verdict deaf = judge(PLACES, link -> link.to() == 1 ? 0 : 100);
    assertThat(deaf.usable()).isFalse();
    assertThat(deaf.text())
        .contains("nothing that a sends can reach b", "b hears nobody. Let UDP port 7447 in")
        .doesNotContain("The link");
    assertThat(judge(PLACES, link -> link.from() == 1 ? 0 : 100).text())
        .contains("Nobody hears b. Let UDP port 7447 out");
  }

  @Test
  void silenceEverywherePointsToUnicast() {
    assertThat(judge(PLACES, link -> 0).text())
        .contains("No host hears any other", "--transport unicast")
        .doesNotContain("hears nobody");
  }

  @Test
  void aHostOnAnotherSubnetIsSentToItsInterface() {
    List<Step.Station> places =
        List.of(PLACES.get(0), PLACES.get(1), place("c", "wifi", 1500, 208));
    assertThat(judge(places, link -> link.from() == 2 || link.to() == 2 ? 0 : 100).text())
        .contains(
            "c hears nobody and nobody hears it. It uses eth-wifi",
            "different subnets",
            "buffer is small on c,");
  }

  @Test
  void lostFullSizeProbesMakeEvenAConnectedGraphUnusable() {
    List<Step.Station> places =
        List.of(place("a", "lan", 9000, 4096), PLACES.get(1), PLACES.get(2));
    Step.Verdict verdict =
        judge(places, 3, link -> 100, link -> link.equals(new Link(0, 1)) ? 0 : 100);
    assertThat(verdict.usable()).isFalse();
    assertThat(verdict.text())
        .contains("The link a -> b passes small datagrams but not", "mtu 1500");
  }

  @Test
  void absentHostsAreAFault() {
    Step.Verdict verdict = judge(PLACES, 4, link -> 100, link -> 100);
    assertThat(verdict.usable()).isFalse();
    assertThat(verdict.text()).contains("Only 3 of 4 hosts joined");
  }

  private static Step.Station place(String name, String subnet, int mtu, int bufferKb) {
    return new Step.Station(name, "", "eth-" + subnet, subnet, mtu, bufferKb << 10, "", 0, null);
  }

  private static Step.Verdict judge(List<Step.Station> places, ToIntFunction<Link> arrived) {
    return judge(places, places.size(), arrived, arrived);
  }

  private static Step.Verdict judge(
      List<Step.Station> places,
      int expected,
      ToIntFunction<Link> small,
      ToIntFunction<Link> full) {
    List<Step.Heard> heard =
        IntStream.range(0, 3)
            .mapToObj(
                to -> new Step.Heard(places.get(to).name(), counts(to, small), counts(to, full)))
            .toList();
    return ReportText.of(
        new Examination(
            Transport.BROADCAST,
            7447,
            expected,
            new Whereabouts(places, Collections.nCopies(3, ByteString.EMPTY)),
            heard));
  }

  private static List<Integer> counts(int to, ToIntFunction<Link> arrived) {
    return IntStream.range(0, 3).mapToObj(from -> arrived.applyAsInt(new Link(from, to))).toList();
  }
}
