package frost.agent.internal.cores;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * A computation that can wait in mid-call. It has a thread of its own, but runs only while its
 * caller waits in {@link #resume}, so the order of events is as if there were one thread.
 */
public final class Coroutine implements AutoCloseable {
  private final Semaphore bodysTurn = new Semaphore(0);
  private final Semaphore callersTurn = new Semaphore(0);
  private final Thread thread;
  private volatile boolean closed;
  private @Nullable Throwable failure;

  /** The body never returns: it ends by {@link #close}, or by failing. */
  public Coroutine(Runnable body) {
    thread =
        new Thread(
            () -> {
              try {
                awaitTurn();
                body.run();
              } catch (RuntimeException | Error e) {
                failure = e;
              } finally {
                closed = true;
                callersTurn.release();
              }
            },
            "frost-solver");
    thread.setDaemon(true);
    thread.start();
  }

  /** Runs the body until it calls {@link #suspend}, and throws whatever it throws. */
  public void resume() {
    if (closed) throw new CancellationException();
    bodysTurn.release();
    try {
      callersTurn.acquire();
    } catch (InterruptedException e) {
      close();
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
    if (failure instanceof Error error) throw error;
    if (failure instanceof RuntimeException exception) throw exception;
  }

  /** Called by the body, and returns when that is resumed. */
  public void suspend() {
    callersTurn.release();
    awaitTurn();
  }

  /** Has the body unwind, and does not wait for that. */
  @Override
  public void close() {
    closed = true;
    bodysTurn.release();
    thread.interrupt();
  }

  private void awaitTurn() {
    bodysTurn.acquireUninterruptibly();
    if (closed) throw new CancellationException();
  }
}
