package frost.coordinator.internal;

import static java.util.Objects.requireNonNull;

import frost.coordinator.internal.books.CommonCapabilities;
import frost.coordinator.internal.books.Member;
import frost.core.BadInputException;
import frost.core.algorithm.Algorithm;
import frost.model.family.ModelSpec;
import frost.model.family.StartingPoint;
import frost.proto.internal.Capabilities;
import frost.proto.v1.Description;
import frost.proto.v1.Errors;
import frost.proto.v1.Schema;
import frost.proto.v1.SolverStart;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** The job's settings for mixing, for constraints and for where to start. */
public final class SolverSettings {
  public String mixing = "auto";
  public double l1;
  public @Nullable String bounds;
  public @Nullable Bounds limits;
  public @Nullable StartingPoint start;
  public boolean weightsGiven;

  public void mixing(String mixing) {
    if (!Set.of("auto", "exact", "learned", "fixed").contains(mixing))
      throw new BadInputException("--mixing is " + mixing + ". Make it exact, learned or fixed.");
    this.mixing = mixing;
  }

  /** Adds these settings to the job's configuration, each by its flag's name. */
  public void describe(Map<String, Object> configuration) {
    configuration.put("mixing", mixing);
    if (l1 > 0) configuration.put("l1", l1);
    if (bounds != null) configuration.put("bounds", bounds);
    if (start != null) configuration.put("start", start.source());
  }

  /** Whether a coefficient can be pinned, at zero or at a bound. */
  public boolean constrained() {
    return l1 > 0 || bounds != null;
  }

  public boolean asksFixedMixing() {
    return mixing.equals("fixed") || weightsGiven;
  }

  /**
   * Whether the job's own flags leave room for exact sums. The weights of a method with a step do.
   */
  public boolean allowsExact(Algorithm algorithm) {
    return !mixing.equals("learned")
        && !mixing.equals("fixed")
        && !(weightsGiven && algorithm.is(Algorithm.Trait.SELF_TUNING));
  }

  /** Whether the job runs on exact sums. If so, agents without them are refused from now on. */
  public boolean settleExact(
      boolean open, Algorithm algorithm, List<Member> members, CommonCapabilities capabilities) {
    Optional<Member> weighing =
        members.stream()
            .filter(
                member -> member.call.getHasWeights() && algorithm.is(Algorithm.Trait.SELF_TUNING))
            .findFirst();
    if (open || mixing.equals("exact")) {
      String flag = open ? "--open" : "--mixing exact";
      if (weighing.isPresent())
        throw new BadInputException(
            weighing.get().name
                + " has --weights, for which exact sums have no use. Leave that out, or "
                + flag
                + ".");
      capabilities.require(Capabilities.EXACT_SUMS, flag);
    }
    return allowsExact(algorithm)
        && weighing.isEmpty()
        && capabilities.useIfAllHave(Capabilities.EXACT_SUMS);
  }

  /** Refuses what the method cannot do. */
  public void check(Algorithm algorithm) {
    if (constrained() && !algorithm.is(Algorithm.Trait.SELF_TUNING))
      throw unable(algorithm, constraintFlag());
    if (start != null && algorithm.is(Algorithm.Trait.AVERAGES))
      throw new BadInputException(
          algorithm.name() + " starts from the column means. Leave --start out.");
    if (!mixing.equals("learned") && !mixing.equals("exact")) return;
    if (!algorithm.is(Algorithm.Trait.SELF_TUNING))
      throw new BadInputException(
          algorithm.name()
              + " always mixes with fixed weights. Leave --mixing out, or use frost-auto.");
    if (weightsGiven)
      throw new BadInputException(
          "--weights gives fixed weights. Leave it out, or --mixing " + mixing + ".");
  }

  /** Gives the start and the constraints their places, and refuses what the agents cannot do. */
  public SolverTerms settle(
      Algorithm algorithm,
      Schema schema,
      @Nullable ModelSpec spec,
      SortedMap<String, Description> sites,
      CommonCapabilities capabilities) {
    if (mixing.equals("learned"))
      capabilities.require(Capabilities.LEARNED_MIXING, "--mixing learned");
    if (constrained()) capabilities.require(Capabilities.CONSTRAINTS, constraintFlag());
    if (spec != null) checkModel(spec);
    Description first = requireNonNull(sites.get(sites.firstKey()));
    sites.forEach(
        (name, site) -> {
          if (site.getConstraints() != first.getConstraints())
            throw new BadInputException(
                "The costs of "
                    + sites.firstKey()
                    + " and "
                    + name
                    + " state different constraints. They belong to the whole problem, so give"
                    + " every agent the same bounds, L1 weights, equalities or proximal map.");
        });
    if (first.getConstraints() != 0 && !algorithm.is(Algorithm.Trait.SELF_TUNING))
      throw unable(algorithm, "the constraints of this cost");
    SolverStart.Builder constraints = SolverStart.newBuilder().setL1(l1);
    if (limits != null)
      constraints.addAllBounds(
          limits.placed(
              schema.getFeaturesList(),
              spec == null ? 1 : spec.scores(),
              spec == null ? 0 : spec.width()));
    return new SolverTerms(
        constraints.build(),
        start == null ? new double[0] : start.placed(schema),
        first.getEqualities());
  }

  /**
   * Adds those that a resumed run must share with the run that it resumes. A setting at its default
   * is left out, so that a checkpoint from before the setting existed still matches.
   */
  public void identity(Map<String, String> identity) {
    if (l1 > 0) identity.put("l1", String.valueOf(l1));
    if (bounds != null) identity.put("bounds", bounds);
  }

  private void checkModel(ModelSpec spec) {
    if (constrained() && spec.schema().getErrors() != Errors.ERRORS_MODEL)
      throw new BadInputException(
          "A fit with "
              + constraintFlag()
              + " has no standard errors for --errors or --cluster to change. Leave one or the"
              + " other out.");
    if (bounds != null && spec.scores() > 1 && spec.l2() == 0 && l1 == 0)
      throw new BadInputException(
          "Without a penalty, only the differences between the classes' coefficients are"
              + " determined, so --bounds cannot hold them. Give --l2 above 0.");
  }

  private String constraintFlag() {
    return l1 > 0 ? "--l1" : "--bounds";
  }

  private static BadInputException unable(Algorithm algorithm, String what) {
    return new BadInputException(
        "The method "
            + algorithm.name()
            + " cannot keep to "
            + what
            + ". Use frost-auto, which takes no --step.");
  }
}
