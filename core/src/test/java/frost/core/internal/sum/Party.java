package frost.core.internal.sum;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.function.BiFunction;

/** Agents that share a sum without a network, each on a thread of its own. */
public final class Party {
  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task);
            thread.setDaemon(true);
            return thread;
          });

  private Party() {}

  /** What each agent returns, given its ID and the sum. */
  public static <T> List<T> of(int agents, BiFunction<Integer, Sum, T> work) {
    long[][] terms = new long[agents][];
    long[][] total = new long[1][];
    Phaser meeting =
        new Phaser(agents) {
          @Override
          protected boolean onAdvance(int phase, int parties) {
            total[0] = new long[terms[0].length];
            for (long[] term : terms) Field.add(total[0], term);
            return false;
          }
        };
    List<CompletableFuture<T>> results = new ArrayList<>();
    for (int i = 0; i < agents; i++) {
      int id = i;
      Sum sum =
          new ExactSum(
              term -> {
                terms[id] = term;
                int phase = meeting.getPhase();
                if ((meeting.arriveAndAwaitAdvance() & Integer.MAX_VALUE)
                    == (phase & Integer.MAX_VALUE))
                  throw new IllegalStateException("another agent has left");
                return total[0];
              },
              id,
              agents);
      results.add(
          CompletableFuture.supplyAsync(
              () -> {
                try {
                  return work.apply(id, sum);
                } finally {
                  meeting.forceTermination();
                }
              },
              THREADS));
    }
    RuntimeException failure = null;
    for (CompletableFuture<T> result : results) {
      try {
        result.join();
      } catch (CompletionException e) {
        if (failure == null || "another agent has left".equals(failure.getMessage()))
          failure = e.getCause() instanceof RuntimeException cause ? cause : e;
      }
    }
    if (failure != null) throw failure;
    return results.stream().map(CompletableFuture::join).toList();
  }
}
