package frost.cli.simulate;

import com.google.protobuf.ByteString;
import frost.agent.internal.jar.JarMethod;
import frost.agent.internal.program.Caller;
import frost.agent.internal.program.ProgramSite;
import frost.agent.internal.rules.SiteRules;
import frost.agent.site.Site;
import frost.cli.cluster.LocalFlags;
import frost.cli.data.DataFlags;
import frost.cli.data.internal.SiteFlags;
import frost.cli.internal.objective.CallerFlag;
import frost.cli.internal.objective.MethodFlag;
import frost.cli.internal.objective.ObjectiveFlags;
import frost.cli.internal.objective.UsersCosts;
import frost.cli.job.CommandText;
import frost.cli.job.JobFlags;
import frost.cli.job.Reporting;
import frost.cli.job.Watch;
import frost.coordinator.Job;
import frost.coordinator.report.Result;
import frost.coordinator.report.Snapshot;
import frost.data.table.OwnFormat;
import frost.data.table.SitePolicy;
import frost.simulator.Faults;
import frost.simulator.Simulation;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "simulate",
    description =
        "Does what 'run' does, to the same bits, in one process on a simulated network that can"
            + " misbehave.")
final class SimulateCommand implements Callable<Integer> {
  private static final Logger LOG = LoggerFactory.getLogger(SimulateCommand.class);

  @Mixin private DataFlags data = new DataFlags();
  @Mixin private ObjectiveFlags objective = new ObjectiveFlags();

  @Mixin private CallerFlag callerFlag = new CallerFlag();
  @Mixin private MethodFlag methods = new MethodFlag();
  @Mixin private JobFlags flags = new JobFlags();
  @Mixin private SiteFlags rules = new SiteFlags();
  @Mixin private FaultFlags faultFlags = new FaultFlags();
  @Mixin LocalFlags unused = new LocalFlags();
  @Mixin private Reporting reporting = new Reporting();
  @Spec private CommandSpec spec;

  private long shownAt = System.nanoTime();

  @Override
  public Integer call() {
    Caller caller = callerFlag.open();
    if (caller != null) return simulate(caller);
    try (UsersCosts own = objective.cost()) {
      JarMethod method = flags.method(methods);
      rules.check(OwnFormat.NONE, own != null, method != null);
      SitePolicy policy = rules.localPolicy();
      SortedMap<String, Site> sites = new TreeMap<>();
      Map<String, Path> tables = new TreeMap<>();
      for (DataFlags.Source source :
          flags.chosen(objective.sources(data, flags.read(), flags.agents(), policy))) {
        sites.put(source.name(), own == null ? source.site(policy) : own.site(source.file()));
        if (own == null) tables.put(source.name(), source.file());
      }
      return simulate(sites, tables, method);
    }
  }

  private int simulate(Caller caller) {
    JarMethod method =
        caller.methods().isEmpty()
            ? flags.method(methods)
            : new JarMethod(Path.of(""), caller.methods().get(0), ByteString.EMPTY);
    rules.check(OwnFormat.NONE, true, method != null);
    SortedMap<String, Site> sites = new TreeMap<>();
    caller.costs().forEach((name, cost) -> sites.put(name, new ProgramSite(cost)));
    return simulate(sites, Map.of(), method);
  }

  /** {@code tables} has the files of those sites that fit a built-in model. */
  private int simulate(
      SortedMap<String, Site> sites, Map<String, Path> tables, @Nullable JarMethod method) {
    List<String> names = List.copyOf(sites.keySet());
    Map<String, SiteRules> siteRules = new TreeMap<>();
    for (String name : names) siteRules.put(name, rules.rules(tables.get(name), OwnFormat.NONE));
    Job job = flags.job(faultFlags.founders(names, flags.isOpen()), method != null);
    rules.nameSites(job, names);
    Faults faults = faultFlags.faults(names, job.seed());
    try (Watch watch = reporting.open(job, spec)) {
      AtomicLong firstTick = new AtomicLong();
      Result result =
          new Simulation(job, sites)
              .faults(faults)
              .method(method)
              .rules(siteRules)
              .onEvent(event -> LOG.info("{}", event.text()))
              .onFirstTick(() -> firstTick.set(System.nanoTime()))
              .onPause(snapshot -> show(watch, snapshot))
              .run();
      int code =
          watch.finish(
              result, firstTick.get() == 0 ? 0 : (System.nanoTime() - firstTick.get()) / 1e9);
      if (code != 0) LOG.info("Replay: {}", CommandText.join(CommandText.words(spec)));
      return code;
    }
  }

  private void show(Watch watch, Supplier<Optional<Snapshot>> snapshot) {
    if (System.nanoTime() - shownAt < Watch.PERIOD.toNanos()) return;
    snapshot.get().ifPresent(watch::show);
    shownAt = System.nanoTime();
  }
}
