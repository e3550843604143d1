package frost.coordinator;

import static java.util.Objects.requireNonNull;

import frost.coordinator.internal.BroughtMethod;
import frost.coordinator.internal.JobWarnings;
import frost.coordinator.internal.MovingLimits;
import frost.coordinator.internal.SolverTerms;
import frost.coordinator.internal.books.CommonCapabilities;
import frost.coordinator.internal.books.Member;
import frost.coordinator.legacy.PilotedJob;
import frost.coordinator.schema.Schemas;
import frost.core.BadInputException;
import frost.core.Limits;
import frost.core.Model;
import frost.core.algorithm.Algorithm;
import frost.core.convergence.Plan;
import frost.core.graph.Topology;
import frost.core.graph.Weights;
import frost.core.internal.stage.PilotOptions;
import frost.model.family.ModelSpec;
import frost.proto.internal.Capabilities;
import frost.proto.v1.Description;
import frost.proto.v1.Schema;
import frost.proto.v1.SolveGoal;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The job as it stands once the agents and their data are known.
 *
 * @param exact whether frost-auto runs on exact sums, as the method or as its audit
 */
record SettledJob(
    Job job,
    Schema schema,
    Algorithm algorithm,
    @Nullable ModelSpec spec,
    int dimension,
    SolverTerms terms,
    List<String> allNames,
    boolean exact,
    boolean widened,
    PilotedJob piloted) {
  private static final int WIDEST_HESSIAN = Limits.WIDEST_HESSIAN;

  /** An open job rests on the agents that count now, and any other on all with which it began. */
  static SettledJob of(Job job, List<Member> known, CommonCapabilities capabilities) {
    List<Member> members = known.stream().filter(member -> !(job.open && member.dropped)).toList();
    SortedMap<String, Description> descriptions = descriptions(members);
    List<String> allNames =
        !job.sites.isEmpty()
            ? job.sites
            : known.stream()
                .filter(member -> member.description != null)
                .map(member -> member.name)
                .toList();
    if (job.steps != null) job.steps.resolve(allNames.size(), job.seed);
    Schema schema = Schemas.merge(job.read, descriptions);
    Optional<Member> stepping = members.stream().filter(member -> member.hasStep).findFirst();
    Algorithm algorithm =
        BroughtMethod.of(descriptions, job.algorithm).orElse(job.algorithm(stepping.isPresent()));
    JobConflicts.refuse(job, algorithm);
    if (stepping.isPresent() && !algorithm.takesStep()) {
      throw new BadInputException(
          stepping.get().name
              + " has a --step, for which "
              + algorithm.name()
              + " has no use. Leave it out, or choose another --algorithm.");
    }
    boolean fits = !job.read.hasStudy();
    ModelSpec spec =
        fits && ModelSpec.describes(schema)
            ? ModelSpec.of(schema, job.l2, job.huberDelta, job.cost)
            : null;
    int dimension = !fits ? 0 : spec == null ? schema.getFeaturesCount() : spec.dimension();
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
            allNames,
            job.solver.settleExact(job.open, algorithm, members, capabilities),
            false,
            new PilotedJob());
    if (!fits && !(settled.exact && algorithm.is(Algorithm.Trait.SELF_TUNING)))
      throw new BadInputException(
          "--describe, --survival and --score need exact sums. Leave out --algorithm, --step,"
              + " --mixing and --weights, at the agents too.");
    if (job.follows()) settled.checkFollowing(capabilities);
    if (settled.topology().isMoving()) {
      MovingLimits.checkAgents(members.size());
      MovingLimits.checkMethod(settled.exact && algorithm.is(Algorithm.Trait.SELF_TUNING));
      MovingLimits.checkFrame(dimension, settled.fullHessian());
    }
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
    List<String> names = List.copyOf(descriptions.keySet());
    if (!settled.listensFirst())
      algorithm.check(settled.topology().buildWithout(allNames, names, job.seed), names);
    for (String name : Weights.parse(job.weights).names()) {
      if (!allNames.contains(name))
        throw new BadInputException(
            "--weights names '"
                + name
                + "', and there is no such agent. Use a name such as '"
                + settled.allNames.get(0)
                + "'.");
    }
    return settled;
  }

  private void checkFollowing(CommonCapabilities capabilities) {
    capabilities.require(Capabilities.FOLLOW, "--follow");
    if (!schema.getModel().equals(Model.CUSTOM))
      throw new BadInputException(
          "--follow is for a cost that changes, and a table does not. Give the agents"
              + " --objective-command or --objective, or leave --follow out.");
    if (!algorithm.takesStep() && !(exact && algorithm.is(Algorithm.Trait.SELF_TUNING)))
      throw new BadInputException(
          "--follow needs exact sums, or a method with a step. Leave out --mixing and --weights.");
  }

  static SortedMap<String, Description> descriptions(List<Member> members) {
    SortedMap<String, Description> descriptions = new TreeMap<>();
    for (Member member : members) descriptions.put(member.name, requireNonNull(member.description));
    return descriptions;
  }

  private boolean isUnpenalisedModel() {
    return spec != null && job.l2 == 0 && job.solver.l1 == 0;
  }

  boolean listensFirst() {
    return topology() instanceof Topology.Heard;
  }

  Topology topology() {
    return job.topology(exact && algorithm.is(Algorithm.Trait.SELF_TUNING), allNames.size());
  }

  boolean wantsStatistics() {
    return spec != null && spec.wantsStatistics() && !algorithm.is(Algorithm.Trait.AVERAGES);
  }

  /** What the agents are to find, as far as the job says. */
  SolveGoal.Builder goal() {
    SolveGoal.Figures figures =
        wantsStatistics() ? SolveGoal.Figures.DEVIANCE : SolveGoal.Figures.NONE;
    if (wantsInference() && fullHessian())
      figures =
          requireNonNull(spec).wantsSandwich()
              ? SolveGoal.Figures.SANDWICH
              : SolveGoal.Figures.COVARIANCE;
    return SolveGoal.newBuilder()
        .setCurvature(
            fullHessian()
                ? SolveGoal.Curvature.WHOLE_HESSIAN
                : mayChooseHessian() ? SolveGoal.Curvature.CHEAPER : SolveGoal.Curvature.LBFGS)
        .setFigures(figures)
        .setStatistics(wantsStatistics())
        .setConstraints(terms.constraints());
  }

  boolean wantsInference() {
    return spec != null
        && spec.wantsStandardErrors()
        && !job.solver.constrained()
        && !algorithm.is(Algorithm.Trait.AVERAGES);
  }

  /**
   * Whether the whole Hessian could take over from the piloted solver's L-BFGS, should that get
   * nowhere.
   */
  boolean canWiden() {
    return !exact && mayChooseHessian() && !piloted.usesWholeHessian();
  }

  private boolean mayChooseHessian() {
    int widest = topology().isMoving() ? MovingLimits.WIDEST_HESSIAN : WIDEST_HESSIAN;
    return job.curvature.equals("auto") && !fullHessian() && dimension <= widest;
  }

  SettledJob widen() {
    return new SettledJob(
        job, schema, algorithm, spec, dimension, terms, allNames, exact, true, piloted);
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
    PilotOptions approach =
        exact
            ? PilotOptions.USUAL
            : piloted.enter(
                members.stream().map(member -> member.name).toList(),
                diameter,
                job.solver.asksFixedMixing(),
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

  JobWarnings warnings() {
    return new JobWarnings(
        job().read,
        schema(),
        spec(),
        dimension(),
        wantsInference(),
        exact() && algorithm().is(Algorithm.Trait.SELF_TUNING));
  }
}
