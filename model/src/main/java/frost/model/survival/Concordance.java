package frost.model.survival;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Harrell's C: how often a row with an event has a higher score than another that outlasts it. */
public final class Concordance {
  /** A row that is at risk after its start, up to its time. Only one stratum's are compared. */
  public record Subject(
      double stratum, double start, double time, boolean event, double score, double weight) {}

  /** What happens to a row as time runs backwards, in the order that holds at equal times. */
  private enum Turn {
    LEAVES,
    JOINS_CENSORED,
    IS_COMPARED,
    JOINS_AFTER_EVENT
  }

  private record Move(double time, Turn turn, int row) {}

  private final List<Subject> subjects;

  /**
   * For each row, the weight of those that it is compared with, and of those in the right order.
   */
  private final double[] partners;

  private final double[] rightPartners;
  private double ordered;
  private double pairs;

  public Concordance(List<Subject> subjects) {
    this.subjects = subjects;
    partners = new double[subjects.size()];
    rightPartners = new double[subjects.size()];
    IntStream.range(0, subjects.size())
        .boxed()
        .collect(
            Collectors.groupingBy(
                row -> subjects.get(row).stratum, TreeMap::new, Collectors.toList()))
        .values()
        .forEach(this::addStratum);
  }

  /** A tie of scores counts half. NaN if no pair has a known order. */
  public double value() {
    return ordered / pairs;
  }

  /** For each row, the value's derivative by the log of its weight: the infinitesimal jackknife. */
  public double[] influences() {
    return IntStream.range(0, partners.length)
        .mapToDouble(
            row ->
                subjects.get(row).weight * (rightPartners[row] - value() * partners[row]) / pairs)
        .toArray();
  }

  private void addStratum(List<Integer> rows) {
    List<Move> moves = new ArrayList<>();
    for (int row : rows) {
      Subject one = subjects.get(row);
      // Times that count as tied may have left a row no time at risk.
      if (one.start >= one.time) continue;
      moves.add(new Move(one.start + 0.0, Turn.LEAVES, row));
      moves.add(new Move(one.time, one.event ? Turn.JOINS_AFTER_EVENT : Turn.JOINS_CENSORED, row));
      if (one.event) moves.add(new Move(one.time, Turn.IS_COMPARED, row));
    }
    moves.sort(Comparator.<Move>comparingDouble(move -> -move.time).thenComparing(Move::turn));
    double[] scores =
        rows.stream().mapToDouble(row -> subjects.get(row).score).sorted().distinct().toArray();
    // Fenwick trees of weights by the rank of the score: of those at risk, and of the events so
    // far.
    double[] atRisk = new double[scores.length + 1];
    double[] events = new double[scores.length + 1];
    int present = 0;
    for (Move move : moves) {
      Subject one = subjects.get(move.row);
      int rank = Arrays.binarySearch(scores, one.score);
      if (move.turn != Turn.IS_COMPARED) {
        int sign = move.turn == Turn.LEAVES ? -1 : 1;
        present += sign;
        add(atRisk, rank, sign * one.weight);
        // A row outlasts the events that come between its joining and its leaving.
        partners[move.row] -= sign * below(events, scores.length);
        rightPartners[move.row] -= sign * (below(events, scores.length) - midRank(events, rank));
      } else if (present > 0) {
        partners[move.row] += below(atRisk, scores.length);
        rightPartners[move.row] += midRank(atRisk, rank);
        pairs += one.weight * below(atRisk, scores.length);
        ordered += one.weight * midRank(atRisk, rank);
        add(events, rank, one.weight);
      }
    }
  }

  private static void add(double[] tree, int rank, double weight) {
    for (int at = rank + 1; at < tree.length; at += at & -at) tree[at] += weight;
  }

  private static double midRank(double[] tree, int rank) {
    return (below(tree, rank) + below(tree, rank + 1)) / 2;
  }

  private static double below(double[] tree, int rank) {
    double sum = 0;
    for (int at = rank; at > 0; at -= at & -at) sum += tree[at];
    return sum;
  }
}
