package frost.agent;

import static java.util.Objects.requireNonNull;

import frost.proto.v1.FromAgent;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/**
 * What a job needs of the agent's process: settings, the stream to the coordinator, and a worker.
 */
interface AgentProcess {
  AgentSettings settings();

  AgentEffects effects();

  void tell(FromAgent.Builder message);

  /**
   * Sends a message that the next of its kind replaces. It is dropped if the stream is backed up.
   */
  void mention(FromAgent.Builder message);

  /** A sum has ended. While sums do, the agent keeps waiting for an absent coordinator. */
  void progressed();

  /**
   * Something for the log and the coordinator, as the rest of a sentence. Any thread may call it.
   */
  void notice(String predicate);

  void schedule(Work work);

  /** Computes off the event loop. The sequel gets the result and the time, back on the loop. */
  default <T> void compute(Supplier<T> computation, BiConsumer<T, Long> sequel) {
    AtomicReference<T> result = new AtomicReference<>();
    schedule(
        new Work(
            false,
            () -> result.set(computation.get()),
            now -> sequel.accept(requireNonNull(result.get()), now)));
  }
}
