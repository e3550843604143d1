package frost.agent.internal.cores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class CoroutineTest {
  private final AtomicInteger turns = new AtomicInteger();
  private final Coroutine coroutine = new Coroutine(this::failInTheThirdTurn);

  private void failInTheThirdTurn() {
    while (turns.incrementAndGet() < 3) coroutine.suspend();
    throw new OutOfMemoryError("third");
  }

  /** The turns that had begun when it called back. */
  private int turn() throws Exception {
    CompletableFuture<Integer> paused = new CompletableFuture<>();
    coroutine.resume(() -> paused.complete(turns.get()));
    return paused.get(1, TimeUnit.MINUTES);
  }

  @AfterEach
  void endTheThread() {
    coroutine.close();
  }

  @Test
  void itCallsBackAtEachPauseAndAtAFailure() throws Exception {
    assertThat(turn()).isEqualTo(1);
    coroutine.checkAlive();
    coroutine.resume();
    assertThat(turn()).isEqualTo(3);
    assertThatThrownBy(coroutine::checkAlive).isInstanceOf(OutOfMemoryError.class);
  }

  @Test
  void aClosedOneCallsBackWithoutRunning() throws Exception {
    coroutine.resume();
    coroutine.close();
    assertThat(turn()).isEqualTo(1);
    assertThatThrownBy(coroutine::resume).isInstanceOf(CancellationException.class);
  }
}
