package frost.cli.doctor;

import frost.agent.internal.medium.NetworkChoices;
import frost.agent.net.Addresses;
import frost.cli.cluster.SecurityFlags;
import frost.cli.log.Log;
import frost.proto.v1.CoordinationGrpc;
import io.grpc.StatusRuntimeException;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "health",
    description =
        "Asks a coordinator's gRPC health service. It exits with 0 if that is serving, or else 1.")
final class HealthCommand implements Callable<Integer> {
  @Option(
      names = "--coordinator",
      paramLabel = "HOST:PORT",
      description = "Default: 127.0.0.1:7447.")
  private String coordinator = "127.0.0.1";

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "How long to wait for the answer. Default: 20s.")
  private Duration timeout = Duration.ofSeconds(20);

  @Mixin private SecurityFlags security = new SecurityFlags();

  @Override
  public Integer call() {
    try (Dial dial =
        new Dial(
            Addresses.parse(coordinator),
            new NetworkChoices(null, null, security.credentials(), security.insecure()))) {
      try {
        ServingStatus status =
            HealthGrpc.newBlockingStub(dial.channel())
                .withDeadlineAfter(timeout.toMillis(), TimeUnit.MILLISECONDS)
                .check(
                    HealthCheckRequest.newBuilder()
                        .setService(CoordinationGrpc.SERVICE_NAME)
                        .build())
                .getStatus();
        System.out.println(status);
        return status == ServingStatus.SERVING ? 0 : 1;
      } catch (StatusRuntimeException e) {
        Log.error(dial.explain(e));
        return 1;
      }
    }
  }
}
