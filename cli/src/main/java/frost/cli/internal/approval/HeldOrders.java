package frost.cli.internal.approval;

import frost.agent.internal.rules.Approval;
import frost.cli.job.Durations;
import frost.coordinator.internal.Bounds;
import frost.core.BadInputException;
import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Algorithms;
import frost.model.family.ModelSpec;
import frost.model.file.StartText;
import frost.proto.Protocol;
import frost.proto.v1.Configure;
import frost.proto.v1.Description;
import frost.proto.v1.Follow;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Solve;
import frost.proto.v1.SolveGoal;
import frost.proto.v1.SolverStart;
import frost.proto.v1.Start;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds each order of an approved job to the approved file, whatever was announced. */
final class HeldOrders implements Approval {
  private final ReadOptions read;
  private final List<Plan> files;
  private final PendingJob pending;
  private final Plan plan;

  /** The files all mean the job that reads with these options, and differ only in their sites. */
  HeldOrders(ReadOptions read, List<Plan> files, PendingJob pending) {
    this.read = read;
    this.files = files;
    this.pending = pending;
    plan = files.get(0);
  }

  @Override
  public void check(Configure epoch, Description own) {
    List<String> sites = epoch.getSitesList();
    if (files.stream().noneMatch(file -> file.allows(sites, epoch.getSitesChange()))) {
      hold(!epoch.getSitesChange(), "whether sites may leave or join");
      throw new BadInputException(
          "This site has approved the job, but not with these sites. "
              + pending.among(sites).file().lacking().orElseThrow());
    }
    boolean addsZeros =
        epoch.getSchema().getSeparatedSitesList().contains(sites.get(epoch.getId()));
    hold(
        addsZeros || HeldSchema.follows(epoch.getSchema(), read, own),
        "its columns, terms or classes");
    hold(epoch.getL2() == plan.number("l2"), "--l2");
    hold(
        epoch.getHuberDelta() == plan.number("huber-delta") || !read.getModel().equals("huber"),
        "--huber-delta");
    hold(epoch.getCost().getSerializedSize() == 0, "the settings of its cost");
    hold(!epoch.getDeriveStep() || algorithm().takesStep(), "its method");
    hold(epoch.getDeriveAtCount() == 0 || epoch.getDeriveAtList().equals(start(epoch)), "--start");
  }

  @Override
  public void check(Configure epoch, Start start, boolean masked) {
    if (!start.getAlgorithm().equals(algorithm().name()) || (plan.isMasked() && !masked))
      throw refusal(
          "its method or its masks. An agent's own --step or --weights, or an older agent, can"
              + " cause that");
    hold(start.getSolver().equals(constraints(epoch)), "--l1 or --bounds");
    hold(start.getMomentum() == plan.number("momentum"), "--momentum");
    hold(start.getConstantStep() == plan.text("constant-step").equals("true"), "--constant-step");
    hold(start.getWeights().equals(plan.settings().getOrDefault("weights", "equal")), "--weights");
    if (plan.text("step").equals("auto")) return;
    DoubleSummaryStatistics steps =
        Stream.of(plan.text("step").replace("uniform:", "").split("[:,]"))
            .mapToDouble(Double::parseDouble)
            .summaryStatistics();
    hold(start.getStep() >= steps.getMin() && start.getStep() <= steps.getMax(), "--step");
  }

  @Override
  public void check(Configure epoch, Solve order) {
    SolveGoal goal = order.getGoal();
    hold(goal.getConstraints().equals(constraints(epoch)), "--l1 or --bounds");
    hold(goal.getFollow().equals(follow()), "--follow");
    // An audit goes on from wherever a method with a step has arrived, and to a finer tolerance.
    hold(goal.getAudit() != algorithm().is(Algorithm.Trait.SELF_TUNING), "its method");
    hold(goal.getAudit() || goal.getStartList().equals(start(epoch)), "--start");
    hold(goal.getAudit() || goal.getTolerance() == plan.number("tolerance"), "--tolerance");
    hold(
        switch (plan.text("curvature")) {
          case "full" -> goal.getCurvature() == SolveGoal.Curvature.WHOLE_HESSIAN;
          case "lbfgs" -> goal.getCurvature() == SolveGoal.Curvature.LBFGS;
          default -> true;
        },
        "--curvature");
    ModelSpec spec = spec(epoch);
    boolean errors = spec != null && spec.wantsStandardErrors();
    boolean statistics = spec != null && spec.wantsStatistics();
    hold(
        switch (goal.getFigures()) {
              case NONE -> true;
              case DEVIANCE -> statistics;
              case COVARIANCE -> errors;
              case SANDWICH -> errors && spec != null && spec.wantsSandwich();
              case UNRECOGNIZED -> false;
            }
            && (statistics || !goal.getStatistics()),
        "the figures that come out");
  }

  private Algorithm algorithm() {
    return Algorithms.named(plan.text("algorithm"));
  }

  private @Nullable ModelSpec spec(Configure epoch) {
    return read.hasStudy() || !ModelSpec.describes(epoch.getSchema())
        ? null
        : ModelSpec.of(epoch.getSchema(), epoch.getL2(), epoch.getHuberDelta(), epoch.getCost());
  }

  private List<Double> start(Configure epoch) {
    String start = plan.text("start");
    return start.isEmpty()
        ? List.of()
        : Protocol.toList(StartText.parse(start, "The approved start").placed(epoch.getSchema()));
  }

  private SolverStart constraints(Configure epoch) {
    SolverStart.Builder constraints = SolverStart.newBuilder().setL1(plan.number("l1"));
    if (plan.text("bounds").isEmpty()) return constraints.build();
    ModelSpec spec = spec(epoch);
    return constraints
        .addAllBounds(
            new Bounds(plan.text("bounds"))
                .placed(
                    epoch.getSchema().getFeaturesList(),
                    spec == null ? 1 : spec.scores(),
                    spec == null ? 0 : spec.width()))
        .build();
  }

  private Follow follow() {
    if (plan.text("follow").isEmpty()) return Follow.getDefaultInstance();
    return Follow.newBuilder()
        .setPeriodMicros(Durations.parse(plan.text("follow")).toNanos() / 1_000)
        .setPeriods((long) plan.number("periods"))
        .setPasses((int) plan.number("period-passes"))
        .build();
  }

  private static void hold(boolean same, String what) {
    if (!same) throw refusal(what);
  }

  private static BadInputException refusal(String what) {
    return new BadInputException(
        "This site serves only approved jobs, and the coordinator's orders differ from the approved"
            + " file in "
            + what
            + ".");
  }
}
