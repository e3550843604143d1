package frost.cli.cluster;

import frost.agent.internal.jar.JarMethod;
import frost.cli.data.DataFlags;
import frost.cli.data.internal.SiteFlags;
import frost.cli.internal.objective.MethodFlag;
import frost.cli.internal.objective.ObjectiveFlags;
import frost.cli.job.JobFlags;
import frost.cli.job.Reporting;
import frost.cli.job.Watch;
import frost.coordinator.Job;
import frost.coordinator.report.Result;
import frost.data.table.OwnFormat;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "run",
    description =
        "Fits a model on a local cluster: a coordinator, and a process per agent, over encrypted"
            + " UDP broadcast and gRPC.")
final class RunCommand implements Callable<Integer> {
  @Mixin private DataFlags data = new DataFlags();
  @Mixin private ObjectiveFlags objective = new ObjectiveFlags();

  @Mixin private MethodFlag methods = new MethodFlag();
  @Mixin private JobFlags flags = new JobFlags();
  @Mixin private SiteFlags rules = new SiteFlags();
  @Mixin private LocalFlags local = new LocalFlags();
  @Mixin private Reporting reporting = new Reporting();
  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    JarMethod method = flags.method(methods);
    rules.check(OwnFormat.NONE, objective.cost() != null, method != null);
    List<DataFlags.Source> sources =
        flags.chosen(objective.sources(data, flags.read(), flags.agents(), rules.localPolicy()));
    Job job = flags.job(sources.size(), method != null);
    rules.nameSites(job, sources.stream().map(DataFlags.Source::name).toList());
    try (Watch watch = reporting.open(job, spec)) {
      ChildAgent agent = new ChildAgent(objective.cost(), method, rules.words(), local.device);
      Result result = LocalCluster.run(job, sources, agent, flags, local, watch);
      return watch.finish(result, result.last().seconds());
    }
  }
}
