package frost.simulator;

import frost.agent.internal.jar.JarMethod;
import frost.agent.internal.rules.SiteRules;
import frost.agent.site.CustomSite;
import frost.agent.site.Site;
import frost.coordinator.Job;
import frost.coordinator.report.Result;
import frost.coordinator.report.Snapshot;
import frost.core.BadInputException;
import frost.core.objective.Objective;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A whole cluster in one process, which does one thing at a time. For one job it gives the very
 * bits that real agents give.
 *
 * <pre>
 * Result result = Simulation.solve(new Job(costs.size()).topology("ring"), costs);
 * </pre>
 */
public final class Simulation {

  private final Job job;
  private final SortedMap<String, Site> sites;
  private Faults faults = new Faults();
  private @Nullable JarMethod method;
  private Map<String, SiteRules> rules = Map.of();
  private Runnable onFirstTick = () -> {};
  private Consumer<Snapshot.Event> onEvent = event -> {};
  private Consumer<Supplier<Optional<Snapshot>>> onPause = snapshot -> {};

  /** The sites are keyed by their agents' names. */
  public Simulation(Job job, Map<String, ? extends Site> sites) {
    if (job.isOpen() ? sites.size() < job.agents() : sites.size() != job.agents()) {
      throw new BadInputException(
          "The job has "
              + job.agents()
              + " agents, and "
              + sites.size()
              + " sites are given. Give one for each.");
    }
    this.job = job;
    this.sites = new TreeMap<>();
    this.sites.putAll(sites);
  }

  /** Minimises the sum of the costs, an agent for each, in their order. */
  public static Result solve(Job job, List<? extends Objective> costs) {
    Map<String, Site> sites = new TreeMap<>();
    String name = "agent-%0" + Integer.toString(costs.size() - 1).length() + "d";
    for (Objective cost : costs)
      sites.put(String.format(Locale.ROOT, name, sites.size()), new CustomSite(cost));
    return new Simulation(job, sites).run();
  }

  public Simulation faults(Faults faults) {
    this.faults = faults;
    return this;
  }

  /** Called when the data has been read and the links checked. */
  public Simulation onFirstTick(Runnable onFirstTick) {
    this.onFirstTick = onFirstTick;
    return this;
  }

  /** Internal: a method of the user's own, which every agent brings. */
  public Simulation method(@Nullable JarMethod method) {
    this.method = method;
    return this;
  }

  /** Internal: the rules of those sites that have any, by name. */
  public Simulation rules(Map<String, SiteRules> rules) {
    this.rules = rules;
    return this;
  }

  public Simulation onEvent(Consumer<Snapshot.Event> onEvent) {
    this.onEvent = onEvent;
    return this;
  }

  /** Called often during the run, with a way to take a snapshot that is valid during the call. */
  public Simulation onPause(Consumer<Supplier<Optional<Snapshot>>> onPause) {
    this.onPause = onPause;
    return this;
  }

  /** Runs to an outcome. Bad input is an outcome too, but for what is wrong before any start. */
  public Result run() {
    if (job.isEndless())
      throw new BadInputException(
          "Nobody stops a simulation that follows a cost. Give --periods N.");
    for (int who : faults.named) {
      if (who < 0 || who >= sites.size())
        throw new BadInputException(
            "There is no agent " + who + ". Give an ID below " + sites.size() + ".");
    }
    if (sites.size() - faults.late.size() < job.agents())
      throw new BadInputException(
          "The job waits for "
              + job.agents()
              + " agents, and fewer are there at first. Make it open, and count only those.");
    if (faults.range != null) faults.range.among(List.copyOf(sites.keySet()), job.seed());

    World world = new World(job, sites, rules, method, faults, onEvent);
    try {
      return play(world);
    } finally {
      world.stop();
    }
  }

  private Result play(World world) {
    Supplier<Optional<Snapshot>> snapshot = () -> Optional.ofNullable(world.coordinator.snapshot());
    world.start();
    boolean ticking = false;
    while (true) {
      if (!ticking && world.coordinator.hasTicked()) {
        ticking = true;
        onFirstTick.run();
      }
      Result result = world.coordinator.result();
      if (result != null) return result;
      // One event can hold a slow cost's whole evaluation.
      onPause.accept(snapshot);
      world.step();
    }
  }
}
