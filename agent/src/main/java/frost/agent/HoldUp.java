package frost.agent;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Says whom an agent waits for while the coordinator, which would say so, is away. */
final class HoldUp {
  /** Repairs take milliseconds, so a wait this long is for an agent. */
  private static final long LONG_NANOS = TimeUnit.SECONDS.toNanos(1);

  private List<String> awaited = List.of();
  private long since;
  private boolean told;

  static String words(List<String> names) {
    return "No term for the sum has come from " + String.join(", ", names) + ".";
  }

  void onProgress() {
    awaited = List.of();
  }

  /** Returns a warning, once for each long wait. */
  Optional<String> check(List<String> names, long now) {
    if (!names.equals(awaited)) {
      awaited = names;
      since = now;
      told = false;
    }
    if (told || names.isEmpty() || now - since < LONG_NANOS) return Optional.empty();
    told = true;
    return Optional.of(
        words(names)
            + " This agent waits, as only the coordinator can leave an agent out, and it is away.");
  }
}
