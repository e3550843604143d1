package frost.cli.study.output;

import frost.cli.data.Csv;
import frost.core.graph.DirectedGraph;
import frost.study.output.StudyFolder;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where a study's files go. Each is replaced atomically.
 *
 * @deprecated Only programs written against release 0.1.0 use it.
 */
@Deprecated
public final class Folder {
  private final StudyFolder folder;

  private Folder(StudyFolder folder) {
    this.folder = folder;
  }

  /** The given folder, or else a new one named for the command. */
  public static Folder create(@Nullable Path given, String command, PrintWriter warnings) {
    return new Folder(StudyFolder.create(given, command, warnings));
  }

  /** Internal: for the other faces. */
  public StudyFolder unwrap() {
    return folder;
  }

  public Path path() {
    return folder.path();
  }

  public void text(String name, String text) {
    folder.text(name, text);
  }

  public void graph(String name, DirectedGraph graph) {
    folder.graph(name, graph);
  }

  public void csv(String name, List<String> header, Consumer<Csv> rows) {
    StringWriter text = new StringWriter();
    try (Csv csv = Csv.to(text)) {
      header.forEach(csv::text);
      csv.endRow();
      rows.accept(csv);
    }
    text(name, text.toString());
  }
}
