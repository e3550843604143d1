package frost.agent.internal.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Passes a program's standard error on to the log, and keeps its end for a message. */
final class LastWords {
  private static final Logger LOG = LoggerFactory.getLogger(LastWords.class);

  /** Enough for the end of a Python traceback. */
  private static final int LINES = 8;

  private static final int LINE_CHARS = 300;

  /** A program that prints in every round would otherwise bury the run's own messages. */
  private static final int MOST_LOGGED_LINES = 200;

  private final String source;
  private final Thread reader;
  private final Deque<String> lines = new ArrayDeque<>();
  private final StringBuilder unfinished = new StringBuilder();
  private long seen;

  LastWords(String source, InputStream errors) {
    this.source = source;
    reader = new Thread(() -> read(errors), "frost-program-errors");
    reader.setDaemon(true);
  }

  void follow() {
    reader.start();
  }

  synchronized void logAfresh() {
    seen = 0;
  }

  /** Waits for the end of the stream, which a helper of the program may keep open. */
  void awaitEnd(long millis) {
    try {
      reader.join(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    endLine();
  }

  /** For the end of a message; empty if the program said nothing. */
  synchronized String quote() {
    return lines.isEmpty() ? "" : " Its last words were:\n  " + String.join("\n  ", lines);
  }

  private void read(InputStream errors) {
    try (Reader in = new BufferedReader(new InputStreamReader(errors, UTF_8))) {
      for (int next = in.read(); next >= 0; next = in.read()) take((char) next);
    } catch (IOException closed) {
      // The program is gone, and what was read is all that there is.
    }
    endLine();
  }

  private synchronized void take(char next) {
    if (next == '\n' || next == '\r') endLine();
    else if (unfinished.length() < LINE_CHARS) unfinished.append(next);
  }

  private synchronized void endLine() {
    String text = unfinished.toString().stripTrailing();
    unfinished.setLength(0);
    if (text.isEmpty()) return;
    if (lines.size() == LINES) lines.removeFirst();
    lines.addLast(text);
    if (++seen <= MOST_LOGGED_LINES) LOG.info("[{}] {}", source, text);
    if (seen == MOST_LOGGED_LINES) LOG.info("[{}] Further lines are not shown.", source);
  }
}
