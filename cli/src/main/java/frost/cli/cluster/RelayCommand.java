package frost.cli.cluster;

import frost.agent.internal.relay.RelayServer;
import frost.agent.net.Addresses;
import frost.cli.log.Log;
import frost.cli.log.LogFlags;
import frost.proto.Protocol;
import frost.proto.security.internal.Role;
import java.net.InetSocketAddress;
import java.util.concurrent.Callable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "relay",
    description =
        "Passes sealed datagrams between agents that can only dial out over TCP. It serves every"
            + " job that names it with --relay, until it is stopped.")
final class RelayCommand implements Callable<Integer> {
  @Option(
      names = "--listen",
      paramLabel = "HOST:PORT",
      description = "Where agents dial in. Default: 127.0.0.1:7449.")
  private String listen = "127.0.0.1";

  @Mixin private SecurityFlags security = new SecurityFlags();
  @Mixin LogFlags log = new LogFlags();

  @Override
  public Integer call() throws InterruptedException {
    Log.useTimes();
    InetSocketAddress address = security.listen(listen, Protocol.DEFAULT_RELAY_PORT);
    try (RelayServer relay = new RelayServer(address, security.credentials(Role.RELAY))) {
      LoggerFactory.getLogger(RelayCommand.class)
          .info(
              "Relaying on {}.",
              Addresses.format(
                  InetSocketAddress.createUnresolved(address.getHostString(), relay.port())));
      relay.await();
    }
    return 0;
  }
}
