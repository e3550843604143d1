package frost.agent;

import frost.agent.internal.cores.Coroutine;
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
  private final @Nullable Coroutine coroutine;
  private final Sequel sequel;
  private @Nullable Throwable failure;

  Work(boolean repeats, Runnable computation, Sequel sequel) {
    this(repeats, computation, null, sequel);
  }

  /** A coroutine's next turn, after a preparation that takes no time. */
  Work(Runnable preparation, Coroutine coroutine, Sequel sequel) {
    this(false, preparation, coroutine, sequel);
  }

  private Work(
      boolean repeats, Runnable computation, @Nullable Coroutine coroutine, Sequel sequel) {
    this.repeats = repeats;
    this.computation = computation;
    this.coroutine = coroutine;
    this.sequel = sequel;
  }

  /** Whether this same object comes round after round, each time taking about as long. */
  public boolean repeats() {
    return repeats;
  }

  /** Never throws: a failure is reported by the agent. */
  public void run() {
    attempt(computation);
    if (coroutine != null) attempt(coroutine::resume);
  }

  /**
   * Internal: in place of {@link #run}, begins work that has a thread of its own, and tells whether
   * this has one. That thread calls back at the end, which spares waking a second one twice.
   */
  public boolean startOnOwnThread(Runnable onEnd) {
    Coroutine own = coroutine;
    if (own == null) return false;
    attempt(computation);
    own.resume(
        () -> {
          attempt(own::checkAlive);
          onEnd.run();
        });
    return true;
  }

  private void attempt(Runnable part) {
    try {
      part.run();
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
