package frost.proto.internal;

import java.util.List;

/**
 * The names by which an agent says in {@code Join} what it understands. Protobuf drops a field that
 * it does not know, so an older agent would silently solve another problem. Whatever changes the
 * meaning of an order therefore gets a name here. An agent of 0.1.0 has none.
 */
public final class Capabilities {
  /** The solver's stages that prove convergence. */
  public static final String CERTIFICATE = "certificate";

  /** Mixing with coefficients that each agent learns. */
  public static final String LEARNED_MIXING = "learned-mixing";

  /** A starting point, an L1 penalty and bounds. */
  public static final String CONSTRAINTS = "constraints";

  /** Formulas, and the models and statistics that came with them. */
  public static final String ANALYSES = "analyses";

  /** Resumable streams, reports of a changed network, and the order {@code Reroute}. */
  public static final String RECOVERY = "recovery";

  /** The transport through {@code frost relay}. */
  public static final String RELAY = "relay";

  /** The steps of a study beside a fit, subsets, and the functions of formulas that they need. */
  public static final String STUDY = "study";

  /** Exact sums, and the solver that agents run on them by themselves. */
  public static final String EXACT_SUMS = "exact-sums";

  /** Periods, in each of which a cost that changes is minimised anew. */
  public static final String FOLLOW = "follow";

  /** Sums on a graph that changes. */
  public static final String MOVING = "moving";

  /** L-BFGS before a Hessian that is dear, and periods that go on from the last. */
  public static final String QUICK_SOLVER = "quick-solver";

  /** The methods from exact-diffusion to robust-add-opt. */
  public static final String FURTHER_METHODS = "further-methods";

  /** Counting rows before any value is summed, and sites that add zeros. */
  public static final String GATE = "gate";

  /** Private variables, and shared limits. */
  public static final String SHARING = "sharing";

  /** Quantiles whose precision does not go by the sd alone. */
  public static final String FINE_QUANTILES = "fine-quantiles";

  /** Comparisons with a date, or with empty quotes. */
  public static final String DATES = "dates";

  /** Late entry, the test of proportional hazards, strata of a curve, and the errors of scores. */
  public static final String EVIDENCE = "evidence";

  /** What an agent of this release understands. */
  public static final List<String> ALL =
      List.of(
          DATES,
          EVIDENCE,
          FINE_QUANTILES,
          GATE,
          EXACT_SUMS,
          SHARING,
          FOLLOW,
          FURTHER_METHODS,
          MOVING,
          QUICK_SOLVER,
          CERTIFICATE,
          LEARNED_MIXING,
          CONSTRAINTS,
          ANALYSES,
          RECOVERY,
          RELAY,
          STUDY);

  private Capabilities() {}
}
