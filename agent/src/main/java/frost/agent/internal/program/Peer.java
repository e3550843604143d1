package frost.agent.internal.program;

import frost.core.BadInputException;
import java.util.function.Supplier;

/** Whoever speaks the line protocol for one cost. */
interface Peer extends AutoCloseable {
  /** Carries on a conversation, within which alone lines are written and read. */
  <T> T inTime(Supplier<T> conversation);

  /** The line goes out when the next is read, at the latest. */
  void write(String line);

  /** The next line; {@code wanted} says what is awaited, for a message. */
  String read(String wanted, long mostBytes);

  /** Sends a last line, which has no reply. */
  void dismissWith(String line);

  /** Gives up on it, for a reason that completes a sentence about it. */
  BadInputException fail(String reason);

  default BadInputException stray(String line, String wanted) {
    return fail("gave " + Program.quote(line) + " where " + wanted + " was due.");
  }

  /** What it prints from now on is shown, however much it printed before. */
  default void logAfresh() {}

  @Override
  default void close() {}
}
