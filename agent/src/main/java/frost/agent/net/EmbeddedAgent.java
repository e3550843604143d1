package frost.agent.net;

import frost.agent.Agent;
import frost.agent.AgentSettings;
import frost.agent.Checkpoints;
import frost.agent.internal.jar.JarMethod;
import frost.agent.internal.medium.NetworkChoices;
import frost.agent.internal.rules.Audit;
import frost.agent.internal.rules.SiteRules;
import frost.agent.internal.task.Answer;
import frost.agent.site.CustomSite;
import frost.agent.site.Site;
import frost.core.graph.Weights;
import frost.core.objective.Objective;
import frost.proto.security.Credentials;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An agent on real sockets, inside the calling program.
 *
 * <pre>
 * AgentExit exit = EmbeddedAgent.of("north", cost).key(Path.of("frost.key")).run("lab-1:7447");
 * </pre>
 */
public final class EmbeddedAgent {
  private final String name;
  private final Supplier<? extends Site> sites;
  private final boolean stays;
  private @Nullable Double step;
  private @Nullable Weights weights;
  private @Nullable Duration patience;
  private @Nullable Credentials credentials;
  private @Nullable Path state;
  private @Nullable String device;
  private @Nullable InetSocketAddress advertised;
  private SiteRules rules = SiteRules.NONE;
  private @Nullable JarMethod method;
  private boolean insecure;
  private boolean sharesErrors;
  private Consumer<Answer> onAnswer = answer -> {};

  private EmbeddedAgent(String name, Supplier<? extends Site> sites, boolean stays) {
    this.name = name;
    this.sites = sites;
    this.stays = stays;
  }

  /** An agent with a cost of its own. */
  public static EmbeddedAgent of(String name, Objective objective) {
    return of(name, new CustomSite(objective));
  }

  public static EmbeddedAgent of(String name, Site site) {
    return new EmbeddedAgent(name, () -> site, false);
  }

  /**
   * An agent that serves one job after another, until its thread is interrupted. It takes a new
   * site for each job, and closes it afterwards if it is {@link AutoCloseable}.
   */
  public static EmbeddedAgent staying(String name, Supplier<? extends Site> sites) {
    return new EmbeddedAgent(name, sites, true);
  }

  /** This agent's own step; null leaves it to the job. */
  public EmbeddedAgent step(@Nullable Double step) {
    this.step = step;
    return this;
  }

  /** Internal: a method of the user's own; null leaves the method to the job. */
  public EmbeddedAgent method(@Nullable JarMethod method) {
    this.method = method;
    return this;
  }

  /** This agent's own weights; null leaves them to the job. */
  public EmbeddedAgent weights(@Nullable Weights weights) {
    this.weights = weights;
    return this;
  }

  /** How long to go without a coordinator; null means ten minutes at first, then the job's. */
  public EmbeddedAgent patience(@Nullable Duration patience) {
    this.patience = patience;
    return this;
  }

  /** The shared key that {@code frost keygen} wrote. */
  public EmbeddedAgent key(Path file) {
    return credentials(KeyFile.read(file));
  }

  /** This site's own key, and the file of the parties that it trusts. */
  public EmbeddedAgent key(Path file, Path members) {
    return credentials(KeyFile.read(file, members));
  }

  public EmbeddedAgent credentials(@Nullable Credentials credentials) {
    this.credentials = credentials;
    return this;
  }

  /** Takes part only in masked sums over at least so many sites; 0 allows any job. */
  public EmbeddedAgent minSites(int sites) {
    rules = rules.withLeastSites(sites);
    return this;
  }

  /** Internal: all of the site's rules at once. */
  public EmbeddedAgent rules(SiteRules rules) {
    this.rules = rules;
    return this;
  }

  /** Internal: where the agent records its jobs. */
  public EmbeddedAgent audit(Audit audit) {
    rules = rules.withAudit(audit);
    return this;
  }

  /** Allows a real network without a key. */
  public EmbeddedAgent insecure(boolean insecure) {
    this.insecure = insecure;
    return this;
  }

  /** A folder for checkpoints; null keeps none. */
  public EmbeddedAgent state(@Nullable Path folder) {
    state = folder;
    return this;
  }

  /** The interface's name or address; null picks the one that leads to the coordinator. */
  public EmbeddedAgent networkInterface(@Nullable String device) {
    this.device = device;
    return this;
  }

  /**
   * The {@code HOST[:PORT]} at which others reach it by unicast; null leaves that to the
   * coordinator.
   */
  public EmbeddedAgent advertise(@Nullable String address) {
    advertised = address == null ? null : NetworkChoices.advertised(address);
    return this;
  }

  /** Lets error messages that quote private data reach the coordinator. */
  public EmbeddedAgent sharesErrors(boolean sharesErrors) {
    this.sharesErrors = sharesErrors;
    return this;
  }

  /** Receives the final estimate, on the agent's worker thread, just before the run ends. */
  public EmbeddedAgent onAnswer(Consumer<double[]> onAnswer) {
    return onResult(answer -> onAnswer.accept(answer.estimate().clone()));
  }

  /** Internal: the same with all that the agent knows of it. */
  public EmbeddedAgent onResult(Consumer<Answer> onAnswer) {
    this.onAnswer = onAnswer;
    return this;
  }

  /** Takes part in the job of the coordinator at {@code HOST:PORT}, until it ends or is lost. */
  public AgentExit run(String coordinator) throws InterruptedException {
    AgentSettings settings =
        new AgentSettings(
            name,
            new SecureRandom().nextLong(),
            step,
            weights,
            patience,
            credentials,
            sharesErrors,
            method);
    NetworkChoices network = new NetworkChoices(device, advertised, credentials, insecure);
    if (device != null) {
      Nic nic = Nic.choose(device, InetAddress.getLoopbackAddress());
      network.checkProtected(nic.address(), "The interface " + nic);
    }
    Checkpoints checkpoints = state == null ? Checkpoints.none() : new StateFolder(state, name);
    InetSocketAddress address = Addresses.parse(coordinator);
    if (!stays)
      return new AgentShell(
              address,
              network,
              rules,
              onAnswer,
              null,
              shell -> new Agent(settings, sites.get(), checkpoints, shell, 0))
          .run();
    JobSeries series = new JobSeries(sites);
    try {
      return new AgentShell(
              address,
              network,
              rules,
              onAnswer,
              series,
              shell -> Agent.staying(settings, series::openSite, checkpoints, shell, 0))
          .run();
    } finally {
      series.closeSite();
    }
  }
}
