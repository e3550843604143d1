package frost.study.output;

import frost.core.BadInputException;
import frost.core.graph.DirectedGraph;
import frost.core.graph.Topology;
import frost.data.output.CsvOutput;
import frost.proto.store.AtomicFile;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.jspecify.annotations.Nullable;

/** Where a study's files go. Each is replaced atomically. */
public final class StudyFolder {
  /** Renders the bytes of a file. */
  interface Drawing {
    byte[] render() throws IOException;
  }

  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT);

  private final Path path;
  private final PrintWriter warnings;
  private boolean canDraw = true;

  private StudyFolder(Path path, PrintWriter warnings) {
    this.path = path;
    this.warnings = warnings;
  }

  /** The given folder, or else a new one named for the command. Call it before the long work. */
  public static StudyFolder create(@Nullable Path given, String command, PrintWriter warnings) {
    Path parent = given == null ? Path.of("frost-out") : given;
    try {
      if (!Files.isDirectory(parent)) Files.createDirectories(parent);
      if (!Files.isWritable(parent)) throw new AccessDeniedException(parent.toString());
      return new StudyFolder(given == null ? createNew(parent, command) : given, warnings);
    } catch (IOException e) {
      throw unwritable(parent, e);
    }
  }

  private static Path createNew(Path parent, String command) throws IOException {
    String now = LocalDateTime.now(ZoneId.systemDefault()).format(STAMP);
    return Files.createDirectory(
        parent.resolve(now + "-" + command + "-" + ProcessHandle.current().pid()));
  }

  public Path path() {
    return path;
  }

  public void text(String name, String text) {
    write(name, text.getBytes(StandardCharsets.UTF_8));
  }

  /** The links by ID, in a file that {@code --topology} reads. */
  public void graph(String name, DirectedGraph graph) {
    List<String> ids = IntStream.range(0, graph.size()).mapToObj(Integer::toString).toList();
    text(name + ".txt", Topology.format(graph, ids));
  }

  /** Writes the header, then whatever rows are added. */
  public void csv(String name, List<String> header, Consumer<CsvOutput> rows) {
    text(name, CsvOutput.written(csv -> rows.accept(csv.row(header))));
  }

  /** A runtime without fonts or graphics costs the pictures, but not the numbers. */
  void picture(String name, Drawing drawing) {
    if (!canDraw) return;
    System.setProperty("java.awt.headless", "true");
    try {
      write(name, drawing.render());
    } catch (IOException e) {
      throw unwritable(path.resolve(name), e);
    } catch (LinkageError | InternalError e) {
      canDraw = false;
      warnings.println(
          "Warning: this Java cannot draw, so there are no pictures; the other files are complete."
              + " Install fontconfig and a font such as DejaVu. ("
              + e
              + ")");
      warnings.flush();
    }
  }

  static byte[] png(BufferedImage image) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ImageIO.setUseCache(false);
    ImageIO.write(image, "png", out);
    return out.toByteArray();
  }

  private void write(String name, byte[] content) {
    try {
      AtomicFile.write(path.resolve(name), content);
    } catch (IOException e) {
      throw unwritable(path.resolve(name), e);
    }
  }

  private static BadInputException unwritable(Path path, IOException cause) {
    String why =
        cause instanceof FileAlreadyExistsException
            ? "a file is in the way"
            : cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
    return new BadInputException(
        "Cannot write to " + path + " (" + why + "). Give --out a folder that you can write to.");
  }
}
