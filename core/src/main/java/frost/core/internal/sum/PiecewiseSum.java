package frost.core.internal.sum;

import frost.core.Limits;
import frost.core.internal.cost.Triangles;
import java.util.Arrays;

/**
 * Takes a long term in several sums, with the same totals. An agent holds a frame or two of each
 * agent that it hears, which for a wide Hessian in one piece would be most of its memory.
 */
public record PiecewiseSum(Sum sum) implements Sum {
  /** Each piece costs rounds, so one has 2 MiB, which holds the Hessian of 510 parameters. */
  static final int LONGEST = 1 << 17;

  /** A fit too wide for a Hessian keeps its gradients whole, as each iteration would pay rounds. */
  public static boolean suits(int parameters) {
    return parameters <= Limits.WIDEST_HESSIAN && parameters + Triangles.size(parameters) > LONGEST;
  }

  @Override
  public double[] of(Term term) {
    int length = term.fixed().length;
    if (length <= LONGEST) return sum.of(term);
    int free = term.free().length;
    double[] totals = new double[free + length];
    for (int from = 0, at = 0; from < length; from += LONGEST) {
      int to = Math.min(length, from + LONGEST);
      double[] piece =
          sum.of(
              new Term(
                  from == 0 ? term.free() : new double[0],
                  Arrays.copyOfRange(term.fixed(), from, to),
                  Arrays.copyOfRange(term.steps(), from, to),
                  term.place()));
      System.arraycopy(piece, 0, totals, at, piece.length);
      at += piece.length;
      // A piece that does not fit voids the others, so the rest need not be sent.
      if (at < free + to) return Arrays.copyOf(totals, free);
    }
    return totals;
  }

  @Override
  public double[] first(double[] values) {
    return sum.first(values);
  }
}
