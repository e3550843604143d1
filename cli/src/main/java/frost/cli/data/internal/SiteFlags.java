package frost.cli.data.internal;

import frost.agent.data.TableSite;
import frost.agent.site.Site;
import frost.core.BadInputException;
import frost.data.SourceFile;
import frost.data.format.DataFile;
import frost.data.formula.AllowedTerms;
import frost.data.table.OwnFormat;
import frost.data.table.SitePolicy;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** An agent's limits on what a job may do with its data, and how that data is saved. */
public final class SiteFlags {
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

  @Mixin private OwnFormatFlags saved = new OwnFormatFlags();

  /** Refuses limits that could not be kept, so that no site believes itself guarded by them. */
  public void check(boolean ownObjective) {
    boolean statesFormat = !saved.format().equals(OwnFormat.NONE);
    if (ownObjective
        && (minRows != 0 || minPooled != 0 || columns != null || terms != null || statesFormat))
      throw new BadInputException(
          "--min-rows, --min-pooled, --columns, --terms and the flags of a table's format are for"
              + " built-in models only. Leave them out with an objective of your own.");
    if (minRows < 0)
      throw new BadInputException("--min-rows is " + minRows + ". Make it 0 or more.");
    if (minPooled < 0)
      throw new BadInputException("--min-pooled is " + minPooled + ". Make it 0 or more.");
    if (columns != null && offered().isEmpty())
      throw new BadInputException("--columns names no column. Name those that a job may read.");
    allowedTerms();
  }

  public int minPooled() {
    return minPooled;
  }

  public Site site(Path data, @Nullable Path test) {
    return site(data, test, false);
  }

  /** With {@code otherLimits}, such as --min-sites, its messages are guarded even without these. */
  public Site site(Path data, @Nullable Path test, boolean otherLimits) {
    int least = otherLimits ? Math.max(minRows, 1) : minRows;
    Consumer<String> log = warning -> LoggerFactory.getLogger(TableSite.class).warn("{}", warning);
    return TableSite.of(
        data,
        test,
        new SitePolicy(least, minPooled, offered(), allowedTerms(), saved.format(), log));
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
    return columns == null
        ? List.of()
        : columns.stream().map(String::strip).filter(name -> !name.isEmpty()).toList();
  }
}
