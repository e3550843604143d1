package frost.agent.internal.program;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.Pipe;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/**
 * A process with channels to its standard input and output. Closing a channel ends a wait on it.
 * The streams of {@link Process} lack that, and a helper that the process has detached can keep
 * them open for ever.
 */
record Pipes(Process process, WritableByteChannel input, ReadableByteChannel output) {
  /** Far longer than mkfifo takes on a busy machine. */
  private static final long MKFIFO_SECONDS = 10;

  /** Named pipes, made in a private folder within {@code scratch}, spare two threads. */
  static Pipes start(ProcessBuilder command, Path scratch) throws IOException {
    Path folder;
    try {
      folder = Files.createTempDirectory(scratch, "frost-pipes");
    } catch (IOException readOnly) {
      return copied(command.start());
    }
    Path in = folder.resolve("in");
    Path out = folder.resolve("out");
    try {
      return madeNamedPipes(in, out) ? named(command, in, out) : copied(command.start());
    } finally {
      for (Path made : new Path[] {in, out, folder}) Files.deleteIfExists(made);
    }
  }

  private static boolean madeNamedPipes(Path in, Path out) {
    try {
      Process mkfifo = new ProcessBuilder("mkfifo", in.toString(), out.toString()).start();
      return mkfifo.waitFor(MKFIFO_SECONDS, TimeUnit.SECONDS) && mkfifo.exitValue() == 0;
    } catch (IOException notInstalled) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  @SuppressWarnings("try") // Opening one end of a named pipe would wait if the other were shut.
  private static Pipes named(ProcessBuilder command, Path in, Path out) throws IOException {
    try (var bothEndsOfIn = FileChannel.open(in, READ, WRITE);
        var bothEndsOfOut = FileChannel.open(out, READ, WRITE)) {
      Process process = command.redirectInput(in.toFile()).redirectOutput(out.toFile()).start();
      return new Pipes(process, FileChannel.open(in, WRITE), FileChannel.open(out, READ));
    }
  }

  private static Pipes copied(Process process) throws IOException {
    Pipe in = Pipe.open();
    Pipe out = Pipe.open();
    copy(Channels.newInputStream(in.source()), process.getOutputStream());
    copy(process.getInputStream(), Channels.newOutputStream(out.sink()));
    return new Pipes(process, in.sink(), out.source());
  }

  private static void copy(InputStream from, OutputStream to) {
    Runnable copying =
        () -> {
          byte[] bytes = new byte[Program.PIPE_BYTES];
          try (from;
              to) {
            for (int count = from.read(bytes); count >= 0; count = from.read(bytes)) {
              to.write(bytes, 0, count);
              to.flush();
            }
          } catch (IOException closed) {
            // Whoever is at the other end finds it closed too.
          }
        };
    Program.THREADS.newThread(copying).start();
  }
}
