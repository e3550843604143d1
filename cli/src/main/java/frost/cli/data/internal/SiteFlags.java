package frost.cli.data.internal;

import frost.agent.data.TableSite;
import frost.agent.internal.rules.Approvals;
import frost.agent.internal.rules.Audit;
import frost.agent.internal.rules.SiteRules;
import frost.cli.internal.approval.ApprovedFolder;
import frost.coordinator.Job;
import frost.core.BadInputException;
import frost.data.SourceFile;
import frost.data.Text;
import frost.data.format.DataFile;
import frost.data.format.RawData;
import frost.data.format.ReadRequest;
import frost.data.formula.AllowedTerms;
import frost.data.table.OwnFormat;
import frost.data.table.SitePolicy;
import frost.proto.v1.ReadOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** A site's rules. An agent has its own, and a local cluster gives the same to every agent. */
public final class SiteFlags {
  @Option(
      names = "--approved",
      paramLabel = "DIR",
      description =
          "Serve only the jobs of the job files in this folder. Any other is written to"
              + " DIR/pending, and moving it up approves it.")
  private @Nullable Path approved;

  @Option(
      names = "--min-sites",
      paramLabel = "N",
      description = "Take part only in masked sums over at least N sites, this one included.")
  private int minSites;

  @Option(
      names = "--min-rows",
      paramLabel = "N",
      description =
          "Put nothing into a sum that rests on fewer of this site's rows. --min-pooled withholds"
              + " far less.")
  private int minRows;

  @Option(
      names = "--min-pooled",
      paramLabel = "N",
      description = "Withhold every figure that rests on fewer rows of all sites together.")
  private int minPooled;

  @Option(
      names = "--columns",
      split = ",",
      paramLabel = "COLUMN",
      description = "The only columns that a job may read. Default: all.")
  private @Nullable List<String> columns;

  @Option(
      names = "--terms",
      paramLabel = "FILE",
      description =
          "The only computed terms and subsets that a job may use, one on each line. Default: any.")
  private @Nullable Path terms;

  /** Refuses rules that could not be kept, so that no site believes itself guarded by them. */
  public void check(OwnFormat format, boolean ownObjective, boolean ownMethod) {
    if (ownObjective && (limitsReading() || !format.equals(OwnFormat.NONE)))
      throw new BadInputException(
          "--min-rows, --min-pooled, --columns, --terms and the flags of a table's format are for"
              + " built-in models only. Leave them out with an objective of your own.");
    if (ownMethod && approved != null)
      throw new BadInputException(
          "No job file can name a method from --methods, so none could be approved. Leave out"
              + " --methods or --approved.");
    Map.of("--min-sites", minSites, "--min-rows", minRows, "--min-pooled", minPooled)
        .forEach(
            (flag, least) -> {
              if (least < 0)
                throw new BadInputException(flag + " is " + least + ". Make it 0 or more.");
            });
    if (columns != null && offered().isEmpty())
      throw new BadInputException("--columns names no column. Name those that a job may read.");
    allowedTerms();
    if (approved != null) ApprovedFolder.prepare(approved);
  }

  /** Whether a rule rests on who the other parties are. */
  public boolean needMembers() {
    return minSites > 0 || minPooled > 0 || approved != null;
  }

  /** The same flags for another process. */
  public List<String> words() {
    List<String> words = new ArrayList<>();
    if (minSites != 0) words.add("--min-sites=" + minSites);
    if (minRows != 0) words.add("--min-rows=" + minRows);
    if (minPooled != 0) words.add("--min-pooled=" + minPooled);
    offered().forEach(column -> words.add("--columns=" + column));
    if (terms != null) words.add("--terms=" + terms);
    if (approved != null) words.add("--approved=" + approved);
    return words;
  }

  /** From {@link #words}. */
  public static SiteFlags parse(List<String> words) {
    return CommandLine.populateCommand(new SiteFlags(), words.toArray(String[]::new));
  }

  /** What a job may read and compute. With any rule, the site's messages are guarded. */
  public SitePolicy policy(OwnFormat format) {
    return policy(format, "{}");
  }

  /** The same for the agents of a local cluster, which share a terminal with the analyst. */
  public SitePolicy localPolicy() {
    return words().isEmpty() ? SitePolicy.OPEN : policy(OwnFormat.NONE, "In a site's own log: {}");
  }

  private SitePolicy policy(OwnFormat format, String logLine) {
    int least = minSites > 0 || approved != null ? Math.max(minRows, 1) : minRows;
    Consumer<String> log =
        warning -> LoggerFactory.getLogger(TableSite.class).warn(logLine, warning);
    return new SitePolicy(least, minPooled, offered(), allowedTerms(), format, log);
  }

  /** Has a local cluster's job name its sites, so that a pending file does as it would for real. */
  public void nameSites(Job job, List<String> names) {
    if (approved != null && !job.isOpen() && names.stream().noneMatch(name -> name.contains(",")))
      job.sites(names);
  }

  /** Which jobs the site takes part in. {@code table} is null with an objective of its own. */
  public SiteRules rules(@Nullable Path table, OwnFormat format) {
    Approvals approvals =
        approved == null
            ? Approvals.ANY
            : new ApprovedFolder(
                approved, table == null ? null : (job, named) -> header(table, format, job, named));
    return new SiteRules(minSites, approvals, approved != null || minPooled > 0, Audit.NONE);
  }

  /** The names in the table's header, or none if it cannot be read. They stay at the site. */
  private List<String> header(Path table, OwnFormat format, ReadOptions job, List<String> named) {
    // A pipe can be read only once.
    if (!Files.isRegularFile(table)) return List.of();
    SitePolicy quiet = new SitePolicy(1, 0, offered(), null, format, warning -> {});
    SourceFile origin = quiet.source(table);
    try {
      ReadRequest request =
          new ReadRequest(
              quiet.options(job, origin), named, true, 0, false, List.of(), offered(), List.of());
      if (!(DataFile.read(table, origin, file -> file.parse(request)) instanceof RawData.Grid grid))
        return List.of();
      List<String> names = grid.names();
      return IntStream.range(0, names.size())
          .filter(j -> !grid.withheld().get(j))
          .mapToObj(names::get)
          .toList();
    } catch (BadInputException e) {
      return List.of();
    }
  }

  private boolean limitsReading() {
    return minRows != 0 || minPooled != 0 || columns != null || terms != null;
  }

  /** Read for each job, so that a site can change the file while its agent stays. */
  private @Nullable AllowedTerms allowedTerms() {
    Path path = terms;
    if (path == null) return null;
    try {
      return DataFile.read(
          path, new SourceFile(path), file -> new AllowedTerms(file.lines(), path.toString()));
    } catch (BadInputException e) {
      throw new BadInputException(e.getMessage(), "This site cannot read its own --terms file.");
    }
  }

  private List<String> offered() {
    return columns == null ? List.of() : Text.stripped(columns);
  }
}
