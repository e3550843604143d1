package frost.agent;

import frost.agent.internal.jar.JarMethod;
import frost.core.BadInputException;
import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Algorithms;
import frost.core.graph.Weights;
import frost.proto.Protocol;
import frost.proto.security.Credentials;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What an agent decides for itself. A null leaves the choice to the job.
 *
 * @param instance random for each process
 * @param patience how long to go without a coordinator
 * @param sharesErrors whether errors may quote private data to the coordinator, as they may when
 *     one user runs the whole cluster
 * @param method internal: a method of the user's own, which the job must then run
 */
public record AgentSettings(
    String name,
    long instance,
    @Nullable Double step,
    @Nullable Weights weights,
    @Nullable Duration patience,
    @Nullable Credentials credentials,
    boolean sharesErrors,
    @Nullable JarMethod method) {
  public AgentSettings(
      String name,
      long instance,
      @Nullable Double step,
      @Nullable Weights weights,
      @Nullable Duration patience,
      @Nullable Credentials credentials,
      boolean sharesErrors) {
    this(name, instance, step, weights, patience, credentials, sharesErrors, null);
  }

  public AgentSettings {
    if (!Protocol.isName(name)) {
      throw new BadInputException(
          "An agent's name must have 1 to "
              + Protocol.LONGEST_NAME
              + " characters and no control characters. Give another --name.");
    }
    if (step != null && !(step >= 0 && Double.isFinite(step)))
      throw new BadInputException("The step is " + step + ". Give a --step of zero or more.");
  }

  /** The method that an order to start names. */
  Algorithm algorithm(String ordered) {
    if (method == null) return Algorithms.named(ordered);
    if (!method.algorithm().name().equals(ordered))
      throw new BadInputException(
          "The coordinator is too old for --methods. Install this release of Frost there.");
    return method.algorithm();
  }
}
