package frost.coordinator.internal.network;

import frost.core.graph.Link;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Who hears whom at all, whatever the topology. For each agent by ID, it holds those whom it hears.
 */
public record Earshot(List<BitSet> hears) {
  public boolean carries(Link link) {
    return hears.get(link.to()).get(link.from());
  }

  public int links() {
    return hears.stream().mapToInt(BitSet::cardinality).sum();
  }

  boolean isDeaf(int agent) {
    return hears.get(agent).isEmpty();
  }

  boolean isMute(int agent) {
    return hears.stream().noneMatch(heard -> heard.get(agent));
  }

  /**
   * The agents outside the largest group in which each can reach each. There are none if no two
   * reach each other, since the fault then lies with the network and not with some of them.
   */
  public List<Integer> cutOff() {
    int agents = hears.size();
    List<BitSet> heardBy = new ArrayList<>();
    for (int from = 0; from < agents; from++) heardBy.add(new BitSet());
    for (int to = 0; to < agents; to++) {
      for (int from = hears.get(to).nextSetBit(0);
          from >= 0;
          from = hears.get(to).nextSetBit(from + 1)) heardBy.get(from).set(to);
    }
    BitSet grouped = new BitSet();
    BitSet largest = new BitSet();
    for (int agent = 0; agent < agents; agent = grouped.nextClearBit(agent)) {
      BitSet group = reach(agent, hears);
      group.and(reach(agent, heardBy));
      grouped.or(group);
      if (group.cardinality() > largest.cardinality()) largest = group;
    }
    BitSet kept = largest;
    return kept.cardinality() < 2
        ? List.of()
        : IntStream.range(0, agents).filter(agent -> !kept.get(agent)).boxed().toList();
  }

  private static BitSet reach(int start, List<BitSet> next) {
    BitSet reached = new BitSet();
    BitSet open = new BitSet();
    for (int agent = start; agent >= 0; agent = open.nextSetBit(0)) {
      reached.set(agent);
      open.or(next.get(agent));
      open.andNot(reached);
    }
    return reached;
  }
}
