package frost.cli.doctor;

import frost.agent.internal.medium.NetworkChoices;
import frost.agent.net.Addresses;
import frost.agent.net.Nic;
import frost.cli.cluster.SecurityFlags;
import frost.cli.job.JobFlags;
import frost.cli.log.Log;
import frost.coordinator.Job;
import frost.coordinator.report.Outcome;
import frost.core.BadInputException;
import frost.proto.Protocol;
import frost.proto.security.internal.Role;
import frost.proto.v1.Transport;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "doctor",
    description = {
      "Shows who hears whom on a network, and the remedy for each fault. It needs no data.",
      "On the coordinator's host: frost doctor --agents N --listen 0.0.0.0 --key FILE",
      "On each agent's host:      frost doctor --coordinator HOST --key FILE",
      "Each prints the report, and exits with 0 if a run would work, or else 5."
    })
final class DoctorCommand implements Callable<Integer> {
  private static final Logger LOG = LoggerFactory.getLogger(DoctorCommand.class);
  private static final List<String> COLLECTOR_FLAGS =
      List.of("--agents", "--listen", "--transport", "--relay", "--udp-port", "--duration");
  private static final List<String> HOST_FLAGS = List.of("--name", "--interface", "--advertise");

  @Option(
      names = "--agents",
      paramLabel = "N",
      description = "Collect the results of so many hosts.")
  private @Nullable Integer agents;

  @Option(
      names = "--listen",
      paramLabel = "HOST:PORT",
      description = "With --agents: where hosts dial in. Default: 127.0.0.1:7447.")
  private String listen = "127.0.0.1";

  @Option(
      names = "--transport",
      paramLabel = "KIND",
      description =
          "With --agents: broadcast, multicast or unicast. Default: broadcast, and unicast if that"
              + " fails.")
  private @Nullable String transport;

  @Option(
      names = "--relay",
      paramLabel = "HOST:PORT",
      description = "With --agents: probe through the 'frost relay' there.")
  private @Nullable String relay;

  @Option(
      names = "--udp-port",
      paramLabel = "PORT",
      description = "With --agents: the port to probe. Default: the number of the TCP port.")
  private @Nullable Integer udpPort;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description = "With --agents: the time over which probes are spread. Default: 3s.")
  private Duration duration = Duration.ofSeconds(3);

  @Option(
      names = "--coordinator",
      paramLabel = "HOST:PORT",
      description = "Probe from this host, and report to the doctor there.")
  private @Nullable String coordinator;

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description =
          "With --coordinator: this host's name in the report. Default: its key's, or its address.")
  private @Nullable String name;

  @Option(
      names = "--interface",
      paramLabel = "NAME",
      description =
          "With --coordinator: the interface to probe. Default: the one that leads there.")
  private @Nullable String device;

  @Option(
      names = "--advertise",
      paramLabel = "HOST[:PORT]",
      description = "With --coordinator: where others reach this host by unicast, as for an agent.")
  private @Nullable String advertise;

  @Option(
      names = "--patience",
      paramLabel = "TIME",
      description = "How long to wait for the others. Default: 5m.")
  private Duration patience = Duration.ofMinutes(5);

  @Mixin private SecurityFlags security = new SecurityFlags();
  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws InterruptedException {
    try {
      Step.Verdict verdict = coordinator == null ? collect() : probe(coordinator);
      System.out.println(Log.inert(verdict.text()));
      return verdict.usable() ? 0 : Outcome.CLUSTER_FAILED.exitCode();
    } catch (Abandoned e) {
      Log.error(String.valueOf(e.getMessage()));
      return Outcome.CLUSTER_FAILED.exitCode();
    }
  }

  private Step.Verdict collect() throws InterruptedException, Abandoned {
    if (agents == null)
      throw new BadInputException(
          "Run 'frost doctor --agents N --listen 0.0.0.0 --key FILE' on the coordinator's host, and"
              + " 'frost doctor --coordinator HOST --key FILE' on each agent's.");
    refuse(HOST_FLAGS, "--coordinator");
    Job job = new Job(agents);
    if (udpPort != null) job.udpPort(udpPort);

    String relayAddress = relay == null ? null : JobFlags.relay(relay);
    Transport kind =
        transport == null || transport.equals("auto") ? null : JobFlags.transport(transport);
    if (kind != null && (kind == Transport.RELAY) != (relay != null))
      throw new BadInputException(
          "Give either --relay HOST:PORT, or --transport broadcast, multicast or unicast.");
    InetSocketAddress address = security.listen(listen, Protocol.DEFAULT_PORT);
    try (Collector collector =
        new Collector(address, security.credentials(Role.ANALYST), job.agents())) {
      LOG.info(
          "Listening on {} for {} hosts.",
          Addresses.format(
              InetSocketAddress.createUnresolved(address.getHostString(), collector.port())),
          agents);
      return collector.examine(
          new Collector.Request(
              relay == null ? kind : Transport.RELAY,
              relayAddress,
              udpPort == null ? collector.port() : udpPort,
              duration),
          patience);
    }
  }

  private Step.Verdict probe(String collector) throws InterruptedException, Abandoned {
    refuse(COLLECTOR_FLAGS, "--agents");
    NetworkChoices choices =
        new NetworkChoices(
            device,
            advertise == null ? null : NetworkChoices.advertised(advertise),
            security.credentials(Role.SITE),
            security.insecure());
    Optional<String> named = security.siteName(name);
    try (Dial dial = new Dial(Addresses.parse(collector), choices)) {
      Nic nic = Nic.choose(device, dial.firstHop());
      choices.checkProtected(nic.address(), "The interface " + nic);
      LOG.info("Probing from {} once all hosts have joined.", nic);
      return new Prober(
              dial, named.orElse(io.netty.util.NetUtil.toAddressString(nic.address())), choices)
          .run(patience);
    }
  }

  private void refuse(List<String> flags, String role) {
    for (String flag : flags) {
      if (spec.commandLine().getParseResult().hasMatchedOption(flag))
        throw new BadInputException(
            flag + " has no effect here. Give it to a separate 'frost doctor " + role + "'.");
    }
  }
}
