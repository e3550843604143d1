package frost.agent.exchange;

/** How a frame of doubles is cut: evenly, so the cut follows from two numbers in the header. */
final class Fragments {
  private Fragments() {}

  static int count(int values, int mostPerFragment) {
    return Math.max(1, ceilDiv(values, mostPerFragment));
  }

  static int start(int fragment, int fragments, int values) {
    return (int) Math.min(values, (long) fragment * ceilDiv(values, fragments));
  }

  static int length(int fragment, int fragments, int values) {
    return start(fragment + 1, fragments, values) - start(fragment, fragments, values);
  }

  /** Whether the header describes a fragment of this many bytes, in a frame within the bound. */
  static boolean isValid(Header header, int bodyBytes, int longestFrame) {
    return header.values >= 0
        && header.values <= longestFrame
        && header.fragments >= 1
        && header.fragments <= Math.max(1, header.values)
        && header.fragment >= 0
        && header.fragment < header.fragments
        && bodyBytes
            == (long) Double.BYTES * length(header.fragment, header.fragments, header.values);
  }

  private static int ceilDiv(int a, int b) {
    return -Math.floorDiv(-a, b);
  }
}
