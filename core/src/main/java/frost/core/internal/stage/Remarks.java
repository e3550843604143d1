package frost.core.internal.stage;

import frost.core.convergence.Decision;
import frost.core.internal.solver.Verdict;
import frost.core.internal.solver.Verdict.Ending;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What a pilot has to say beside its decisions. Only the pilot writes to it. */
public final class Remarks {

  /** Why frost-auto mixes with fixed weights. */
  public enum Fixed {
    ASKED,
    OWN_WEIGHTS,
    RELEASED_AGENT,
    WIDE_FRAMES,
    MANY_AGENTS,
    STALLED
  }

  /** Why a run ended, where the decision alone does not tell. */
  public Ending cause = Ending.STALLED;

  public List<Integer> parameters = List.of();

  /** Whether convergence was proved, rather than estimated. */
  public boolean certified;

  /** Whether the cost may have other minima. */
  public boolean local;

  /** Whether the pilot's distance is worth telling, as it is not while steps barely shrink. */
  public boolean distanceHolds;

  /** The agents whose gradient contradicts their value. */
  public final SortedSet<Integer> mismatched = new TreeSet<>();

  /** Null while mixing is learned, or frost-auto has not run. */
  public @Nullable Fixed fixed;

  /** The rounds of one pass, once they are known. */
  public long passRounds;

  public boolean wholeHessian;

  /** The loss at the optimum that an audit found; NaN without one. */
  public double optimalLoss = Double.NaN;

  /** For each parameter, the size below which its error is not taken relatively. */
  public double[] units = {};

  /** The pooled Hessian's inverse and the robust covariance, packed; empty unless asked for. */
  public double[] covariance = {};

  public double[] sandwich = {};

  /** The pilot's last decision in the solver's terms. */
  public Verdict verdict(Decision last, double distance) {
    if (last instanceof Decision.Collinear flat)
      return Verdict.naming(cause == Ending.FLAT ? cause : Ending.COLLINEAR, flat.parameters());
    if (last instanceof Decision.Separable separable)
      return Verdict.naming(Ending.SEPARABLE, separable.parameters());
    Ending ending = last instanceof Decision.OutOfRounds ? Ending.OUT_OF_ROUNDS : cause;
    if (last instanceof Decision.Converged && cause == Ending.STALLED)
      ending = certified ? Ending.CERTIFIED : local ? Ending.LOCAL_MINIMUM : Ending.ESTIMATED;
    double[] none = {};
    double told = ending.isConvergence() || distanceHolds ? distance : Double.NaN;
    return new Verdict(ending, told, parameters, none, none, none);
  }
}
