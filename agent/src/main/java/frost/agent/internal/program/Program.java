package frost.agent.internal.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import frost.core.BadInputException;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A running program that exchanges lines. Whatever goes wrong ends it, and becomes a {@link
 * BadInputException} that quotes it.
 */
final class Program implements Peer {
  private static final Logger LOG = LoggerFactory.getLogger(Program.class);
  private static final ExecutorService TALKERS =
      Executors.newCachedThreadPool(new DefaultThreadFactory("frost-program", true));

  /** How soon the end of a program is noticed if its output stays open. */
  private static final long LOOK_MILLIS = 50;

  /** A program that has ended has only a pipe's worth left to read. */
  private static final long DRAIN_MILLIS = 1_000;

  private static final int QUOTED_CHARS = 200;

  /** Whatever a program prints may quote the site's data. */
  private static final String SHAREABLE =
      "The program of its --objective-command failed. That agent's own log has the details.";

  private final String title;
  private final Duration timeout;
  private final ProcessGroup group;
  private final LastWords lastWords;
  private final InputStream answers;
  private final OutputStream requests;
  private final AtomicReference<@Nullable String> fault = new AtomicReference<>();
  private final ByteArrayOutputStream unfinished = new ByteArrayOutputStream();
  private volatile String awaited = "its answer";
  private volatile boolean late;

  Program(String command, Path data, Duration timeout) {
    title = "The program of --objective-command (" + command.strip() + ")";
    this.timeout = timeout;
    try {
      group = new ProcessGroup(command, data);
    } catch (IOException e) {
      throw new BadInputException(title + " cannot start: " + e.getMessage() + ". It needs sh.");
    }
    answers = group.process().getInputStream();
    requests = group.process().getOutputStream();
    lastWords = new LastWords(String.valueOf(data.getFileName()), group.process().getErrorStream());
    lastWords.follow();
  }

  /**
   * Carries on a conversation that the program must complete within the timeout. That runs on
   * another thread, as a helper that the program has detached can keep a pipe open for ever.
   */
  @Override
  public <T> T inTime(Supplier<T> conversation) {
    if (fault.get() != null) throw failure();
    Future<T> talk = TALKERS.submit(conversation::get);
    long start = System.nanoTime();
    try {
      while (true) {
        boolean alive = group.process().isAlive();
        try {
          return talk.get(alive ? LOOK_MILLIS : DRAIN_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException silent) {
          if (!alive) throw ended();
          if (System.nanoTime() - start > timeout.toNanos()) giveUp();
        }
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException failure) throw failure;
      if (e.getCause() instanceof Error error) throw error;
      throw new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw fail("was ended, as its agent is stopping.");
    }
  }

  /** Sends a last line, and lets the program go on until it ends or the timeout has passed. */
  @Override
  public void dismissWith(String line) {
    if (fault.get() != null) return;
    logAfresh();
    TALKERS.execute(
        () -> {
          write(line);
          closeRequests();
        });
    Process process = group.process();
    try {
      if (!process.waitFor(timeout.toNanos(), TimeUnit.NANOSECONDS))
        LOG.warn(
            "{} is ended, {} s after it was told the answer. If it needs longer, give a longer"
                + " --objective-timeout.",
            title,
            timeout.toMillis() / 1e3);
      else if (process.exitValue() != 0)
        LOG.warn("{} was told the answer, and ended with status {}.", title, process.exitValue());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    close();
    lastWords.awaitEnd(DRAIN_MILLIS);
  }

  @Override
  public void logAfresh() {
    lastWords.logAfresh();
  }

  @Override
  public void write(String line) {
    try {
      requests.write((line + "\n").getBytes(UTF_8));
      requests.flush();
    } catch (IOException gone) {
      // Reading tells why, as the program may have left a refusal before it ended.
    }
  }

  @Override
  public String read(String wanted, long mostBytes) {
    awaited = wanted;
    unfinished.reset();
    try {
      for (int next = answers.read(); next != '\n'; next = answers.read()) {
        if (next < 0) throw ended();
        if (unfinished.size() >= mostBytes) throw stray(unfinished.toString(UTF_8), wanted);
        unfinished.write(next);
      }
    } catch (IOException closed) {
      throw ended();
    }
    String line = unfinished.toString(UTF_8);
    unfinished.reset();
    return line.strip();
  }

  @Override
  public BadInputException stray(String line, String wanted) {
    return fail(
        "printed "
            + quote(line)
            + " where "
            + wanted
            + " was due. Its standard output is for answers alone, so print all else to standard"
            + " error.");
  }

  /** Ends the program, for a reason that completes a sentence about it. The first reason stands. */
  @Override
  public BadInputException fail(String reason) {
    fault.compareAndSet(null, reason);
    close();
    return failure();
  }

  private BadInputException failure() {
    lastWords.awaitEnd(DRAIN_MILLIS);
    return new BadInputException(title + " " + fault.get() + lastWords.quote(), SHAREABLE);
  }

  static String quote(String text) {
    return "'"
        + (text.length() > QUOTED_CHARS ? text.substring(0, QUOTED_CHARS) + "..." : text)
        + "'";
  }

  private BadInputException ended() {
    close();
    String wanted = awaited;
    String part = unfinished.toString(UTF_8);
    String rest = part.isBlank() ? "" : " It had printed " + quote(part) + " without a line end.";
    if (late)
      return fail(
          "did not give "
              + wanted
              + " within "
              + timeout.toMillis() / 1e3
              + " s, and was ended. Have it flush its output after each line, or if it is only"
              + " slow, give a longer --objective-timeout."
              + rest);
    String status = group.process().isAlive() ? "" : " with status " + group.process().exitValue();
    return fail("ended" + status + " before it gave " + wanted + "." + rest);
  }

  private void giveUp() {
    late = true;
    group.kill();
  }

  /** The end of its input asks it to stop. It may be called from any thread. */
  @Override
  public void close() {
    // Closing waits for a write that is stuck.
    TALKERS.execute(this::closeRequests);
    group.end();
  }

  private void closeRequests() {
    try {
      requests.close();
    } catch (IOException gone) {
      // It has stopped reading already.
    }
  }
}
