package frost.cli.netns;

import static org.assertj.core.api.Assertions.assertThat;

import frost.cli.Frost;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sites that share no subnet, or no MTU, or no idea of a name. No test names a transport. */
@Tag("slow")
class SeparateSitesIT {
  @TempDir Path folder;

  @Test
  void unicastCrossesRouters() throws IOException {
    try (Lab lab = Lab.behindRouters(folder, 2)) {
      for (int id = 0; id < 2; id++) {
        for (Lan.Host host : List.of(lab.head(), lab.router(1 - id)))
          host.ip("route add " + lab.host(id).address() + " via " + lab.router(id).address());
      }
      assertThat(Lab.finish(0, lab.coordinator(), lab.agents()))
          .contains("The run goes on by unicast.");
      lab.assertSimulatorsBits(0);
    }
  }

  @Test
  void natIsNamedAndAForwardedPortMendsIt() throws IOException {
    try (Lab lab = Lab.behindRouters(folder, 2)) {
      masquerade(lab);
      assertThat(Lab.finish(5, lab.coordinator("--timeout", "3s"), lab.agents()))
          .contains("cluster-failed: Likely NAT", "frost relay");
      assertThat(lab.doctor(5))
          .contains("Neither broadcast nor unicast", "plant-1 is behind NAT", "frost relay");

      forward(lab, 0, 7447);
      forward(lab, 1, 7447);
      assertThat(lab.doctor(0)).contains("a run would go on by unicast");

      lab.router(1).nft("flush chain ip nat in");
      forward(lab, 1, 9000);
      Lab.finish(
          0,
          lab.coordinator(),
          List.of(lab.agent(0), lab.agent(1, "--advertise", lab.router(1).address() + ":9000")));
      lab.assertSimulatorsBits(0);
    }
  }

  @Test
  void aRelayServesSitesThatOnlyDialOutAndMayBeKilled() throws IOException {
    try (Lab lab = Lab.behindRouters(folder, 2)) {
      masquerade(lab);
      for (int id = 0; id < 2; id++) lab.host(id).dropIncoming("");
      Frost relay = lab.frost(lab.head(), "relay", "--listen", "0.0.0.0");
      Frost coordinator =
          lab.coordinator(
              "--relay", lab.head().address(), "--tick-rounds", "1", "--tick-interval", "500ms");
      List<Frost> agents = lab.agents();
      coordinator.awaitOutput("iterating");

      relay.close();
      coordinator.awaitOutput("cannot reach the relay");
      relay = lab.frost(lab.head(), "relay", "--listen", "0.0.0.0");

      Lab.finish(0, coordinator, agents);
      assertThat(relay.output()).contains("has connected from " + lab.router(1).address());
      lab.assertSimulatorsBits(0);
    }
  }

  /** As on stock Debian, the coordinator's host knows its own name as 127.0.1.1. */
  @Test
  void namesAndMtusMayDifferFromHostToHost() throws IOException {
    try (Lab lab = new Lab(folder, 1)) {
      lab.lan().setMtu(lab.head(), 9_000);
      // Forty columns make a Hessian of 7 KB, which only one of the hosts could send at once.
      Files.write(
          lab.site(0),
          IntStream.range(0, 80)
              .mapToObj(
                  row ->
                      (row % 2)
                          + IntStream.rangeClosed(1, 40)
                              .mapToObj(j -> " " + j + ":" + (row * j % 41) / 41.0)
                              .collect(Collectors.joining()))
              .toList());
      Frost coordinator =
          lab.frost(
              lab.head(),
              "coordinator",
              "--agents",
              2,
              "--listen",
              "0.0.0.0",
              "--out",
              "out",
              "--curvature",
              "full");
      Frost beside = agent(lab, lab.head(), "beside", "127.0.1.1");
      Frost apart = agent(lab, lab.host(0), "apart", lab.head().address());

      assertThat(Lab.finish(0, coordinator, List.of(beside, apart))).doesNotContain("Epoch 2");
      assertThat(beside.output()).contains("on lan", "MTU 9000", "leads to the other agents");
    }
  }

  private Frost agent(Lab lab, Lan.Host host, String name, String address) throws IOException {
    Path hosts = Files.writeString(folder.resolve(name + ".hosts"), address + " lab_1\n");
    List<String> prefix = new ArrayList<>(host.prefix());
    prefix.addAll(List.of("env", "FROST_JAVA_OPTIONS=-Djdk.net.hosts.file=" + hosts.getFileName()));
    return lab.frost(
        prefix, "agent", "--coordinator", "lab_1", "--name", name, "--data", lab.site(0));
  }

  private static void masquerade(Lab lab) {
    for (int id = 0; id < 2; id++) {
      lab.router(id)
          .nft(
              "add table ip nat; add chain ip nat out { type nat hook postrouting priority 100; };"
                  + " add chain ip nat in { type nat hook prerouting priority -100; }; add rule ip"
                  + " nat out oifname lan masquerade random");
      // As a real one does, the router takes no datagram for itself.
      lab.router(id).dropIncoming("");
    }
  }

  private static void forward(Lab lab, int id, int port) {
    lab.router(id)
        .nft(
            "add rule ip nat in iifname lan udp dport "
                + port
                + " dnat to "
                + lab.host(id).address()
                + ":7447");
  }
}
