package frost.coordinator;

import static java.util.Objects.requireNonNull;

import frost.coordinator.internal.network.WantedGraph;
import frost.core.BadInputException;
import frost.core.Limits;
import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Algorithms;
import frost.core.graph.Weights;
import frost.model.family.ModelSpec;
import frost.proto.internal.Capabilities;
import frost.proto.v1.Description;
import frost.proto.v1.Errors;
import frost.proto.v1.Transport;
import java.util.List;
import java.util.SortedMap;

/** Refuses settings that are each valid, but contradict one another or would be ignored. */
final class JobConflicts {
  private JobConflicts() {}

  /** Those that show before any agent has joined. */
  static void refuse(Job job) {
    if (!job.follows() && job.follow.getPeriods() + job.follow.getPasses() > 0)
      throw new BadInputException(
          "--periods and --period-passes need --follow PERIOD. Give it too.");
    if (job.follows()
        && (job.maxRounds != null || job.tickRounds > 0 || !job.tickInterval.isZero()))
      throw new BadInputException(
          "With --follow, the periods set the pace and the end. Leave out --max-rounds,"
              + " --tick-rounds and --tick-interval.");
    if (job.transport != null && (job.transport == Transport.RELAY) == job.relay.isEmpty())
      throw new BadInputException(
          job.relay.isEmpty()
              ? "--transport relay needs the relay's address. Give --relay HOST:PORT."
              : "--relay and --transport contradict each other. Give one of them.");
    job.graph.check(job.agents, RunKind.wanted(job, job.algorithm(false)));
    job.lineup.check(RunKind.wanted(job, Algorithms.FROST));
    // Agents may yet bring a method of their own, which takes a step and perhaps more.
    if (job.algorithm != null || (job.steps != null && job.momentum == null))
      refuse(job, job.algorithm(false));
  }

  /** Those with the method that the job runs. */
  static void refuse(Job job, Algorithm chosen) {
    boolean solves = chosen.is(Algorithm.Trait.SELF_TUNING);
    if (job.isConstrained() && !solves) throw unable(chosen, constraintFlag(job));
    if (job.start != null && chosen.is(Algorithm.Trait.AVERAGES))
      throw new BadInputException(
          chosen.name() + " starts from the column means. Leave --start out.");
    if ((job.mixing.equals("learned") || job.mixing.equals("exact"))
        && (!solves || job.weightsGiven))
      throw new BadInputException(
          solves
              ? "--weights gives fixed weights. Leave it out, or --mixing " + job.mixing + "."
              : chosen.name()
                  + " always mixes with fixed weights. Leave --mixing out, or use frost-auto.");
    job.lineup.check(RunKind.wanted(job, chosen));
    refuseUnless(job.steps == null || chosen.takesStep(), chosen, "--step");
    refuseUnless(job.momentum == null || chosen.is(Algorithm.Trait.MOMENTUM), chosen, "--momentum");
    refuseUnless(!job.constantStep || chosen.takesStep(), chosen, "--constant-step");
    refuseUnless(job.weights.equals("equal") || chosen.takesWeights(), chosen, "--weights");
    refuseUnless(
        job.warmUp == null || chosen.is(Algorithm.Trait.LEARNS_PERRON), chosen, "--warm-up");
  }

  /** Those with the agents and their data. */
  static void refuse(SettledJob settled, List<Member> members, CommonCapabilities capabilities) {
    Job job = settled.job();
    if (job.mixing.equals("learned"))
      capabilities.require(Capabilities.LEARNED_MIXING, "--mixing learned");
    if (job.isConstrained()) capabilities.require(Capabilities.CONSTRAINTS, constraintFlag(job));
    if (Algorithms.isFurther(settled.algorithm()))
      capabilities.require(
          Capabilities.FURTHER_METHODS, "--algorithm " + settled.algorithm().name());
    for (Member member : members) {
      if (member.call.getHasStep() && !settled.algorithm().takesStep())
        throw new BadInputException(
            member.name
                + " has a --step, for which "
                + settled.algorithm().name()
                + " has no use. Leave it out, or choose another --algorithm.");
    }
    refuseConstraints(settled, Member.descriptions(members));
    job.graph.check(members.size(), settled.kind());
    job.graph.checkFrame(settled.dimension(), settled.fullHessian());
    refuseCurvature(settled);
    List<String> names = Member.names(members);
    WantedGraph wanted = settled.graph(names);
    if (!wanted.listensFirst()) settled.algorithm().check(wanted.links(), names);
    for (String name : Weights.parse(job.weights).names()) {
      if (!settled.allNames().contains(name))
        throw new BadInputException(
            "--weights names '"
                + name
                + "', and there is no such agent. Use a name such as '"
                + settled.allNames().get(0)
                + "'.");
    }
  }

  private static void refuseConstraints(SettledJob settled, SortedMap<String, Description> sites) {
    Job job = settled.job();
    ModelSpec spec = settled.spec();
    if (spec != null && job.isConstrained() && spec.schema().getErrors() != Errors.ERRORS_MODEL)
      throw new BadInputException(
          "A fit with "
              + constraintFlag(job)
              + " has no standard errors for --errors or --cluster to change. Leave one or the"
              + " other out.");
    if (spec != null && job.bounds != null && spec.scores() > 1 && settled.isUnpenalisedModel())
      throw new BadInputException(
          "Without a penalty, only the differences between the classes' coefficients are"
              + " determined, so --bounds cannot hold them. Give --l2 above 0.");
    long stated = requireNonNull(sites.get(sites.firstKey())).getConstraints();
    sites.forEach(
        (name, site) -> {
          if (site.getConstraints() != stated)
            throw new BadInputException(
                "The costs of "
                    + sites.firstKey()
                    + " and "
                    + name
                    + " state different constraints. They belong to the whole problem, so give"
                    + " every agent the same bounds, L1 weights, equalities or proximal map.");
        });
    if (stated != 0 && !settled.algorithm().is(Algorithm.Trait.SELF_TUNING))
      throw unable(settled.algorithm(), "the constraints of this cost");
  }

  private static void refuseCurvature(SettledJob settled) {
    String curvature = settled.job().curvature;
    boolean tooWide = settled.dimension() > Limits.WIDEST_HESSIAN;
    if (settled.hasEqualities() && curvature.equals("lbfgs"))
      throw new BadInputException(
          "The equalities of this cost need the whole Hessian. Leave --curvature out.");
    if (curvature.equals("full") && tooWide)
      throw new BadInputException(
          "--curvature full allows "
              + Limits.WIDEST_HESSIAN
              + " parameters, and this model has "
              + settled.dimension()
              + ". Leave the flag out.");
    if (settled.isUnpenalisedModel()
        && settled.job().tolerance > 0
        && !settled.fullHessian()
        && !settled.algorithm().is(Algorithm.Trait.AVERAGES))
      throw new BadInputException(
          "With --l2 0, only the whole Hessian can show that an optimum exists, and this fit of "
              + settled.dimension()
              + " parameters goes without it. Give --l2 above 0"
              + (tooWide ? "." : ", or leave --curvature out."));
  }

  private static String constraintFlag(Job job) {
    return job.l1 > 0 ? "--l1" : "--bounds";
  }

  private static BadInputException unable(Algorithm method, String what) {
    return new BadInputException(
        "The method "
            + method.name()
            + " cannot keep to "
            + what
            + ". Use frost-auto, which takes no --step.");
  }

  private static void refuseUnless(boolean applies, Algorithm chosen, String flag) {
    if (!applies)
      throw new BadInputException(
          chosen.name()
              + " has no use for "
              + flag
              + ". Leave it out, or choose another --algorithm.");
  }
}
