package frost.cli.study;

import frost.agent.internal.program.ProgramObjective;
import frost.agent.site.CustomSite;
import frost.agent.site.Site;
import frost.cli.data.DataFlags;
import frost.cli.internal.objective.UsersCosts;
import frost.cli.log.Log;
import frost.coordinator.schema.Schemas;
import frost.core.BadInputException;
import frost.core.Model;
import frost.core.analysis.Problem;
import frost.core.analysis.Synthetic;
import frost.core.internal.sharing.PricedPlan;
import frost.core.internal.testbed.AnyCosts;
import frost.core.internal.testbed.Testbed;
import frost.core.objective.Objective;
import frost.core.objective.Regression;
import frost.model.family.ModelSpec;
import frost.model.family.StartingPoint;
import frost.proto.v1.Configure;
import frost.proto.v1.Description;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import frost.study.output.Digits;
import java.io.PrintWriter;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The costs that a command studies, and the words for them. Closing it ends a user's programs.
 *
 * @param size the data in a few words, or empty
 */
record Subject(Testbed testbed, String title, String size, @Nullable UsersCosts own)
    implements AutoCloseable {
  static Subject generated(ProblemFlags.Network network, double l2, @Nullable StartingPoint start) {
    Problem problem = Synthetic.problem(network.graph(), l2, 0, network.seed());
    return new Subject(
        start == null ? problem : testbed(network, problem.sites(), start, null, l2 > 0),
        problem.model().label() + " model",
        rows(problem.sites()) + " generated rows",
        null);
  }

  static Subject ofOwnCost(
      ProblemFlags.Network network, UsersCosts own, @Nullable StartingPoint start) {
    try {
      List<Objective> costs =
          network.sources().stream().map(source -> own.objective(source.file())).toList();
      return ofCosts(network, costs, start, own);
    } catch (RuntimeException e) {
      own.close();
      throw e;
    }
  }

  static Subject ofCosts(
      ProblemFlags.Network network,
      List<Objective> costs,
      @Nullable StartingPoint start,
      @Nullable UsersCosts own) {
    for (Objective cost : costs) {
      if (!cost.sharedNames().isEmpty()
          || (cost instanceof ProgramObjective program ? program.costOrPlan() : cost)
              instanceof PricedPlan)
        throw new BadInputException(
            "The methods that are compared here know neither private variables nor shared limits."
                + " Run this cost with 'frost simulate' or 'frost run'.");
    }
    // The checks of a real job.
    costs.forEach(cost -> new CustomSite(cost).describe(ReadOptions.getDefaultInstance()));
    return new Subject(testbed(network, costs, start, null, false), "your own cost", "", own);
  }

  /** The configuration holds the settings of the cost, and is completed here. */
  static Subject ofTables(
      ProblemFlags.Network network,
      ReadOptions options,
      Configure.Builder cost,
      @Nullable StartingPoint start,
      PrintWriter warnings) {
    List<Site> sites = network.sources().stream().map(DataFlags.Source::site).toList();
    SortedMap<String, Description> outlines = new TreeMap<>();
    for (int i = 0; i < sites.size(); i++)
      outlines.put(
          network.names().get(i),
          sites.get(i).describe(options.toBuilder().setSite(network.names().get(i)).build()));
    outlines.values().stream()
        .flatMap(outline -> outline.getWarningsList().stream())
        .distinct()
        .forEach(warning -> warnings.println("Warning: " + Log.inert(warning)));
    warnings.flush();
    Schema schema = Schemas.merge(options, outlines);
    Configure epoch = cost.setSchema(schema).setAgents(sites.size()).build();
    List<Regression> costs =
        sites.stream().map(site -> (Regression) site.objective(epoch)).toList();
    ModelSpec spec = ModelSpec.of(schema);
    Model model = spec.releasedModel();
    Testbed testbed =
        model != null && spec.intercept() && start == null
            ? Problem.of(network.graph(), costs, model, epoch.getL2())
            : testbed(network, costs, start, schema, epoch.getL2() > 0);
    return new Subject(testbed, schema.getModel() + " model", rows(costs) + " rows", null);
  }

  /** Without a schema, the start goes by the names that the costs give their parameters. */
  private static Testbed testbed(
      ProblemFlags.Network network,
      List<? extends Objective> costs,
      @Nullable StartingPoint start,
      @Nullable Schema schema,
      boolean penalised) {
    Schema named =
        Schema.newBuilder()
            .setModel(Model.CUSTOM)
            .addAllFeatures(costs.get(0).parameterNames())
            .build();
    double[] x = start == null ? null : start.placed(schema == null ? named : schema);
    return AnyCosts.of(network.graph(), List.copyOf(costs), x, network.names(), penalised);
  }

  private static String rows(List<Regression> costs) {
    return Digits.count(costs.stream().mapToLong(cost -> cost.data().rows().count()).sum());
  }

  @Override
  public void close() {
    if (own != null) own.close();
  }
}
