package frost.cli.internal.approval;

import frost.cli.internal.config.JobFile;
import frost.cli.job.JobFlags;
import frost.coordinator.Job;
import frost.core.BadInputException;
import frost.core.Numbers;
import frost.data.LabelKind;
import frost.data.formula.Expression;
import frost.data.formula.Formula;
import frost.model.family.Families;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Welcome;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;

/**
 * A job, as a file gives it or as a coordinator announces it.
 *
 * @param settings those beside {@code read} that can change what is computed, by their keys
 * @param agents 0 for any number
 * @param sites empty for any
 */
record Plan(ReadOptions read, Map<String, String> settings, int agents, List<String> sites) {
  static Plan announced(Welcome welcome) {
    Map<String, String> all = new HashMap<>();
    welcome.getPlanList().forEach(setting -> all.put(setting.getKey(), setting.getValue()));
    String agents = all.getOrDefault("agents", "");
    if (!agents.matches("[1-9][0-9]{0,5}"))
      throw new BadInputException(
          "This site serves only approved jobs, and the coordinator does not say what its job is."
              + " Install Frost 0.4.0 or later there.");
    return of(welcome.getRead(), all, Integer.parseInt(agents));
  }

  /**
   * Reads a job file with the very flags that the coordinator has.
   *
   * @param anyAgents stands in where the file does not say how many there are
   */
  static Plan parse(Path file, String text, int anyAgents) {
    JobFlags flags = new JobFlags();
    JobFile.parse(
        file, text, new CommandLine(flags).setCommandName("frost coordinator"), Settings.FREE);
    int agents = flags.agents() > 0 ? flags.agents() : flags.sites().size();
    Job job = flags.job(agents > 0 ? agents : anyAgents);
    return of(job.read(), job.plan(), agents);
  }

  private static Plan of(ReadOptions read, Map<String, String> all, int agents) {
    Map<String, String> settings = new HashMap<>(all);
    settings.keySet().removeAll(Settings.FREE);
    settings.keySet().removeAll(Settings.LINEUP);
    String sites = all.get("sites");
    return new Plan(
        read, settings, agents, sites == null ? List.of() : List.of(sites.split(",", -1)));
  }

  /** The same job among these sites. */
  Plan among(List<String> names) {
    return new Plan(read, settings, names.size(), names);
  }

  Formula formula() {
    return Formula.parse(read.getFormula(), label());
  }

  LabelKind label() {
    return Families.named(read.getModel()).label();
  }

  Expression subset() {
    return Formula.condition(read.getSubset());
  }

  /** Empty if it is not set. */
  String text(String key) {
    return settings.getOrDefault(key, "");
  }

  /** 0 if it is not set. */
  double number(String key) {
    return text(key).isEmpty() ? 0 : Numbers.parse(text(key), "--" + key);
  }

  boolean isOpen() {
    return text("open").equals("true");
  }

  /** Whether sites may leave or join while it runs. */
  boolean sitesMayChange() {
    return isOpen() || text("on-agent-loss").equals("continue");
  }

  /** Whether the sites solve by themselves, and send nothing but masked sums. */
  boolean isMasked() {
    return text("algorithm").equals("frost-auto")
        && List.of("auto", "exact").contains(text("mixing"))
        && !settings.containsKey("weights");
  }

  /** Whether a file allows the sites with which another plan means to begin. */
  boolean allowsLineupOf(Plan asked) {
    return (agents == 0 || agents == asked.agents)
        && (sites.isEmpty() || asked.sites.isEmpty() || sites.equals(asked.sites));
  }

  /** Whether a file allows an epoch with these sites, whose names are sorted. */
  boolean allows(List<String> present, boolean changed) {
    if (sitesMayChange())
      return sites.isEmpty()
          ? isOpen() || agents == 0 || present.size() <= agents
          : sites.containsAll(present);
    return !changed && allowsLineupOf(among(present));
  }
}
