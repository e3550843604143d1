package frost.agent.internal.sum;

import frost.core.internal.sum.Field;
import frost.core.internal.sum.PassPlan;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The first pass on a graph with an anchor, which carries y alone. Each agent passes on by how many
 * shortest paths it has just heard of each other one. The anchor's counts are then copied to all.
 */
final class PathCount {
  /** Each entry of a frame is an ID or a number of hops, and then a count in the field. */
  private static final int ENTRY = 3;

  private final int id;
  private final PassPlan plan;
  private final int[] senders;

  /** From each agent to this one; after the gathering, to the anchor. */
  private final int[] hops;

  private final long[] paths;
  private long[] frame;
  private int round;
  private int parent = -1;

  PathCount(int id, int agents, int[] senders, PassPlan plan) {
    this.id = id;
    this.senders = senders;
    this.plan = plan;
    hops = new int[agents];
    Arrays.fill(hops, Integer.MAX_VALUE);
    hops[id] = 0;
    paths = new long[2 * agents];
    paths[2 * id] = 1;
    frame = new long[] {id, 1, 0};
  }

  boolean isDone() {
    return round == plan.rounds();
  }

  /** Empty in a round in which the agent has nothing to say. */
  long[] frame() {
    return frame;
  }

  /** Takes each sender's frame of this round. */
  void hear(IntFunction<long[]> heard) {
    frame = new long[0];
    if (++round <= plan.gatherRounds()) {
      for (int sender : senders) count(heard.apply(sender));
      if (round < plan.gatherRounds())
        frame =
            entries(
                IntStream.range(0, hops.length).filter(s -> hops[s] == round).toArray(), s -> s);
      else if (id == plan.anchor())
        frame = entries(IntStream.range(0, hops.length).toArray(), s -> hops[s]);
      return;
    }
    for (int k = 0; k < senders.length && parent < 0 && id != plan.anchor(); k++) {
      frame = heard.apply(senders[k]);
      if (frame.length == 0) continue;
      parent = senders[k];
      Arrays.setAll(hops, s -> (int) frame[ENTRY * s]);
      System.arraycopy(frame, ENTRY * id + 1, paths, 2 * id, 2);
    }
  }

  /** The paper's 1 / y[i]: the anchor gets this agent's term once by each shortest path. */
  BigInteger share() {
    return Field.get(paths, 2 * id).modInverse(Field.PRIME);
  }

  /** The senders that are one hop farther from the anchor. */
  int[] farther() {
    return Arrays.stream(senders).filter(sender -> hops[sender] == hops[id] + 1).toArray();
  }

  /** The sender from which the total comes soonest; none for the anchor. */
  int[] parent() {
    return parent < 0 ? new int[0] : new int[] {parent};
  }

  private void count(long[] heard) {
    for (int at = 0; at < heard.length; at += ENTRY) {
      int source = (int) heard[at];
      if (hops[source] < round) continue;
      hops[source] = round;
      Field.add(paths, 2 * source, heard[at + 1], heard[at + 2]);
    }
  }

  private long[] entries(int[] sources, IntUnaryOperator label) {
    long[] entries = new long[ENTRY * sources.length];
    for (int k = 0; k < sources.length; k++) {
      entries[ENTRY * k] = label.applyAsInt(sources[k]);
      System.arraycopy(paths, 2 * sources[k], entries, ENTRY * k + 1, 2);
    }
    return entries;
  }
}
