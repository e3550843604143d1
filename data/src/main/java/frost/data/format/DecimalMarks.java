package frost.data.format;

import frost.data.NumberSyntax;
import frost.data.SourceFile;
import frost.data.Text;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the first rows of a table show of its decimal mark. */
final class DecimalMarks {
  static final NumberSyntax POINT = new NumberSyntax('.', true);
  static final NumberSyntax COMMA = new NumberSyntax(',', true);

  private static final Pattern HUNDREDS = Pattern.compile("[-+]?[1-9]\\d\\d");
  private static final String REMEDY = "Give --decimal point or --decimal comma.";

  /** The cells that are numbers with one of the marks only. */
  private int points;

  private int commas;

  /** A cell such as 1.250 or 1,250, and best one that stands beside hundreds. */
  private @Nullable Doubt doubt;

  /** {@code besideHundreds} says that its column also holds such as 849, as thousands would. */
  private record Doubt(int line, int column, String cell, boolean besideHundreds) {
    char mark() {
      return cell.indexOf(',') >= 0 ? ',' : '.';
    }
  }

  /** From the given columns of the rows from {@code first} on. */
  DecimalMarks(FirstRows sample, int first, BitSet columns) {
    List<Cells> rows =
        sample.rows().subList(first, sample.rows().size()).stream().filter(sample::fits).toList();
    columns.stream().forEach(column -> weigh(rows, column));
  }

  /**
   * The mark that the file plainly shows. {@code given}, which may be meant for another site's
   * file, only settles a doubt.
   */
  NumberSyntax syntax(String given, char delimiter, List<String> names, SourceFile origin) {
    if ((points == 0) != (commas == 0)) return shown(points > 0 ? POINT : COMMA, given, origin);
    if (points > 0 || doubt == null)
      return given.isEmpty()
          ? new NumberSyntax(commas > points ? ',' : '.', false)
          : new NumberSyntax(given.charAt(0), true);
    String place = "column " + Text.quote(names.get(doubt.column));
    // Whoever writes decimal commas separates cells by semicolons, and seldom by commas.
    boolean likelyThousands = doubt.besideHundreds || doubt.mark() == ',' || delimiter == ';';
    if (given.isEmpty()) {
      if (likelyThousands)
        throw origin.refuseCell(
            doubt.line,
            place,
            doubt.cell,
            "could have a decimal mark or a thousands separator. " + REMEDY);
      origin.warnOpenly(
          "every point in "
              + place
              + " could mark thousands, and was read as a decimal point. "
              + REMEDY);
      return NumberSyntax.PLAIN;
    }
    if (!likelyThousands && delimiter == ',') return shown(POINT, given, origin);
    if (given.charAt(0) != doubt.mark() && !doubt.besideHundreds)
      origin.warnOpenly(
          "by --decimal, the marks in "
              + place
              + " separate thousands. If they are decimal marks"
              + " in this file, give its agent its own --decimal.");
    return new NumberSyntax(given.charAt(0), true);
  }

  private static NumberSyntax shown(NumberSyntax syntax, String given, SourceFile origin) {
    if (!given.isEmpty() && given.charAt(0) != syntax.decimal())
      origin.warnOpenly(
          "shows a decimal "
              + (syntax.decimal() == '.' ? "point" : "comma")
              + ", and was read so in spite of --decimal.");
    return syntax;
  }

  private void weigh(List<Cells> rows, int column) {
    Cells doubtful = null;
    for (Cells row : rows) {
      String cell = row.text(column);
      if (cell.indexOf(',') < 0 && cell.indexOf('.') < 0) continue;
      boolean point = !Double.isNaN(POINT.parse(cell));
      boolean comma = !Double.isNaN(COMMA.parse(cell));
      if (point && !comma) points++;
      if (comma && !point) commas++;
      if (point
          && comma
          && (doubtful == null || (cell.contains(",") && !doubtful.text(column).contains(","))))
        doubtful = row;
    }
    if (doubtful == null || points + commas > 0) return;
    boolean hundreds = rows.stream().anyMatch(row -> HUNDREDS.matcher(row.text(column)).matches());
    Doubt found = new Doubt(doubtful.line(), column, doubtful.text(column), hundreds);
    if (doubt == null || (!doubt.besideHundreds && (hundreds || found.mark() == ',')))
      doubt = found;
  }
}
