package frost.data.format;

import frost.data.ColumnNames;
import frost.data.NumberSyntax;
import frost.data.SourceFile;
import frost.data.Text;
import frost.proto.v1.ReadOptions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Where a table starts and what its columns are called.
 *
 * @param names a name for each column, empty where there is none; no names without a header
 * @param firstRow the position of the first row of data in the sample
 */
record Heading(List<String> names, int firstRow) {
  /** How far down the header may be. */
  static final int DEPTH = 50;

  static Heading find(FirstRows sample, ReadRequest request, SourceFile origin) {
    ReadOptions options = request.options();
    boolean denied = options.hasHeader() && !options.getHeader();
    int top =
        denied
            ? -1
            : holding(sample, origin.guarded() ? request.offered() : request.expected(), origin);
    boolean header = top >= 0;
    if (!header) {
      top = firstFull(sample);
      header = options.hasHeader() ? options.getHeader() : looksLikeHeader(sample, top, origin);
    }
    // With --columns, no name leaves the site but those that it lists.
    if (header && origin.guarded() && request.offered().isEmpty() && sample.rows().size() > 1)
      checkNames(sample, top, request, origin);
    if (!header) top = belowTitle(sample, top);
    int skipped = 0;
    for (Cells row : sample.rows().subList(0, top)) skipped += row.remark() ? 0 : 1;
    if (skipped > 0) {
      origin.warn(
          "skipped "
              + Text.count(skipped, "line")
              + " above the table, which starts at line "
              + sample.rows().get(top).line()
              + ".");
    }
    return header ? new Heading(names(sample, top), top + 1) : new Heading(List.of(), top);
  }

  boolean present() {
    return !names.isEmpty();
  }

  /** Names leave the site, so a site with limits must be sure that they are no row's cells. */
  private static void checkNames(
      FirstRows sample, int top, ReadRequest request, SourceFile origin) {
    List<String> names = names(sample, top);
    boolean stated = request.options().hasHeader();
    List<String> expected = request.expected();
    // A row of nothing but slips can pass for names, but will hold none that the job knows.
    if (!stated && !expected.isEmpty() && new ColumnNames(names).positions(expected).isEmpty())
      throw origin.refuse(
          "has none of the columns "
              + Text.list(expected)
              + ". Its header seems to be "
              + Text.list(names)
              + ".",
          "has none of the columns " + Text.list(expected) + ". Check their names.");
    if (sample.surelyNames(names, top)) return;
    FirstRows.Evidence evidence = sample.weigh(names, top);
    if (stated && top == 0 && evidence.data() <= evidence.overNumbers() + evidence.overWords())
      return;
    throw origin.refuseOpenly(
        sample.rows().get(top).line(),
        "the header could be a row of data, which must not leave a site with limits. The site"
            + " can say how its file is saved, with its agent's --header, --skip and --delimiter,"
            + " or list the names in --columns.");
  }

  /** The first row that holds an expected name and could be the header, or -1. */
  private static int holding(FirstRows sample, List<String> expected, SourceFile origin) {
    Set<String> keys = new HashSet<>();
    for (String name : expected) {
      if (!name.isEmpty() && !FirstRows.number(name)) keys.add(Text.nameKey(name));
    }
    Cells misfit = null;
    for (int i = 0; !keys.isEmpty() && i < Math.min(DEPTH, sample.rows().size()); i++) {
      Cells row = sample.rows().get(i);
      List<String> cells = names(sample, i);
      boolean holds = false;
      for (int j = 0; j < row.count() && !holds; j++) {
        String cell = j < cells.size() ? cells.get(j) : "";
        // "y" is a likely label, and also a likely value.
        holds = keys.contains(Text.nameKey(cell)) && !sample.below(i, j).contains(cell);
        holds |=
            j + 1 == row.count() && !sample.fits(row) && keys.contains(Text.nameKey(row.text(j)));
      }
      if (holds && commentsNames(sample, i)) return i;
      if (holds && spans(sample, i) && 2 * filled(cells) >= sample.width()) {
        FirstRows.Evidence evidence = sample.weigh(cells, i);
        if (i == 0 || evidence.overNumbers() > 0 || evidence.overWords() > evidence.data())
          return i;
      }
      if (holds && misfit == null && !row.remark() && row.extent() > 2) misfit = row;
      if (sample.fits(row) && 2 * numbers(row) > sample.width()) break;
    }
    if (misfit == null || sample.fits(misfit)) return -1;
    throw origin.refuse(
        misfit.line(),
        "the header has %s, but most rows have %s. Look for a delimiter inside an unquoted cell, or give --delimiter."
            .formatted(Text.count(misfit.extent(), "name"), Text.count(sample.width(), "cell")));
  }

  /** The first row that fills most of the width, or the names under it if it only groups them. */
  private static int firstFull(FirstRows sample) {
    int rows = sample.rows().size();
    for (int i = 0; i < Math.min(DEPTH, rows); i++) {
      List<String> cells = names(sample, i);
      if (!spans(sample, i) || 2 * filled(cells) <= sample.width()) continue;
      if (i + 2 < rows && numbers(sample.rows().get(i)) + numbers(sample.rows().get(i + 1)) == 0) {
        List<String> next = names(sample, i + 1);
        FirstRows.Evidence evidence = sample.weigh(next, i + 1);
        boolean richer = new HashSet<>(next).size() > new HashSet<>(cells).size();
        if (richer && evidence.overNumbers() > 0 && evidence.data() == 0) return i + 1;
      }
      return i;
    }
    return 0;
  }

  private static boolean looksLikeHeader(FirstRows sample, int index, SourceFile origin) {
    List<String> cells = names(sample, index);
    FirstRows.Evidence evidence = sample.weigh(cells, index);
    if (evidence.data() == 0 || evidence.overNumbers() > evidence.data()) return true;
    double start = countsFrom(cells);
    if (start >= 1800 && start <= 2100) return true; // A column for each year.
    if (evidence.overNumbers() == 0 && start != 0) return false;
    throw origin.refuseOpenly(
        sample.rows().get(index).line(),
        "this line could be a header or a row of data. Give --header yes or --header no"
            + (origin.guarded() ? " to the site's agent." : "."));
  }

  /**
   * The first of the row's numbers if there are several and they count up by one, else NaN. pandas
   * names the columns of a bare array so, from 0.
   */
  private static double countsFrom(List<String> cells) {
    double start = Double.NaN;
    int count = 0;
    for (String cell : cells) {
      double number = NumberSyntax.PLAIN.parse(cell);
      if (Double.isNaN(number)) continue;
      if (count == 0) start = number;
      if (number != start + count++) return Double.NaN;
    }
    return count > 3 ? start : Double.NaN;
  }

  /** Without a header, only lines that hold no number can be a title. */
  private static int belowTitle(FirstRows sample, int firstFull) {
    for (int i = 0; i < firstFull; i++) {
      Cells row = sample.rows().get(i);
      if (!row.remark() && numbers(row) > 0) return i;
    }
    return firstFull;
  }

  private static boolean spans(FirstRows sample, int index) {
    return sample.fits(sample.rows().get(index)) || omitsRowNames(sample, index);
  }

  /** R writes a name at the start of each row, and no cell above them. */
  private static boolean omitsRowNames(FirstRows sample, int index) {
    Cells row = sample.rows().get(index);
    if (sample.fits(row) || row.extent() != sample.width() - 1 || row.extent() < 2) return false;
    if (row.remark() || numbers(row) > 0) return false;
    if (index + 1 < sample.rows().size()) {
      Cells next = sample.rows().get(index + 1);
      if (numbers(next) == 0
          && sample.weigh(cells(next, sample.width()), index + 1).overNumbers() > 0) return false;
    }
    List<String> rowNames = sample.below(index, 0);
    for (String name : rowNames) {
      if (FirstRows.number(name) && !name.chars().allMatch(Character::isDigit)) return false;
    }
    return !rowNames.isEmpty() && new HashSet<>(rowNames).size() == rowNames.size();
  }

  /**
   * Between spaces, the mark before numpy's header is a cell of its own. Any comment of the right
   * length looks the same, so only an expected name makes it the header.
   */
  private static boolean commentsNames(FirstRows sample, int index) {
    Cells row = sample.rows().get(index);
    return row.text(0).equals("#")
        && row.extent() == sample.width() + 1
        && numbers(row) == 0
        && index + 1 < sample.rows().size()
        && !sample.rows().get(index + 1).remark()
        && numbers(sample.rows().get(index + 1)) > 0;
  }

  private static List<String> names(FirstRows sample, int index) {
    if (commentsNames(sample, index))
      return cells(sample.rows().get(index), sample.width() + 1).subList(1, sample.width() + 1);
    List<String> names = cells(sample.rows().get(index), sample.width());
    // numpy writes its header as a comment.
    if (names.get(0).startsWith("# ") && !names.get(0).startsWith("# of ")) {
      names.set(0, Text.tidy(names.get(0).substring(2)));
    }
    if (omitsRowNames(sample, index)) Collections.rotate(names, 1);
    return names;
  }

  private static List<String> cells(Cells row, int width) {
    List<String> cells = new ArrayList<>();
    for (int j = 0; j < width; j++) cells.add(Text.tidy(row.text(j)));
    return cells;
  }

  private static int filled(List<String> cells) {
    return cells.size() - Collections.frequency(cells, "");
  }

  private static int numbers(Cells row) {
    int numbers = 0;
    for (int j = 0; j < row.count(); j++) numbers += FirstRows.number(row.text(j)) ? 1 : 0;
    return numbers;
  }
}
