package frost.cli.job;

import frost.core.BadInputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The folder for a run's results, held against a second run for as long as it is open. */
public final class OutFolder implements AutoCloseable {
  private static final String LOCK = ".frost-lock";

  private final Path path;
  private final boolean created;
  private final FileChannel lock;

  /** Null asks for a new folder under {@code frost-out}. */
  public OutFolder(@Nullable Path wanted) {
    Path folder = wanted == null ? Path.of("frost-out") : wanted;
    try {
      created = wanted == null || !Files.exists(folder);
      if (!Files.isDirectory(folder)) Files.createDirectories(folder);
      path = wanted == null ? createNew(folder) : folder;
      lock =
          FileChannel.open(path.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot write in "
              + folder
              + " ("
              + cause(e)
              + "). Give --out a folder that you may write in.");
    }
    if (isHeld())
      throw new BadInputException(
          "Another run is writing to " + path + ". Give each run its own --out.");
  }

  /** Java's message for these two is the bare path. */
  static String cause(IOException e) {
    if (e instanceof FileAlreadyExistsException file) return file.getFile() + " is a file";
    return e instanceof AccessDeniedException
        ? "permission denied"
        : String.valueOf(e.getMessage());
  }

  public Path path() {
    return path;
  }

  /** Where a coordinator keeps what it needs to resume. */
  public Path checkpoint() {
    return path.resolve("coordinator.checkpoint");
  }

  /** Leaves no empty folder behind. */
  @Override
  public void close() {
    try (lock) {
      Files.deleteIfExists(path.resolve(LOCK));
      if (created) path.toFile().delete();
    } catch (IOException e) {
      LoggerFactory.getLogger(OutFolder.class).debug("Cannot release {}", path, e);
    }
  }

  private boolean isHeld() {
    try {
      return lock.tryLock() == null;
    } catch (IOException noLocksOnThisFileSystem) {
      return false;
    }
  }

  private static Path createNew(Path parent) throws IOException {
    String stamp =
        LocalDateTime.now(ZoneId.systemDefault())
            .format(DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT));
    for (int attempt = 1; ; attempt++) {
      try {
        return Files.createDirectory(parent.resolve(attempt == 1 ? stamp : stamp + "-" + attempt));
      } catch (FileAlreadyExistsException e) {
        if (attempt == 1_000) throw e;
      }
    }
  }
}
