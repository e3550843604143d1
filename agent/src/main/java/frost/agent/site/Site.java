package frost.agent.site;

import com.google.protobuf.ByteString;
import frost.core.objective.Objective;
import frost.model.study.OwnRows;
import frost.proto.v1.Configure;
import frost.proto.v1.Description;
import frost.proto.v1.FitStatistics;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import frost.proto.v1.ScoreRequest;
import frost.proto.v1.Scores;
import java.util.Optional;

/**
 * An agent's private data or cost. Calls come one at a time, off the event loop, and throw {@link
 * frost.core.BadInputException} where the user's input is at fault.
 */
public interface Site {
  /** Reads the data, if that is still to do, and outlines it. A rejoining agent asks again. */
  Description describe(ReadOptions options);

  /** This site's part of the pooled objective. Asked again in each epoch. */
  Objective objective(Schema schema, double l2, int agents, double huberDelta);

  /**
   * The same from the epoch's whole configuration, which also holds any newer settings of the cost.
   */
  default Objective objective(Configure epoch) {
    return objective(epoch.getSchema(), epoch.getL2(), epoch.getAgents(), epoch.getHuberDelta());
  }

  /** How the fitted x does on this site's held-out rows, if it has any. */
  default Optional<Scores> score(Schema schema, double[] x) {
    return Optional.empty();
  }

  /** Sums over this site's training rows, such as the deviance, if its cost is a built-in model. */
  default Optional<FitStatistics> statistics(Configure epoch, double[] x, ScoreRequest request) {
    return Optional.empty();
  }

  /** Internal: the rows that {@link #describe} has read, if the site has a table. */
  default Optional<OwnRows> rows() {
    return Optional.empty();
  }

  /** Internal: takes the job's outcome, such as {@code converged}, and its estimate. */
  default void answer(String outcome, double[] x) {}

  /** A digest of the data, which ties a checkpoint to it. It never leaves the site. */
  ByteString digest();
}
