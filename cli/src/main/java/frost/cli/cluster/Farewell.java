package frost.cli.cluster;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Turns Ctrl-C or SIGTERM into an interrupt of the thread that made it, and keeps the process alive
 * while that says goodbye. The exit code stays the signal's.
 */
final class Farewell implements AutoCloseable {
  /** A container is killed 10 s after its SIGTERM. */
  private static final long LONGEST_SECONDS = 5;

  private final Thread owner = Thread.currentThread();
  private final Thread hook = new Thread(this::onSignal, "frost-farewell");
  private final CompletableFuture<Boolean> said = new CompletableFuture<>();
  private volatile boolean signalled;

  Farewell() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  boolean isSignalled() {
    return signalled;
  }

  private void onSignal() {
    signalled = true;
    owner.interrupt();
    said.completeOnTimeout(false, LONGEST_SECONDS, TimeUnit.SECONDS).join();
  }

  @Override
  public void close() {
    said.complete(true);
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyShuttingDown) {
      // The hook is running, and has just been let go.
    }
  }
}
