package frost.core.internal.sharing;

import frost.core.internal.sum.ExactSum;
import frost.core.internal.sum.Field;
import frost.core.internal.sum.Sum;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/** Runs one function for each agent, in threads of their own, on a sum that they share. */
final class Team {
  final AtomicInteger sums = new AtomicInteger();

  <T> List<T> run(int agents, BiFunction<Integer, Sum, T> agent) {
    long[][] terms = new long[agents][];
    long[][] total = new long[1][];
    CyclicBarrier barrier =
        new CyclicBarrier(
            agents,
            () -> {
              sums.incrementAndGet();
              total[0] = new long[terms[0].length];
              for (long[] term : terms) Field.add(total[0], term);
            });
    ExecutorService threads = Executors.newFixedThreadPool(agents);
    try {
      List<CompletableFuture<T>> results = new ArrayList<>();
      for (int k = 0; k < agents; k++) {
        int id = k;
        UnaryOperator<long[]> field =
            term -> {
              terms[id] = term;
              try {
                barrier.await(60, TimeUnit.SECONDS);
              } catch (InterruptedException | BrokenBarrierException | TimeoutException e) {
                throw new IllegalStateException(e);
              }
              return total[0].clone();
            };
        results.add(
            CompletableFuture.supplyAsync(
                () -> agent.apply(id, new ExactSum(field, id, agents)), threads));
      }
      // One agent's failure must not leave the others waiting for its term.
      CompletableFuture.anyOf(results.toArray(CompletableFuture[]::new)).join();
      return results.stream().map(CompletableFuture::join).toList();
    } finally {
      threads.shutdownNow();
    }
  }
}
