package frost.cli.cluster;

import frost.agent.data.TableSite;
import frost.agent.internal.jar.JarMethod;
import frost.agent.internal.line.HostLookup;
import frost.agent.internal.rules.Audit;
import frost.agent.net.AgentExit;
import frost.agent.net.EmbeddedAgent;
import frost.agent.site.Site;
import frost.cli.data.internal.OwnFormatFlags;
import frost.cli.data.internal.SiteFlags;
import frost.cli.internal.objective.MethodFlag;
import frost.cli.internal.objective.ObjectiveFlags;
import frost.cli.internal.objective.UsersCosts;
import frost.cli.internal.results.AgentResults;
import frost.cli.job.OutFolder;
import frost.cli.log.Log;
import frost.cli.log.LogFlags;
import frost.coordinator.report.Outcome;
import frost.core.BadInputException;
import frost.core.graph.Weights;
import frost.proto.security.Credentials;
import frost.proto.security.internal.Role;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "agent",
    description =
        "Runs one agent, which reads only its own data. Without --stay, it exits with the run's"
            + " exit code.")
final class AgentCommand implements Callable<Integer> {
  @Option(
      names = "--coordinator",
      required = true,
      paramLabel = "HOST:PORT",
      description = "The port defaults to 7447.")
  private String coordinator = "";

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description =
          "Unique in the job. IDs go by sorted name, and a restarted agent rejoins under it."
              + " Default: the name in a site's own key.")
  private @Nullable String givenName;

  @Option(
      names = "--data",
      required = true,
      paramLabel = "FILE",
      description = "This site's LIBSVM file or table.")
  private Path data = Path.of("");

  @Option(
      names = "--test",
      paramLabel = "FILE",
      description = "Held-out rows, scored here; only the scores leave.")
  private @Nullable Path test;

  @Mixin private OwnFormatFlags saved = new OwnFormatFlags();
  @Mixin private SiteFlags rules = new SiteFlags();

  @Option(
      names = "--audit",
      paramLabel = "FILE",
      description = "Append a line of JSON for each job, served or refused.")
  private @Nullable Path audit;

  @Mixin private ObjectiveFlags objective = new ObjectiveFlags();

  @Mixin private MethodFlag methods = new MethodFlag();

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description = "Which of the methods in --methods to run.")
  private @Nullable String algorithm;

  @Option(
      names = "--step",
      paramLabel = "STEP",
      description = "This agent's own step; it may be 0.")
  private @Nullable Double step;

  @Option(
      names = "--weights",
      paramLabel = "RULE",
      description = "How it weighs what it hears: equal, self:W, or NAME=SHARE,...")
  private @Nullable String weights;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "A folder in which this agent keeps the model and the outcome itself.")
  private @Nullable Path out;

  @Option(names = "--state", paramLabel = "DIR", description = "A folder for its checkpoint.")
  private @Nullable Path state;

  @Option(
      names = "--interface",
      paramLabel = "NAME",
      description =
          "The interface, or its address, for datagrams. Default: the one that leads to the"
              + " coordinator.")
  private @Nullable String device;

  @Option(
      names = "--advertise",
      paramLabel = "HOST[:PORT]",
      description =
          "Where other agents reach this one by unicast. Default: its own address, or behind NAT"
              + " the one that the coordinator sees.")
  private @Nullable String advertise;

  @Option(
      names = "--stay",
      description =
          "After a job or a failure, wait for the next coordinator, and read the data afresh.")
  private boolean stay;

  @Option(
      names = "--patience",
      paramLabel = "TIME",
      description =
          "How long to go without a coordinator. Default: 10m at the start, then the job's.")
  private @Nullable Duration patience;

  @Mixin private SecurityFlags security = new SecurityFlags();
  @Mixin LogFlags log = new LogFlags();

  @Override
  public Integer call() throws InterruptedException {
    Log.useTimes();
    HostLookup.shortenJvmCache();
    for (Path file : test == null ? List.of(data) : List.of(data, test)) {
      if (!Files.isReadable(file))
        throw new BadInputException("Cannot read " + file + ". Check its path and permissions.");
    }
    try (Farewell farewell = new Farewell();
        UsersCosts own = objective.cost();
        OutFolder unused = out == null ? null : new OutFolder(out)) {
      try {
        return attend(own);
      } catch (InterruptedException e) {
        if (!farewell.isSignalled()) throw e;
        LoggerFactory.getLogger(AgentCommand.class)
            .info("This agent was told to stop, and has left.");
        return Outcome.CLUSTER_FAILED.exitCode();
      }
    }
  }

  private int attend(@Nullable UsersCosts own) throws InterruptedException {
    JarMethod method = methods.load(algorithm);
    rules.check(saved.format(), own != null, method != null);
    Credentials credentials = security.credentials(Role.SITE);
    String name =
        security
            .siteName(givenName)
            .orElseThrow(() -> new BadInputException("The agent needs a name. Give --name NAME."));
    if (rules.needMembers() && (credentials == null || credentials.membership().isEmpty()))
      LoggerFactory.getLogger(AgentCommand.class)
          .warn(
              "Without --members, this site's rules must take the coordinator's word for the other"
                  + " sites.");
    if (method == null && algorithm != null)
      throw new BadInputException(
          "An agent's --algorithm names a method in its --methods. Give that jar, or name a"
              + " built-in method at the coordinator.");
    AgentResults results = new AgentResults(name, out);
    AgentExit exit =
        (stay ? EmbeddedAgent.staying(name, () -> site(own)) : EmbeddedAgent.of(name, site(own)))
            .rules(rules.rules(own == null ? data : null, saved.format()))
            .audit(audit == null ? Audit.NONE : new AuditFile(audit, name))
            .onResult(results)
            .method(method)
            .step(step)
            .weights(weights == null ? null : Weights.parse(weights))
            .state(state)
            .networkInterface(device)
            .advertise(advertise)
            .patience(patience)
            .credentials(credentials)
            .insecure(security.insecure())
            .run(coordinator);
    if (exit.code() == 0) LoggerFactory.getLogger(AgentCommand.class).info("{}", exit.message());
    else Log.error(exit.message());
    if (results.isUnwritten())
      throw new BadInputException(
          "The job has ended, but its answer is not in " + out + ". Mend that, and run it again.");
    return exit.code();
  }

  private Site site(@Nullable UsersCosts own) {
    return own == null ? TableSite.of(data, test, rules.policy(saved.format())) : own.open(data);
  }
}
