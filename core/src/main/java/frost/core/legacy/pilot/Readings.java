package frost.core.legacy.pilot;

import frost.core.algorithm.Observation;
import frost.core.convergence.Summary;
import frost.core.internal.stage.PilotedPayload;
import frost.core.legacy.stage.Reading;
import java.util.ArrayList;
import java.util.List;

/** What the agents' reports on a stage of the piloted solver hold. */
final class Readings {
  private Readings() {}

  /** Every agent's reading, or none if one of them is of another kind. */
  static <T extends Reading> List<T> of(Summary observed, Class<T> kind) {
    List<T> readings = new ArrayList<>();
    for (Observation agent : observed.agents()) {
      PilotedPayload reading = agent.finding().evidence().reading();
      if (!kind.isInstance(reading)) return List.of();
      readings.add(kind.cast(reading));
    }
    return readings;
  }

  /** The parameters along which the Hessian is flat, by the agent that finds most. */
  static List<Integer> flattest(Summary observed) {
    int most = observed.worst(agent -> agent.finding().dependent().size());
    return observed.agents().get(most).finding().dependent();
  }
}
