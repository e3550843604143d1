package frost.agent;

import org.jspecify.annotations.Nullable;

/**
 * A computation that the driver runs, on any thread, before calling {@link Agent#workDone}. An
 * agent has one at a time.
 */
public final class Work {
  /** What follows on the event loop. */
  interface Sequel {
    void run(long now);
  }

  private final boolean repeats;
  private final Runnable computation;
  private final Sequel sequel;
  private @Nullable Throwable failure;

  Work(boolean repeats, Runnable computation, Sequel sequel) {
    this.repeats = repeats;
    this.computation = computation;
    this.sequel = sequel;
  }

  /** Whether this same object comes round after round, each time taking about as long. */
  public boolean repeats() {
    return repeats;
  }

  /** Never throws: a failure is reported by the agent. */
  public void run() {
    try {
      computation.run();
    } catch (RuntimeException | Error e) {
      failure = e;
    }
  }

  @Nullable Throwable failure() {
    return failure;
  }

  void finish(long now) {
    sequel.run(now);
  }
}
