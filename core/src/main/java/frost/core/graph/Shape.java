package frost.core.graph;

import frost.core.BadInputException;
import frost.core.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A generated topology. The prefix {@code undirected:} makes each of its links two-way. */
record Shape(String label, String kind, double share, boolean undirected) implements Topology {
  private static final String UNDIRECTED = "undirected:";
  private static final String RANDOM = "random:";

  /** Any link may work at some time, so it is built as the complete graph. */
  private static final String MOVING = "moving";

  static Optional<Topology> parse(String label) {
    boolean undirected = label.startsWith(UNDIRECTED);
    String kind = undirected ? label.substring(UNDIRECTED.length()) : label;
    if (Set.of("ring", "exponential", "complete", "skewed").contains(kind)
        || label.equals(MOVING)) {
      return Optional.of(new Shape(label, kind, 0, undirected));
    }
    if (!kind.startsWith(RANDOM)) return Optional.empty();
    double share =
        Numbers.parse(kind.substring(RANDOM.length()), "The share of edges in '" + label + "'");
    if (share <= 0 || share > 1) {
      throw new BadInputException(
          "The share of edges in '" + label + "' must be above 0 and at most 1, as in random:0.3.");
    }
    return Optional.of(new Shape(label, RANDOM, share, undirected));
  }

  @Override
  public boolean isMoving() {
    return kind.equals(MOVING);
  }

  @Override
  public DirectedGraph build(List<String> names, long seed) {
    int n = names.size();
    if (kind.equals(RANDOM)) return random(n, new Random(new SplittableRandom(seed).nextLong()));
    List<Link> links = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      for (int back = 1; back < n; back++) {
        int from = (i - back + n) % n;
        boolean hears =
            switch (kind) {
              case "ring" -> back == 1;
              case "skewed" -> back == 1 || from == 0;
              case "exponential" -> Integer.bitCount(back) == 1;
              default -> true;
            };
        if (hears) links.add(new Link(from, i));
      }
    }
    DirectedGraph graph = DirectedGraph.of(n, links);
    return undirected ? graph.undirected() : graph;
  }

  /** A cycle through all agents in random order, then random links up to the share. */
  private DirectedGraph random(int n, Random random) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, n).boxed().toList());
    Collections.shuffle(order, random);
    Set<Link> links = new HashSet<>();
    for (int i = 0; i < n; i++) add(links, order.get(i), order.get((i + 1) % n));
    while (links.size() < Math.round(share * n * (n - 1)))
      add(links, random.nextInt(n), random.nextInt(n));
    return DirectedGraph.of(n, links);
  }

  private void add(Set<Link> links, int from, int to) {
    if (from == to) return;
    links.add(new Link(from, to));
    if (undirected) links.add(new Link(to, from));
  }
}
