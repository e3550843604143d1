package frost.cli.cluster;

import frost.cli.data.DataFlags;
import frost.cli.job.JobFlags;
import frost.cli.job.Reporting;
import frost.cli.job.Watch;
import frost.coordinator.Job;
import frost.coordinator.report.Result;
import frost.core.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "demo",
    description =
        "Writes a few sites' worth of made-up data, fits it on a local cluster, and shows the"
            + " result. It takes the flags of 'run'.")
final class DemoCommand implements Callable<Integer> {
  private static final int SITES = 4;

  @Option(
      names = "--write-data",
      paramLabel = "DIR",
      description = "Only write the sites' files, to this folder. Their label is 'failed'.")
  private @Nullable Path dataOnly;

  @Mixin private JobFlags flags = new JobFlags();
  @Mixin private LocalFlags local = new LocalFlags();
  @Mixin private Reporting reporting = new Reporting();
  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    int sites = flags.agents() == 0 ? SITES : flags.agents();
    if (dataOnly != null) {
      write(dataOnly, sites);
      return 0;
    }
    Job job = flags.job(sites);
    if (job.read().getLabel().isEmpty()
        && job.read().getFormula().isEmpty()
        && !job.read().hasStudy())
      job.read(job.read().toBuilder().setLabel(DemoData.LABEL).build());
    if (!spec.commandLine().getParseResult().hasMatchedOption("--l2")) job.l2(0);
    try (Watch watch = reporting.open(job, spec)) {
      List<DataFlags.Source> sources =
          write(watch.out().path().resolve("data"), sites).stream()
              .map(
                  file ->
                      new DataFlags.Source(
                          file.getFileName().toString().replace(".csv", ""), file, null, null))
              .toList();
      ChildAgent agent = new ChildAgent(null, null, List.of(), local.device);
      Result result = LocalCluster.run(job, sources, agent, flags, local, watch);
      int code = watch.finish(result, result.last().seconds());
      System.out.println(
          "For your own files: frost run --data site-1.csv --data site-2.csv --label COLUMN");
      return code;
    }
  }

  private static List<Path> write(Path folder, int sites) {
    try {
      List<Path> files = DemoData.write(folder, sites);
      LoggerFactory.getLogger(DemoCommand.class)
          .info(
              "Wrote made-up machine failures at {} to {}, a file for each agent.",
              sites == 1 ? "one plant" : sites + " plants",
              folder);
      return files;
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot write in " + folder + " (" + e + "). Choose a folder that you may write in.");
    }
  }
}
