package frost.agent.net;

import com.google.protobuf.ByteString;
import frost.agent.AgentSettings;
import frost.agent.Checkpoints;
import frost.agent.site.CustomSite;
import frost.agent.site.Site;
import frost.core.graph.Weights;
import frost.core.objective.Objective;
import frost.proto.security.Credentials;
import frost.proto.v1.Description;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import frost.proto.v1.Scores;
import java.net.InetAddress;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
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
  private final Site site;
  private @Nullable Double step;
  private @Nullable Weights weights;
  private @Nullable Duration patience;
  private @Nullable Credentials credentials;
  private @Nullable Path state;
  private @Nullable String device;
  private boolean insecure;
  private boolean sharesErrors;
  private Consumer<double[]> onAnswer = answer -> {};

  private EmbeddedAgent(String name, Site site) {
    this.name = name;
    this.site = site;
  }

  /** An agent with a cost of its own. */
  public static EmbeddedAgent of(String name, Objective objective) {
    return new EmbeddedAgent(name, new CustomSite(objective));
  }

  public static EmbeddedAgent of(String name, Site site) {
    return new EmbeddedAgent(name, site);
  }

  /** This agent's own step; null leaves it to the job. */
  public EmbeddedAgent step(@Nullable Double step) {
    this.step = step;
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

  /** The credentials file that {@code frost keygen} wrote. */
  public EmbeddedAgent key(Path file) {
    return credentials(KeyFile.read(file));
  }

  public EmbeddedAgent credentials(@Nullable Credentials credentials) {
    this.credentials = credentials;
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

  /** Lets error messages that quote private data reach the coordinator. */
  public EmbeddedAgent sharesErrors(boolean sharesErrors) {
    this.sharesErrors = sharesErrors;
    return this;
  }

  /** Receives the final estimate, on the agent's worker thread, just before the run ends. */
  public EmbeddedAgent onAnswer(Consumer<double[]> onAnswer) {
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
            sharesErrors);
    if (device != null) {
      Nic nic = Nic.choose(device, InetAddress.getLoopbackAddress());
      if (credentials == null && !insecure && !nic.isLoopback())
        throw Addresses.needsKey("The interface " + nic);
    }
    Checkpoints checkpoints = state == null ? Checkpoints.none() : new StateFolder(state, name);
    AgentShell.Route route = new AgentShell.Route(Addresses.parse(coordinator), device, insecure);
    return new AgentShell(settings, new AnsweringSite(site, onAnswer), checkpoints, route).run();
  }

  /** A site is shown the final estimate when it is asked to score it. */
  private record AnsweringSite(Site site, Consumer<double[]> onAnswer) implements Site {
    @Override
    public Description describe(ReadOptions options) {
      return site.describe(options);
    }

    @Override
    public Objective objective(Schema schema, double l2, int agents, double huberDelta) {
      return site.objective(schema, l2, agents, huberDelta);
    }

    @Override
    public Optional<Scores> score(Schema schema, double[] x) {
      onAnswer.accept(x.clone());
      return site.score(schema, x);
    }

    @Override
    public ByteString digest() {
      return site.digest();
    }
  }
}
