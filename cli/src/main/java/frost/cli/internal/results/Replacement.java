package frost.cli.internal.results;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import frost.proto.store.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;

/**
 * Puts one run's result files in the place of another's. All are written aside first, so a full
 * disk leaves the earlier set whole. What follows only renames and deletes.
 */
public final class Replacement {
  /** What the steps of a study give in place of a model. */
  private static final List<String> TABLES =
      List.of("describe.csv", "survival.csv", "calibration.csv");

  /** The summary comes last: once it is there, so is everything that it speaks of. */
  private static final List<String> NAMES =
      List.of(
          "model.json",
          "coefficients.csv",
          "describe.csv",
          "survival.csv",
          "calibration.csv",
          "limits.csv",
          "estimates.csv",
          "periods.csv",
          "trace.csv",
          "graph.txt",
          "report.html",
          "summary.json");

  /** What the loss of a set would cost, least first. */
  private enum Worth {
    NOTHING,
    UNCONVERGED_MODEL,
    TABLE,
    GOOD_MODEL
  }

  private final Path folder;
  private final Path draft;
  private final Path previous;

  public Replacement(Path folder) {
    this.folder = folder;
    draft = folder.resolve(".frost-draft");
    previous = folder.resolve("previous");
  }

  /** Takes the new files by name, and returns whether the earlier ones went to previous/. */
  public boolean put(Map<String, byte[]> files) throws IOException {
    if (!NAMES.containsAll(files.keySet()))
      throw new IllegalArgumentException("Not all are result files: " + files.keySet());
    try {
      clear(Files.createDirectories(draft));
      for (Map.Entry<String, byte[]> file : files.entrySet())
        AtomicFile.write(draft.resolve(file.getKey()), file.getValue());
      requireNoFolders(folder);
      boolean keep = mustKeepEarlier();
      if (keep) {
        requireNoFolders(Files.createDirectories(previous));
        move(folder, previous);
      }
      move(draft, folder);
      return keep;
    } finally {
      if (Files.isDirectory(draft)) clear(draft);
      // Fails, harmlessly, if a killed run has left a part of a file there.
      draft.toFile().delete();
    }
  }

  /** Only a good model takes a model's place for good, and nothing pushes a better set out. */
  private boolean mustKeepEarlier() {
    Worth earlier = worth(folder);
    return earlier != Worth.NOTHING
        && (worth(draft) != Worth.GOOD_MODEL || earlier == Worth.TABLE)
        && earlier.compareTo(worth(previous)) >= 0;
  }

  private static Worth worth(Path set) {
    Path model = set.resolve("model.json");
    if (Files.exists(model))
      return isUnconverged(model) ? Worth.UNCONVERGED_MODEL : Worth.GOOD_MODEL;
    return TABLES.stream().map(set::resolve).anyMatch(Files::exists) ? Worth.TABLE : Worth.NOTHING;
  }

  /** Reads no further than the field, as a model may be huge. A file in doubt counts as good. */
  private static boolean isUnconverged(Path model) {
    try (JsonParser json = new JsonFactory().createParser(model.toFile())) {
      json.nextToken();
      for (String field; (field = json.nextFieldName()) != null; json.skipChildren()) {
        JsonToken value = json.nextToken();
        if (field.equals("converged")) return value == JsonToken.VALUE_FALSE;
      }
      return false;
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** Also removes the target's files that the set lacks, which would pass for its own. */
  private static void move(Path from, Path to) throws IOException {
    Files.deleteIfExists(to.resolve("summary.json"));
    for (String name : NAMES) {
      if (Files.exists(from.resolve(name), LinkOption.NOFOLLOW_LINKS))
        Files.move(from.resolve(name), to.resolve(name), StandardCopyOption.ATOMIC_MOVE);
      else Files.deleteIfExists(to.resolve(name));
    }
  }

  private static void requireNoFolders(Path set) throws IOException {
    for (String name : NAMES) {
      if (Files.isDirectory(set.resolve(name), LinkOption.NOFOLLOW_LINKS))
        throw new IOException(set.resolve(name) + " is a folder");
    }
  }

  private static void clear(Path set) throws IOException {
    for (String name : NAMES) Files.deleteIfExists(set.resolve(name));
  }
}
