package frost.agent;

import frost.core.BadInputException;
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
 */
public record AgentSettings(
    String name,
    long instance,
    @Nullable Double step,
    @Nullable Weights weights,
    @Nullable Duration patience,
    @Nullable Credentials credentials,
    boolean sharesErrors) {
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
}
