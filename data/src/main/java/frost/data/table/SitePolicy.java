package frost.data.table;

import frost.core.BadInputException;
import frost.data.MissingMarks;
import frost.data.SourceFile;
import frost.data.Text;
import frost.data.format.RawData;
import frost.data.formula.AllowedTerms;
import frost.data.formula.Expression;
import frost.data.formula.Formula;
import frost.proto.v1.ColumnMarks;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Thresholds;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a site allows, whatever a job asks.
 *
 * @param minRows the fewest rows that the site, or any category or indicator at it, may rest on; 0
 *     for any
 * @param minPooled the fewest rows of all sites together that a figure may rest on; 0 for any
 * @param columns the only columns that a job may read; empty if it may read all
 * @param terms the only computations that a job may ask for; null if it may ask for any
 * @param log hears the details of warnings, which a site with limits keeps to itself
 */
public record SitePolicy(
    int minRows,
    int minPooled,
    List<String> columns,
    @Nullable AllowedTerms terms,
    OwnFormat format,
    Consumer<String> log) {
  public static final SitePolicy OPEN = new SitePolicy(0, List.of());

  public SitePolicy {
    if (minRows < 0)
      throw new BadInputException("--min-rows is " + minRows + ". Make it 0 or more.");
    columns = List.copyOf(columns);
  }

  public SitePolicy(int minRows, List<String> columns) {
    this(minRows, 0, columns, null, OwnFormat.NONE, warning -> {});
  }

  public boolean hasLimits() {
    return minRows > 0 || minPooled > 0 || !columns.isEmpty() || terms != null;
  }

  /** The gate for all messages about one of the site's files. */
  public SourceFile source(Path file) {
    return new SourceFile(file, minRows, leastTold(), hasLimits() ? log : null);
  }

  /** The fewest rows behind a name or a count that the site sends unmasked. */
  public int leastTold() {
    return Math.max(minRows, minPooled);
  }

  /** What the sites must count together. A fit is held to --min-rows at the site itself. */
  public Thresholds thresholds(ReadOptions job) {
    return Thresholds.newBuilder()
        .setMinPooled(minPooled > 1 ? minPooled : 0)
        .setMinRows(minRows > 1 && job.hasStudy() ? minRows : 0)
        .build();
  }

  /** The job's options as this site reads with them. */
  public ReadOptions options(ReadOptions job, SourceFile origin) {
    return format.over(job, origin);
  }

  /** Refuses a computation that --terms does not list. */
  void checkTerms(Formula formula) {
    checkTerms(formula.values());
    if (terms != null) terms.checkOffsets(formula.terms().offsets());
  }

  void checkProduct(List<Expression> factors) {
    if (terms != null) terms.checkProduct(factors);
  }

  /**
   * A mark for missing cells chooses rows as a subset does, unless the site reads with it anyway.
   */
  void checkMarks(ReadOptions options) {
    if (terms == null) return;
    MissingMarks own = new MissingMarks(format.stated().getNaList());
    List<String> lines = new ArrayList<>();
    for (String mark : options.getNaList()) {
      if (!own.marks(Text.tidy(mark))) lines.add("--na " + mark);
    }
    for (ColumnMarks column : options.getColumnNaList()) {
      for (String mark : column.getMarksList()) {
        if (!own.marks(Text.tidy(mark)))
          lines.add("--column-na " + column.getColumn() + "=" + mark);
      }
    }
    terms.checkMarks(lines);
  }

  void checkTerms(List<Expression> values) {
    if (terms != null) terms.checkValues(values);
  }

  void checkSubset(Expression condition) {
    if (terms != null) terms.checkSubset(condition);
  }

  /** A table's columns are checked as the job names them. */
  void checkIndices(RawData.Sparse sparse, ReadOptions options, SourceFile origin) {
    if (columns.isEmpty()) return;
    Set<String> allowed = new HashSet<>(columns);
    allowed.addAll(options.getIgnoreList());
    List<String> withheld =
        Arrays.stream(sparse.indices())
            .distinct()
            .sorted()
            .mapToObj(Integer::toString)
            .filter(index -> !allowed.contains(index))
            .toList();
    if (withheld.isEmpty()) return;
    String start = "this site's --columns lets no job read ";
    throw origin.refuse(
        start + "the features " + Text.list(withheld) + ". Leave them out with --ignore.",
        start + "other features than " + Text.list(columns) + ". Leave those out with --ignore.");
  }
}
