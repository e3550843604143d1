package frost.agent.internal.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import frost.core.BadInputException;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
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
  static final ThreadFactory THREADS = new DefaultThreadFactory("frost-program", true);
  private static final ScheduledExecutorService WATCHER =
      Executors.newSingleThreadScheduledExecutor(THREADS);

  /** What a pipe holds on Linux. */
  static final int PIPE_BYTES = 1 << 16;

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
  private final Pipes pipes;
  private final Future<?> watch;
  private final StringBuilder unsent = new StringBuilder();
  private final ByteBuffer unread = ByteBuffer.allocate(PIPE_BYTES).flip();
  private final AtomicReference<@Nullable String> fault = new AtomicReference<>();
  private final ByteArrayOutputStream unfinished = new ByteArrayOutputStream();
  private volatile String awaited = "its answer";
  private volatile boolean late;

  /** When the wait began that is under way, if one is. */
  private volatile @Nullable Long waitsSince;

  private volatile long aliveAt = System.nanoTime();

  Program(String command, Path data, Duration timeout) {
    title = "The program of --objective-command (" + command.strip() + ")";
    this.timeout = timeout;
    try {
      group = new ProcessGroup(command, data);
    } catch (IOException e) {
      throw new BadInputException(title + " cannot start: " + e.getMessage() + ". It needs sh.");
    }
    pipes = group.pipes();
    lastWords = new LastWords(String.valueOf(data.getFileName()), group.process().getErrorStream());
    lastWords.follow();
    watch =
        WATCHER.scheduleWithFixedDelay(this::look, LOOK_MILLIS, LOOK_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** Carries on a conversation that the program must complete within the timeout. */
  @Override
  public <T> T inTime(Supplier<T> conversation) {
    if (fault.get() != null) throw failure();
    waitsSince = System.nanoTime();
    try {
      return conversation.get();
    } finally {
      waitsSince = null;
    }
  }

  /** Ends a wait for a program that is too slow, or that has ended and left its pipes open. */
  private void look() {
    long now = System.nanoTime();
    Long since = waitsSince;
    if (group.process().isAlive()) {
      aliveAt = now;
      if (since == null || now - since <= timeout.toNanos()) return;
      late = true;
      group.kill();
    } else if (since != null && Math.min(now - aliveAt, now - since) > 1_000_000 * DRAIN_MILLIS) {
      shut(pipes.input());
      shut(pipes.output());
    }
  }

  /** Sends a last line, and lets the program go on until it ends or the timeout has passed. */
  @Override
  public void dismissWith(String line) {
    if (fault.get() != null) return;
    logAfresh();
    Runnable telling =
        () -> {
          send(line + "\n");
          shut(pipes.input());
        };
    THREADS.newThread(telling).start();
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
    unsent.append(line).append('\n');
  }

  private void send(String lines) {
    try {
      ByteBuffer bytes = ByteBuffer.wrap(lines.getBytes(UTF_8));
      while (bytes.hasRemaining()) pipes.input().write(bytes);
    } catch (IOException gone) {
      // Reading tells why, as the program may have left a refusal before it ended.
    }
  }

  @Override
  public String read(String wanted, long mostBytes) {
    awaited = wanted;
    send(unsent.toString());
    unsent.setLength(0);
    unfinished.reset();
    for (boolean whole = false; !whole; ) {
      if (!unread.hasRemaining()) readMore();
      byte[] bytes = unread.array();
      int end = unread.position();
      while (end < unread.limit() && bytes[end] != '\n') end++;
      unfinished.write(bytes, unread.position(), end - unread.position());
      if (unfinished.size() > mostBytes) throw stray(unfinished.toString(UTF_8), wanted);
      whole = end < unread.limit();
      unread.position(whole ? end + 1 : end);
    }
    String line = unfinished.toString(UTF_8);
    unfinished.reset();
    return line.strip();
  }

  private void readMore() {
    try {
      if (pipes.output().read(unread.clear()) < 0) throw ended();
    } catch (IOException closed) {
      throw Thread.currentThread().isInterrupted()
          ? fail("was ended, as its agent is stopping.")
          : ended();
    } finally {
      unread.flip();
    }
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

  /** The end of its input asks it to stop. It may be called from any thread. */
  @Override
  public void close() {
    watch.cancel(false);
    shut(pipes.input());
    group.end();
    shut(pipes.output());
  }

  static void shut(Channel pipe) {
    try {
      pipe.close();
    } catch (IOException gone) {
      // Nobody is left at its other end.
    }
  }
}
