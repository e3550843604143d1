package frost.cli.data;

import frost.agent.data.Table;
import frost.agent.data.TableSite;
import frost.agent.site.Site;
import frost.core.BadInputException;
import frost.core.Limits;
import frost.data.table.SitePolicy;
import frost.proto.v1.ReadOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Flags that say which agent holds which data. */
public final class DataFlags {
  @Option(
      names = "--data",
      paramLabel = "FILE",
      description =
          "LIBSVM text, a delimited table or an .xlsx workbook. Repeated: one agent per file. Once,"
              + " with --agents or --split: split it.")
  private List<Path> data = new ArrayList<>();

  @Option(
      names = "--split",
      paramLabel = "HOW",
      description =
          "How one file is dealt out: round-robin, sorted (by label) or by:COLUMN. Default:"
              + " round-robin.")
  private @Nullable String split;

  @Option(
      names = "--test",
      paramLabel = "FILE",
      description =
          "Held-out rows to score. Once: at the first agent. Once per --data: each at that file's"
              + " agent.")
  private List<Path> tests = new ArrayList<>();

  /**
   * One agent's data.
   *
   * @param shard the agent's part of {@code file}, or null if it holds all of it, still unread
   */
  public record Source(String name, Path file, @Nullable Table shard, @Nullable Path test) {
    public Site site() {
      return site(SitePolicy.OPEN);
    }

    /** Internal: with a site's limits. */
    public Site site(SitePolicy policy) {
      return shard == null ? TableSite.of(file, test, policy) : TableSite.of(shard, test, policy);
    }
  }

  /** A source for each agent, sorted by name. One file without a split makes one agent. */
  public List<Source> sources(ReadOptions options, int agentsOrZero) {
    return sources(options, agentsOrZero, SitePolicy.OPEN);
  }

  /** Internal: a file that is split is read within these limits. */
  public List<Source> sources(ReadOptions options, int agentsOrZero, SitePolicy policy) {
    if (data.isEmpty()) {
      throw new BadInputException(
          "No data was given. Give --data FILE for each agent, or once with --agents N.");
    }
    if (options.hasStudy() && !tests.isEmpty())
      throw new BadInputException(
          "--test scores a fit, and this job fits nothing. Give the file as --data to --score.");
    if (tests.size() > 1 && tests.size() != data.size()) {
      throw new BadInputException(
          "Give --test once, or once for each --data. There are "
              + tests.size()
              + " for "
              + data.size()
              + ".");
    }
    data.forEach(file -> checkExists("--data", file));
    tests.forEach(file -> checkExists("--test", file));
    boolean splitting = data.size() == 1 && (split != null || agentsOrZero != 0);
    List<Source> sources = splitting ? shards(options, agentsOrZero, policy) : files(agentsOrZero);
    if (tests.size() == 1) {
      Source first = sources.get(0);
      sources.set(0, new Source(first.name, first.file, first.shard, tests.get(0)));
    }
    return sources;
  }

  private List<Source> shards(ReadOptions options, int agents, SitePolicy policy) {
    String how = split == null ? "round-robin" : split;
    ReadOptions.Builder reading = options.toBuilder();
    if (how.startsWith("by:")) {
      // The column names agents, so it may be ignored and may look like an ID.
      String column = how.substring("by:".length()).strip();
      if (!options.getFormula().isEmpty()
          || !options.getCluster().isEmpty()
          || !options.getSubset().isEmpty()
          || options.hasStudy()) reading.setSplitBy(column);
      else reading.addCategorical(column);
      reading
          .clearIgnore()
          .addAllIgnore(
              options.getIgnoreList().stream()
                  .filter(name -> !name.equalsIgnoreCase(column))
                  .toList());
    }
    List<Source> sources = new ArrayList<>();
    for (Table.Shard shard : Table.read(data.get(0), reading.build(), policy).split(how, agents)) {
      sources.add(new Source(shard.name(), data.get(0), shard.table(), null));
    }
    return sources;
  }

  private List<Source> files(int agents) {
    if (split != null) {
      throw new BadInputException(
          "--split deals out one file, but there are "
              + data.size()
              + ". Leave it out: each file gets an agent.");
    }
    if (agents != 0 && agents != data.size()) {
      throw new BadInputException(
          "--agents is "
              + agents
              + ", but "
              + data.size()
              + " files make "
              + data.size()
              + " agents. Leave out --agents.");
    }
    if (data.size() > Limits.AGENTS) {
      throw new BadInputException(
          data.size()
              + " files are above the limit of "
              + Limits.AGENTS
              + " agents. Join some of them.");
    }
    Set<Path> seen = new HashSet<>();
    List<String> names = AgentNames.of(data);
    List<Source> sources = new ArrayList<>();
    for (int i = 0; i < data.size(); i++) {
      if (!seen.add(data.get(i).toAbsolutePath().normalize())) {
        throw new BadInputException(
            "--data names "
                + data.get(i)
                + " twice, which would count its rows twice. Give it once.");
      }
      sources.add(
          new Source(names.get(i), data.get(i), null, tests.size() > 1 ? tests.get(i) : null));
    }
    sources.sort(Comparator.comparing(Source::name));
    return sources;
  }

  private static void checkExists(String flag, Path file) {
    if (!Files.exists(file))
      throw new BadInputException(
          file + ": there is no such file. Check the path given to " + flag + ".");
  }
}
