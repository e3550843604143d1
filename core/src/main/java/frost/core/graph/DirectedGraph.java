package frost.core.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Links among agents 0..n-1. Every agent also hears itself, which is not listed. */
public final class DirectedGraph {
  private final int[][] heard;

  private DirectedGraph(int[][] heard) {
    this.heard = heard;
  }

  /** Loops and repeated links are dropped. */
  public static DirectedGraph of(int agents, Collection<Link> links) {
    BitSet[] senders = new BitSet[agents];
    Arrays.setAll(senders, i -> new BitSet());
    for (Link link : links) {
      if (link.from() != link.to()) senders[link.to()].set(link.from());
    }
    int[][] heard = new int[agents][];
    Arrays.setAll(heard, i -> senders[i].stream().toArray());
    return new DirectedGraph(heard);
  }

  public int size() {
    return heard.length;
  }

  /** Whom the agent hears, ascending. */
  public int[] inNeighbours(int agent) {
    return heard[agent].clone();
  }

  public boolean has(int from, int to) {
    return Arrays.binarySearch(heard[to], from) >= 0;
  }

  /** How many others hear the agent. */
  public int outDegree(int agent) {
    return (int) IntStream.range(0, size()).filter(to -> has(agent, to)).count();
  }

  public List<Link> links() {
    List<Link> links = new ArrayList<>();
    for (int to = 0; to < size(); to++) {
      for (int from : heard[to]) links.add(new Link(from, to));
    }
    return links;
  }

  /** Only the links that pass the test. */
  public DirectedGraph filter(Predicate<Link> keep) {
    return of(size(), links().stream().filter(keep).toList());
  }

  /** With every link's reverse added. */
  public DirectedGraph undirected() {
    List<Link> both = links();
    for (Link link : links()) both.add(new Link(link.to(), link.from()));
    return of(size(), both);
  }

  /** A link whose reverse is missing, if there is one. */
  public Optional<Link> oneWayLink() {
    return links().stream().filter(link -> !has(link.to(), link.from())).findFirst();
  }

  /** A pair with no path from the first to the second; none if the graph is strongly connected. */
  public Optional<Link> unreachable() {
    int[] toFirst = hopsTo(0);
    int[] fromFirst =
        of(size(), links().stream().map(l -> new Link(l.to(), l.from())).toList()).hopsTo(0);
    for (int i = 0; i < size(); i++) {
      if (toFirst[i] < 0) return Optional.of(new Link(i, 0));
      if (fromFirst[i] < 0) return Optional.of(new Link(0, i));
    }
    return Optional.empty();
  }

  /** The longest of the shortest paths that exist. */
  public int diameter() {
    int longest = 0;
    for (int i = 0; i < size(); i++) {
      for (int hops : hopsTo(i)) longest = Math.max(longest, hops);
    }
    return longest;
  }

  /** Internal: each agent's distance to the target, or -1. */
  public int[] hopsTo(int target) {
    int[] hops = new int[size()];
    Arrays.fill(hops, -1);
    int[] queue = new int[size()];
    queue[0] = target;
    hops[target] = 0;
    for (int head = 0, tail = 1; head < tail && tail < size(); head++) {
      for (int from : heard[queue[head]]) {
        if (hops[from] < 0) {
          hops[from] = hops[queue[head]] + 1;
          queue[tail++] = from;
        }
      }
    }
    return hops;
  }
}
