package frost.agent.exchange;

import java.nio.DoubleBuffer;
import java.util.BitSet;

/** One frame being put together from fragments in any order. It is reused for frame after frame. */
final class Reassembly {
  private final BitSet present = new BitSet();
  private double[] frame = {};
  private int values;
  private int fragments;
  private int missing;

  void reset(int values, int fragments) {
    this.values = values;
    this.fragments = fragments;
    missing = fragments;
    present.clear();
    if (frame.length < values) frame = new double[values];
  }

  boolean isCutLike(Header header) {
    return header.values == values && header.fragments == fragments;
  }

  /** Whether the fragment was new. */
  boolean add(int fragment, DoubleBuffer content) {
    if (present.get(fragment)) return false;
    content.get(
        0,
        frame,
        Fragments.start(fragment, fragments, values),
        Fragments.length(fragment, fragments, values));
    present.set(fragment);
    missing--;
    return true;
  }

  boolean isComplete() {
    return missing == 0;
  }

  int firstMissing() {
    return present.nextClearBit(0);
  }

  /** The first {@code most} gaps among {@code span} fragments, counted from the first gap. */
  BitSet missing(int span, int most) {
    int count = Math.min(span, fragments - firstMissing());
    BitSet gaps = present.get(firstMissing(), firstMissing() + count);
    gaps.flip(0, count);
    gaps.stream().skip(most).findFirst().ifPresent(surplus -> gaps.clear(surplus, count));
    return gaps;
  }

  int values() {
    return values;
  }

  /** The frame, in the first {@link #values} entries. */
  double[] frame() {
    return frame;
  }
}
