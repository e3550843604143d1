package frost.data;

import frost.core.BadInputException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The file being read: it words refusals and collects warnings. Every message about a file is made
 * here, so this is the gate that keeps a site's rows out of them.
 *
 * <p>At a site with limits, a message stays in the site's own log unless it is given <i>openly</i>.
 * An open message holds nothing but the job's own words, the names of columns, and counts that
 * {@link #rows} has worded.
 */
public final class SourceFile {
  private static final String SEE_LOG = " The site's own log has the details.";

  private final String file;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<String> logged = new HashSet<>();
  private final int minRows;
  private final int leastTold;
  private boolean empty;

  /** Null at a site without limits. */
  private final @Nullable Consumer<String> log;

  /** At a site without limits. */
  public SourceFile(Path file) {
    this(file, 0, 0, null);
  }

  /**
   * With a {@code log}, at a site with limits.
   *
   * @param leastTold no message holds a smaller count
   */
  public SourceFile(Path file, int minRows, int leastTold, @Nullable Consumer<String> log) {
    this.file = Text.printable(file.toString(), 500);
    this.minRows = minRows;
    this.leastTold = leastTold;
    this.log = log;
  }

  public String name() {
    return file;
  }

  /** Whether the site has limits. */
  public boolean guarded() {
    return log != null;
  }

  /** The fewest rows that anything which leaves the site may rest on. */
  public int minRows() {
    return minRows;
  }

  /** Whether that many rows, if they are any, must not be told of. */
  public boolean tooFew(long rows) {
    return guarded() && rows > 0 && rows < Math.max(leastTold, 2);
  }

  /** Such as "12 rows", for an open message. */
  public String rows(long count) {
    return tooFew(count) ? "a few rows" : Text.count(count, "row");
  }

  /** The message must quote no cell. */
  public void warn(String message) {
    warn(message, "reading it gave a warning." + SEE_LOG);
  }

  public void warnOpenly(String message) {
    warn(message, message);
  }

  /** A site with limits shares only the {@code open} message. */
  public void warn(String message, String open) {
    warnings.add(file + ": " + (guarded() ? open : message));
    if (log != null && logged.add(message)) log.accept(file + ": " + message);
  }

  /** For an oddity of some rows, which is told openly only if they are enough. */
  public void warnOfRows(long rows, String message) {
    if (tooFew(rows)) warn(message);
    else warnOpenly(message);
  }

  /** Makes a warning of a refusal that costs only {@code what}. */
  public void forgo(String what, BadInputException refusal) {
    warnings.add("no " + what + ". " + refusal.shareable());
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The message must quote no cell. */
  public BadInputException refuse(String message) {
    return refusal(file + ": " + message, file + ": " + message, "cannot be read for this job.");
  }

  public BadInputException refuse(long line, String message) {
    return refusal(at(line) + message, at(line) + message, "cannot be read for this job.");
  }

  public BadInputException refuseOpenly(String message) {
    return new BadInputException(file + ": " + message);
  }

  /** Marks a refusal as due to having no usable row, which need not end a job of several sites. */
  public BadInputException empty(BadInputException refusal) {
    empty = true;
    return refusal;
  }

  /** Whether reading has ended in such a refusal. */
  public boolean isEmpty() {
    return empty;
  }

  /** The line is no part of the open message. */
  public BadInputException refuseOpenly(long line, String message) {
    return refusal(at(line) + message, at(line) + message, message);
  }

  /** A site with limits shares only the {@code open} message. */
  public BadInputException refuse(String message, String open) {
    return refusal(file + ": " + message, file + ": " + message, open);
  }

  /**
   * The cell is quoted before the complaint, in the message that stays at the site only. The place
   * and the complaint are open.
   */
  public BadInputException refuseCell(long line, String place, String cell, String complaint) {
    String shared = place + " holds a value that " + complaint;
    return refusal(
        at(line) + place + " holds " + Text.quote(cell) + ", which " + complaint,
        at(line) + shared,
        shared);
  }

  /** Refuses a job that leaves out so few rows that comparing it with another would show them. */
  public void checkDropped(long rows, String cause) {
    if (rows == 0 || rows >= minRows) return;
    String limit = " this site's --min-rows " + minRows + " allows. Drop none, or more.";
    throw refuse(
        cause + " would drop " + Text.count(rows, "row") + ", fewer than" + limit,
        cause + " would drop fewer rows than" + limit);
  }

  private BadInputException refusal(String own, String shared, String open) {
    return new BadInputException(own, guarded() ? file + ": " + open + SEE_LOG : shared);
  }

  private String at(long line) {
    return file + ", line " + line + ": ";
  }
}
