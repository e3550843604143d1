package frost.agent;

import static java.util.Objects.requireNonNull;

import frost.proto.v1.FromAgent;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** What the process lends to each of its jobs: its settings, its driver, a voice and a worker. */
interface AgentProcess {
  AgentSettings settings();

  AgentEffects effects();

  void tell(FromAgent.Builder message);

  /**
   * Tells what the next such message will outdate, and so leaves it out if the stream is backed up.
   */
  void mention(FromAgent.Builder message);

  /** The agents are getting on, so the coordinator's absence is no reason to give up. */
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
