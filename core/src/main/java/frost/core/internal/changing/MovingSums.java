package frost.core.internal.changing;

import frost.core.graph.DirectedGraph;
import frost.core.internal.sum.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * Counts the rounds of one sum after another on links that change. The agents combine what they
 * hear as they do under {@code --topology moving}. Only y is sent, as it alone decides when an
 * agent has the total. A sum begins once all have the last, whereas real agents need not wait.
 */
public final class MovingSums {
  private final GraphSequence sequence;
  private final BooleanSupplier arrives;
  private final SplittableRandom random;
  private long rounds;

  public MovingSums(LossyLinks air) {
    sequence = air.sequence();
    arrives = air.arrivals();
    random = new SplittableRandom(air.seed()).split();
  }

  /** The rounds until every agent has the next total, or {@code most + 1} if that takes longer. */
  public long next(long most) {
    int n = sequence.at(0).size();
    List<Span> spans = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      long[] own = new long[2 * n];
      own[2 * i] = 1;
      spans.add(new Span(n, 0));
      spans.get(i).add(own);
    }
    for (long taken = 1; taken <= most; taken++) {
      List<long[]> frames = spans.stream().map(span -> span.combination(random)).toList();
      DirectedGraph graph = sequence.at(rounds++);
      for (int i = 0; i < n; i++) {
        for (int sender : graph.inNeighbours(i)) {
          if (arrives.getAsBoolean()) spans.get(i).add(frames.get(sender).clone());
        }
      }
      if (spans.stream().allMatch(Span::isSolved)) return taken;
    }
    return most + 1;
  }
}
