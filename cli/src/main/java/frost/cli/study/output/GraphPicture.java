package frost.cli.study.output;

import frost.core.graph.DirectedGraph;
import java.util.Map;

/**
 * Graphs side by side, given by their captions.
 *
 * @deprecated Only programs written against release 0.1.0 use it.
 */
@Deprecated
public final class GraphPicture {
  private GraphPicture() {}

  public static void save(Folder folder, String name, Map<String, DirectedGraph> graphs) {
    frost.study.output.GraphPicture.save(folder.unwrap(), name, graphs);
  }
}
