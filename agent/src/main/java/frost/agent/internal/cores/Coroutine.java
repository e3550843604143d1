package frost.agent.internal.cores;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A computation that can wait in mid-call. It has a thread of its own, but runs only from a call of
 * {@link #resume} until it suspends, so the order of events is as if there were one thread.
 */
public final class Coroutine implements AutoCloseable {
  private final Semaphore bodysTurn = new Semaphore(0);
  private final AtomicReference<@Nullable Runnable> onPause = new AtomicReference<>();
  private final Thread thread;
  private volatile boolean closed;
  private volatile @Nullable Throwable failure;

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
                tellPause();
              }
            },
            "frost-solver");
    thread.setDaemon(true);
    thread.start();
  }

  /** Returns at once. The body's thread calls back when it has suspended or failed. */
  public void resume(Runnable paused) {
    onPause.set(paused);
    bodysTurn.release();
    if (closed) tellPause();
  }

  /** Runs the body until it calls {@link #suspend}, and throws whatever it throws. */
  public void resume() {
    Semaphore paused = new Semaphore(0);
    resume(paused::release);
    try {
      paused.acquire();
    } catch (InterruptedException e) {
      close();
      Thread.currentThread().interrupt();
    }
    checkAlive();
  }

  /** Throws whatever has ended the body, if anything has. */
  public void checkAlive() {
    if (failure instanceof Error error) throw error;
    if (failure instanceof RuntimeException exception) throw exception;
    if (closed) throw new CancellationException();
  }

  /** Called by the body, and returns when that is resumed. */
  public void suspend() {
    tellPause();
    awaitTurn();
  }

  /** Has the body unwind, and does not wait for that. */
  @Override
  public void close() {
    closed = true;
    bodysTurn.release();
    thread.interrupt();
  }

  private void tellPause() {
    Runnable paused = onPause.getAndSet(null);
    if (paused != null) paused.run();
  }

  private void awaitTurn() {
    bodysTurn.acquireUninterruptibly();
    if (closed) throw new CancellationException();
  }
}
