package frost.cli.log;

import java.time.Instant;
import org.slf4j.LoggerFactory;

/** How this process speaks on standard error. */
public final class Log {
  /** Returns to the start of the line, and clears the progress shown there. */
  private static final String CLEAR_LINE = "\r\u001b[K";

  private static volatile boolean json;
  private static volatile boolean timed;

  private Log() {}

  /** Begins a command's log, which has no times unless it asks for them. */
  public static void useJson(boolean wanted) {
    json = wanted;
    timed = false;
  }

  /** For a server, whose log is read long afterwards. */
  public static void useTimes() {
    timed = true;
  }

  public static boolean isJson() {
    return json;
  }

  /** Whether a line can be rewritten in place. The launcher finds out, as Java cannot. */
  public static boolean isTerminal() {
    return !json && Boolean.getBoolean("frost.terminal");
  }

  /** gRPC logs each stranger's failed handshake with a stack trace. */
  public static void quietenLibraries() {
    java.util.logging.Logger.getLogger("").setLevel(java.util.logging.Level.SEVERE);
  }

  /** The one message with which a command gives up. */
  public static void error(String message) {
    if (json) {
      LoggerFactory.getLogger("frost").error("{}", message);
    } else {
      System.err.println(line("frost: " + message));
    }
  }

  /** Replaces the terminal's last line. */
  public static void rewrite(String text) {
    // With wrapping off, a line longer than the terminal cannot leave a trail.
    System.err.print(CLEAR_LINE + "\u001b[?7l" + inert(text).replace('\n', ' ') + "\u001b[?7h");
    System.err.flush();
  }

  /** The text without control characters, by which users' text could command a terminal. */
  public static String inert(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\n]]", "?");
  }

  /** What a line of the text log begins with. */
  static String time(long epochMillis) {
    return timed ? Instant.ofEpochSecond(epochMillis / 1_000) + " " : "";
  }

  static String line(String text) {
    return (isTerminal() ? CLEAR_LINE : "") + inert(text);
  }
}
