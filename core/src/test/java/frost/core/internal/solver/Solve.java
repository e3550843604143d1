package frost.core.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;

import frost.core.internal.cost.Cores;
import frost.core.internal.sum.Party;
import frost.core.internal.sum.Sum;
import frost.core.objective.Constraints;
import frost.core.objective.Objective;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;

/** The solver at several agents without a network. All must end with the same bits. */
@SuppressWarnings("ArrayRecordComponent")
record Solve(
    Verdict verdict,
    double[] estimate,
    long iterations,
    int sums,
    long hessians,
    List<Integer> undefined,
    List<Integer> mismatched) {
  private static final int MOST_SUMS = 200_000;

  static Solve of(List<? extends Objective> sites, Goal goal) {
    List<Solve> each =
        Party.of(
            sites.size(),
            (id, shared) -> {
              int[] sums = {0};
              long[] hessians = {0};
              Sum sum =
                  new Sum() {
                    @Override
                    public double[] of(Term term) {
                      if (++sums[0] > MOST_SUMS) throw new OutOfRounds();
                      return shared.of(term);
                    }

                    @Override
                    public double[] first(double[] values) {
                      return shared.first(values);
                    }
                  };
              Solver solver =
                  new Solver(
                      sites.get(id),
                      goal,
                      sum,
                      Cores.ONE,
                      at -> {
                        if (at.wholeHessian()) hessians[0]++;
                        if (id == 0 && Boolean.getBoolean("frost.trace"))
                          System.out.println(
                              at.iterations()
                                  + " after "
                                  + sums[0]
                                  + " sums: loss "
                                  + at.loss()
                                  + ", distance "
                                  + at.distance()
                                  + " at "
                                  + Arrays.toString(Arrays.copyOf(at.estimate(), 4)));
                      });
              Verdict verdict = solver.solve();
              return new Solve(
                  verdict,
                  solver.standing().estimate(),
                  solver.standing().iterations(),
                  sums[0],
                  hessians[0],
                  solver.isUndefinedHere() ? List.of(id) : List.of(),
                  solver.isMismatchedHere() ? List.of(id) : List.of());
            });
    Solve first = each.get(0);
    for (Solve other : each) {
      assertThat(other.ending()).isEqualTo(first.ending());
      assertThat(other.estimate).isEqualTo(first.estimate);
    }
    return new Solve(
        first.verdict,
        first.estimate,
        first.iterations,
        first.sums,
        first.hessians,
        each.stream().flatMap(one -> one.undefined.stream()).toList(),
        each.stream().flatMap(one -> one.mismatched.stream()).toList());
  }

  static Goal goal(
      double tolerance, boolean wholeHessian, Goal.Figures figures, Constraints constraints) {
    return new Goal(
        tolerance,
        wholeHessian ? Goal.CurvatureChoice.WHOLE_HESSIAN : Goal.CurvatureChoice.LBFGS,
        figures,
        new double[0],
        constraints);
  }

  Verdict.Ending ending() {
    return verdict.ending();
  }

  boolean converged() {
    return ending().isConvergence();
  }

  /** Whether it claims neither an optimum nor that there is none. */
  boolean unresolved() {
    return EnumSet.range(Verdict.Ending.NEARLY_SEPARABLE, Verdict.Ending.STALLED)
        .contains(ending());
  }

  /** The ending and the parameters that it names. */
  String diagnosis() {
    return ending() + " " + verdict.parameters();
  }
}
