package frost.cli.job;

import frost.agent.net.TextFile;
import frost.core.graph.Topology;
import java.nio.file.Path;

/** The value of {@code --topology}. */
public final class Topologies {
  private Topologies() {}

  /** A topology's name, or else a file of links. */
  public static Topology parse(String text) {
    return Topology.named(text)
        .orElseGet(
            () ->
                Topology.listed(
                    text,
                    TextFile.read(
                        Path.of(text),
                        "topology or file",
                        "Choose ring, exponential, complete, skewed or random:P, each also as"
                            + " undirected:NAME; heard; moving; or a file of FROM TO lines.")));
  }
}
