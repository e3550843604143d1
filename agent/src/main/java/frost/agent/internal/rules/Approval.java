package frost.agent.internal.rules;

import frost.proto.v1.Configure;
import frost.proto.v1.Description;
import frost.proto.v1.Solve;
import frost.proto.v1.Start;
import java.util.List;
import java.util.Optional;

/**
 * A site's word on one job. What the coordinator announces binds nobody, so each order is checked
 * before it is obeyed. A check throws {@link frost.core.BadInputException} to refuse.
 */
public interface Approval {
  Approval GIVEN = new Approval() {};

  /** Why the job is not approved, as sentences for the analyst; or nothing if it is. */
  default Optional<String> lacking() {
    return Optional.empty();
  }

  /** The description is the site's own. */
  default void check(Configure epoch, Description own) {}

  /** {@code masked} says whether all that the method sends is masked sums. */
  default void check(Configure epoch, Start start, boolean masked) {}

  default void check(Configure epoch, Solve order) {}

  /** The coordinator has given the job up, and tells who had joined it. It never throws. */
  default void dismissed(List<String> sites) {}
}
