package frost.agent.exchange;

import java.util.BitSet;

/** Which of a sender's latest numbers have been seen. Older ones count as seen. */
final class ReplayWindow {
  static final int SIZE = 1024;

  private final BitSet seen = new BitSet(SIZE);
  private long highest = -1;

  boolean isFresh(long number) {
    return number > highest
        || (number >= 0 && highest - number < SIZE && !seen.get((int) (number % SIZE)));
  }

  long highest() {
    return highest;
  }

  /** Records a fresh number. */
  void add(long number) {
    if (number > highest) {
      for (long back = Math.min(SIZE, number - Math.max(highest, 0)) - 1; back > 0; back--)
        seen.clear((int) ((number - back) % SIZE));
      highest = number;
    }
    seen.set((int) (number % SIZE));
  }
}
