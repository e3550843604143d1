package frost.agent.internal.rules;

import frost.proto.v1.Configure;
import frost.proto.v1.SolveGoal;
import frost.proto.v1.Start;
import frost.proto.v1.Welcome;
import java.util.Optional;

/**
 * A site's record of its jobs. A call returns once the record is on disk. If it throws, the site
 * sends nothing more.
 */
public interface Audit {
  Audit NONE = new Audit() {};

  /** Before the site reads its data. Only a members file names the analyst. */
  default void asked(Optional<String> analyst, Welcome job) {}

  /** In each epoch, before the site judges the method. */
  default void planned(Configure epoch, Start method, boolean masked) {}

  /** Before the first sum towards a goal. */
  default void solving(SolveGoal goal) {}

  /** The message is that of the site's own log. It never throws. */
  default void ended(int exitCode, String message) {}
}
