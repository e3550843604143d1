package frost.coordinator;

import static java.util.Objects.requireNonNull;

import frost.coordinator.internal.network.WantedGraph;
import frost.coordinator.schema.Schemas;
import frost.coordinator.schema.internal.SeparatedSites;
import frost.core.Limits;
import frost.core.algorithm.Algorithm;
import frost.core.convergence.Plan;
import frost.core.graph.Topology;
import frost.model.family.ModelSpec;
import frost.proto.internal.Capabilities;
import frost.proto.v1.Description;
import frost.proto.v1.Schema;
import frost.proto.v1.SolveGoal;
import frost.proto.v1.SolverStart;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * The job as it stands once the agents and their data are known.
 *
 * @param spec null unless the job fits a built-in model
 * @param start empty unless the job gives one
 * @param hasEqualities whether the agents' costs have any, which L-BFGS cannot keep
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
record SettledJob(
    Job job,
    RunKind kind,
    Schema schema,
    Algorithm algorithm,
    @Nullable ModelSpec spec,
    int dimension,
    SolverStart constraints,
    double[] start,
    boolean hasEqualities,
    List<String> allNames) {
  /** The data of these members shapes the model. */
  static SettledJob of(Roster roster, List<Member> members) {
    Job job = roster.job;
    Task task = roster.history.task;

    SortedMap<String, Description> sites = Member.descriptions(members);
    List<String> allNames =
        job.sites.isEmpty() ? List.copyOf(Member.descriptions(roster.all()).keySet()) : job.sites;
    if (job.steps != null) job.steps.resolve(allNames.size(), job.seed);
    Schema schema = merged(job, task, members, roster.capabilities);
    Algorithm algorithm =
        BroughtMethod.of(sites, job.algorithm)
            .orElse(job.algorithm(members.stream().anyMatch(member -> member.call.getHasStep())));
    JobConflicts.refuse(job, algorithm);
    ModelSpec spec =
        task.hasEstimate() && ModelSpec.describes(schema)
            ? ModelSpec.of(schema, job.l2, job.huberDelta, job.cost)
            : null;
    SolverStart.Builder constraints = SolverStart.newBuilder().setL1(job.l1);
    if (job.bounds != null)
      constraints.addAllBounds(
          job.bounds.placed(
              schema.getFeaturesList(),
              spec == null ? 1 : spec.scores(),
              spec == null ? 0 : spec.width()));
    SettledJob settled =
        new SettledJob(
            job,
            RunKind.of(job, algorithm, members, roster.capabilities),
            schema,
            algorithm,
            spec,
            spec != null ? spec.dimension() : task.hasEstimate() ? schema.getFeaturesCount() : 0,
            constraints.build(),
            job.start == null ? new double[0] : job.start.placed(schema),
            sites.values().stream().anyMatch(Description::getEqualities),
            allNames);
    SharingWords.check(settled, roster.capabilities);
    task.check(settled, roster.capabilities);
    JobConflicts.refuse(settled, members, roster.capabilities);
    return settled;
  }

  private static Schema merged(
      Job job, Task task, List<Member> members, CommonCapabilities capabilities) {
    SortedMap<String, Description> sites = Member.descriptions(members);
    boolean unbounded = job.l2 == 0 && !job.isConstrained() && !job.isOpen();
    List<String> separated =
        unbounded && capabilities.allHave(Capabilities.GATE)
            ? SeparatedSites.among(sites)
            : List.of();
    Schema.Builder schema =
        Schemas.merge(job.read, SeparatedSites.without(separated, sites)).toBuilder()
            .addAllSeparatedSites(separated);
    task.addTo(schema, capabilities);
    if (schema.hasGate()) capabilities.require(Capabilities.GATE, "the rules of another site");
    // Under --min-sites, an older agent would count a site of zeros among those that hide its term.

    if (!separated.isEmpty()
        || (sites.values().stream().anyMatch(site -> !site.getEmpty().isEmpty())
            && members.stream().anyMatch(member -> member.call.getNeedsAllSites())))
      capabilities.require(Capabilities.GATE, "a job in which a site adds zeros");
    return schema.build();
  }

  boolean isUnpenalisedModel() {
    return spec != null && job.l2 == 0 && job.l1 == 0;
  }

  /** The links that these agents would use if all worked. */
  WantedGraph graph(List<String> names) {
    return new WantedGraph(
        topology().buildWithout(allNames, names, job.seed),
        topology() instanceof Topology.Heard,
        algorithm.needs() instanceof Algorithm.DoublyStochastic);
  }

  Topology topology() {
    return job.topology(kind, allNames.size());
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
        .setConstraints(constraints);
  }

  boolean wantsInference() {
    return spec != null
        && spec.wantsStandardErrors()
        && !job.isConstrained()
        && !algorithm.is(Algorithm.Trait.AVERAGES);
  }

  boolean mayChooseHessian() {
    return job.curvature.equals("auto") && !fullHessian() && dimension <= job.graph.widestHessian;
  }

  /** Whether the whole Hessian is used whatever it costs. */
  boolean fullHessian() {
    if (hasEqualities || (schema.hasSharing() && job.curvature.equals("auto"))) return true;
    if (!job.curvature.equals("auto")) return job.curvature.equals("full");
    // Without a penalty, nothing else can show that an optimum exists.
    return isUnpenalisedModel()
        ? dimension <= Limits.WIDEST_HESSIAN
        : Plan.suitsFullHessian(dimension, false);
  }

  String parameterName(int position) {
    return spec == null ? schema.getFeatures(position) : spec.parameterName(position);
  }
}
