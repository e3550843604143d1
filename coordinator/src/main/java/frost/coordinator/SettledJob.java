package frost.coordinator;

import static java.util.Objects.requireNonNull;

import frost.coordinator.internal.SolverMemory;
import frost.coordinator.internal.SolverTerms;
import frost.coordinator.schema.Schemas;
import frost.core.BadInputException;
import frost.core.Limits;
import frost.core.algorithm.Algorithm;
import frost.core.convergence.Plan;
import frost.core.graph.Topology;
import frost.core.graph.Weights;
import frost.core.internal.stage.Approach;
import frost.core.internal.stage.Remarks;
import frost.model.family.ModelSpec;
import frost.proto.v1.Description;
import frost.proto.v1.Schema;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The job as it stands once the agents and their data are known. */
record SettledJob(
    Job job,
    Schema schema,
    Algorithm algorithm,
    @Nullable ModelSpec spec,
    int dimension,
    SolverTerms terms,
    List<String> allNames,
    boolean widened,
    SolverMemory memory) {
  private static final int WIDEST_HESSIAN = Limits.WIDEST_HESSIAN;

  static SettledJob of(Job job, List<Member> members, CommonCapabilities capabilities) {
    SortedMap<String, Description> descriptions = new TreeMap<>();
    for (Member member : members) descriptions.put(member.name, requireNonNull(member.description));
    Schema schema = Schemas.merge(job.read, descriptions);
    Optional<Member> stepping = members.stream().filter(member -> member.hasStep).findFirst();
    Algorithm algorithm = job.algorithm(stepping.isPresent());
    job.checkAgainst(algorithm);
    if (stepping.isPresent() && !algorithm.takesStep()) {
      throw new BadInputException(
          stepping.get().name
              + " has a --step, for which "
              + algorithm.name()
              + " has no use. Leave it out, or choose another --algorithm.");
    }
    ModelSpec spec =
        ModelSpec.describes(schema) ? ModelSpec.of(schema, job.l2, job.huberDelta, job.cost) : null;
    int dimension = spec == null ? schema.getFeaturesCount() : spec.dimension();
    SolverTerms terms = job.solver.settle(algorithm, schema, spec, descriptions, capabilities);
    if (terms.needsHessian() && job.curvature.equals("lbfgs"))
      throw new BadInputException(
          "The equalities of this cost need the whole Hessian. Leave --curvature out.");
    if (job.curvature.equals("full") && dimension > WIDEST_HESSIAN) {
      throw new BadInputException(
          "--curvature full allows "
              + WIDEST_HESSIAN
              + " parameters, and this model has "
              + dimension
              + ". Leave the flag out.");
    }
    SettledJob settled =
        new SettledJob(
            job,
            schema,
            algorithm,
            spec,
            dimension,
            terms,
            List.copyOf(descriptions.keySet()),
            false,
            new SolverMemory());
    if (settled.isUnpenalisedModel()
        && job.tolerance > 0
        && !settled.fullHessian()
        && !algorithm.is(Algorithm.Trait.AVERAGES)) {
      throw new BadInputException(
          "With --l2 0, only the whole Hessian can show that an optimum exists, and this fit of "
              + dimension
              + " parameters goes without it. Give --l2 above 0"
              + (dimension > WIDEST_HESSIAN ? "." : ", or leave --curvature out."));
    }
    if (!settled.listensFirst())
      algorithm.check(job.topology.build(settled.allNames, job.seed), settled.allNames);
    for (String name : Weights.parse(job.weights).names()) {
      if (!descriptions.containsKey(name))
        throw new BadInputException(
            "--weights names '"
                + name
                + "', and there is no such agent. Use a name such as '"
                + settled.allNames.get(0)
                + "'.");
    }
    return settled;
  }

  private boolean isUnpenalisedModel() {
    return spec != null && job.l2 == 0 && job.solver.l1 == 0;
  }

  boolean listensFirst() {
    return job.topology instanceof Topology.Heard;
  }

  boolean wantsInference() {
    return spec != null
        && spec.wantsStandardErrors()
        && !job.solver.constrained()
        && !algorithm.is(Algorithm.Trait.AVERAGES);
  }

  /** Whether the whole Hessian could take over from L-BFGS, should that get nowhere. */
  boolean canWiden() {
    return mayChooseHessian() && !memory.remarks().wholeHessian;
  }

  private boolean mayChooseHessian() {
    return job.curvature.equals("auto") && !fullHessian() && dimension <= WIDEST_HESSIAN;
  }

  SettledJob widen() {
    return new SettledJob(job, schema, algorithm, spec, dimension, terms, allNames, true, memory);
  }

  /** Whether the whole Hessian is used whatever the pilot reckons that it costs. */
  boolean fullHessian() {
    if (widened || terms.needsHessian()) return true;
    if (!job.curvature.equals("auto")) return job.curvature.equals("full");
    // Without a penalty, nothing else can show that an optimum exists.
    return isUnpenalisedModel()
        ? dimension <= WIDEST_HESSIAN
        : Plan.suitsFullHessian(dimension, false);
  }

  /** Whether some agent derives its step, and so can halve it. */
  boolean derivesSteps(List<Member> members) {
    return algorithm.takesStep()
        && job.steps == null
        && members.stream().anyMatch(member -> !member.hasStep);
  }

  Plan plan(List<Member> members, int diameter) {
    // Who gives no step expects nothing to tune, and y's early dip would force tiny steps.
    long warmUp = job.warmUp != null ? job.warmUp : derivesSteps(members) ? Plan.UNTIL_SETTLED : 0;
    Remarks earlier = memory.enter(members.stream().map(member -> member.name).toList(), diameter);
    Approach approach =
        new Approach(
            job.solver.asksFixedMixing()
                ? Remarks.Fixed.ASKED
                : earlier.fixed == Remarks.Fixed.STALLED ? earlier.fixed : null,
            earlier.fixed == null ? earlier.passRounds : 0,
            mayChooseHessian(),
            wantsInference() && requireNonNull(spec).wantsSandwich());
    return new Plan(
        spec == null ? null : spec.releasedModel(),
        job.l2 > 0,
        fullHessian(),
        wantsInference() && fullHessian(),
        job.tolerance,
        diameter,
        warmUp,
        job.tickRounds,
        approach);
  }

  String parameterName(int position) {
    return spec == null ? schema.getFeatures(position) : spec.parameterName(position);
  }
}
