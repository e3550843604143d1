package frost.cli.cluster;

import frost.agent.net.Addresses;
import frost.cli.job.JobFlags;
import frost.cli.job.Reporting;
import frost.cli.job.Watch;
import frost.cli.log.Log;
import frost.coordinator.Job;
import frost.coordinator.net.CoordinatorServer;
import frost.coordinator.report.Outcome;
import frost.coordinator.report.Result;
import frost.core.BadInputException;
import frost.proto.Protocol;
import frost.proto.security.Credentials;
import frost.proto.security.internal.Role;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "coordinator",
    description =
        "Runs the coordinator alone. Started again with the same --out, it resumes an unfinished"
            + " run.")
final class CoordinatorCommand implements Callable<Integer> {
  @Option(
      names = "--listen",
      paramLabel = "HOST:PORT",
      description = "Where agents dial in. Default: 127.0.0.1:7447.")
  private String listen = "127.0.0.1";

  @Option(
      names = "--fresh",
      description = "Discard an unfinished run in --out instead of resuming it.")
  private boolean fresh;

  @Mixin private JobFlags flags = new JobFlags();
  @Mixin private SecurityFlags security = new SecurityFlags();
  @Mixin private Reporting reporting = new Reporting();
  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    Log.useTimes();
    int agents = flags.agents() == 0 ? flags.sites().size() : flags.agents();
    if (agents == 0)
      throw new BadInputException(
          "The coordinator must know which agents to wait for. Give --agents N, or --sites A,B.");
    Job job = flags.job(agents);
    InetSocketAddress address = security.listen(listen, Protocol.DEFAULT_PORT);
    Credentials credentials = security.credentials(Role.ANALYST);
    if (!flags.hasUdpPort() && address.getPort() != 0) job.udpPort(address.getPort());
    try (Watch watch = reporting.open(job, spec)) {
      if (fresh) Files.deleteIfExists(watch.out().checkpoint());
      try (CoordinatorServer server =
          new CoordinatorServer(job, address, credentials, watch.out().checkpoint())) {
        LoggerFactory.getLogger(CoordinatorCommand.class)
            .info(
                "Listening on {} for {} agents; results go to {}.",
                Addresses.format(
                    InetSocketAddress.createUnresolved(address.getHostString(), server.port())),
                job.agents(),
                watch.out().path());
        Result result = watch.follow(server);
        if (result.outcome() == Outcome.BAD_INPUT) Files.deleteIfExists(watch.out().checkpoint());
        else if (flags.sites().isEmpty() && !job.isOpen())
          result = server.rollCall().warnOfSurplus(result);
        int code = watch.finish(result, result.last().seconds());
        // Once the cluster is mended, the same command goes on from where it failed.
        if (result.outcome() != Outcome.CLUSTER_FAILED || result.last().iterations() == 0)
          Files.deleteIfExists(watch.out().checkpoint());
        return code;
      }
    }
  }
}
