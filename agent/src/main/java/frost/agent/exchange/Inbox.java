package frost.agent.exchange;

import frost.agent.exchange.Counters.Counter;
import java.nio.DoubleBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** One in-neighbour's frames, for the awaited round and a bounded number after it. */
final class Inbox {
  private final @Nullable Reassembly[] slots;
  private final Deque<Reassembly> spare = new ArrayDeque<>();
  private final int longestFrame;
  private final Counters counters;
  private long round;

  Inbox(int window, int longestFrame, Counters counters) {
    this.slots = new Reassembly[window];
    this.longestFrame = longestFrame;
    this.counters = counters;
  }

  /** Whether the fragment was new and is kept. */
  boolean add(Header header, DoubleBuffer content, int bodyBytes) {
    if (!Fragments.isValid(header, bodyBytes, longestFrame)) return drop(Counter.DROPPED_MALFORMED);
    if (header.round < round) return drop(Counter.DROPPED_DUPLICATE);
    if (isBeyond(header.round)) return drop(Counter.DROPPED_TOO_EARLY);
    int at = (int) (header.round % slots.length);
    Reassembly frame = slots[at];
    if (frame == null) {
      frame = spare.isEmpty() ? new Reassembly() : spare.pop();
      frame.reset(header.values, header.fragments);
      slots[at] = frame;
    }
    if (!frame.isCutLike(header)) return drop(Counter.DROPPED_MALFORMED);
    return frame.add(header.fragment, content) || drop(Counter.DROPPED_DUPLICATE);
  }

  /** As much of the awaited frame as has come, or null if nothing has. */
  @Nullable Reassembly awaited() {
    return slots[(int) (round % slots.length)];
  }

  boolean isBeyond(long later) {
    return later - round >= slots.length;
  }

  boolean isComplete() {
    Reassembly frame = awaited();
    return frame != null && frame.isComplete();
  }

  /** Gives up the awaited frame, whole or not, and awaits the next. */
  void advance() {
    Reassembly frame = awaited();
    if (frame != null) spare.push(frame);
    slots[(int) (round++ % slots.length)] = null;
  }

  private boolean drop(Counter reason) {
    counters.add(reason);
    return false;
  }
}
