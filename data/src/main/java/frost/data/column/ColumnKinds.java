package frost.data.column;

import frost.core.BadInputException;
import frost.core.Limits;
import frost.data.FormulaWords;
import frost.data.LabelKind;
import frost.data.NumberSyntax;
import frost.data.SourceFile;
import frost.data.Text;
import frost.data.format.RawColumn;
import frost.data.formula.IsoDates;
import frost.proto.v1.ReadOptions;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;

/** Settles whether a column holds numbers or categories, and refuses one that is neither. */
public final class ColumnKinds {

  private static final String NUMBER_REMEDY =
      "Correct the cell, name it in --na if it marks a gap, or give --decimal if the decimal mark"
          + " was misjudged";

  private final SourceFile origin;
  private final int[] lines;
  private final boolean caseSensitive;
  private final boolean formula;
  private final String leaveOut;

  public ColumnKinds(SourceFile origin, int[] lines, ReadOptions options) {
    this.origin = origin;
    this.lines = lines;
    this.caseSensitive = options.getCaseSensitive();
    formula = !options.getFormula().isEmpty();
    leaveOut = FormulaWords.leaveOut(options);
  }

  /** For a column that must hold numbers. {@code advice} ends the message if it does not. */
  public Column.Numeric numbers(RawColumn raw, String advice) {
    List<RawColumn.Word> odd = raw.oddWords();
    if (raw.numberCount() == 0 && Lookalikes.dates(odd))
      throw refuse(
          raw,
          odd.get(0),
          "is a date or a time. Turn it into numbers. Dates can only be compared, if written as"
              + " 2020-01-31, with each other or with one in quotes."
              + advice);
    if (!odd.isEmpty())
      throw refuse(raw, odd.get(0), "is not a number. " + NUMBER_REMEDY + "." + advice);
    refuseAny(
        raw.name(),
        raw.numbers(),
        number -> Math.abs(number) > NumberSyntax.LARGEST,
        NumberSyntax.TOO_LARGE);
    return new Column.Numeric(raw.name(), raw.numbers());
  }

  /** {@code why} says why there can be no negative number. */
  public Column.Numeric notNegative(Column.Numeric column, String why) {
    refuseAny(column.name(), column.values(), number -> number < 0, "is negative. " + why);
    return column;
  }

  /** The column of sample weights. */
  public Column.Numeric weights(RawColumn raw) {
    return notNegative(numbers(raw, ""), "A weight is 0 or more; correct it.");
  }

  /** A label that is a number or a count, for the model of that name. */
  public Column.Numeric quantities(RawColumn raw, LabelKind kind, String model) {
    Column.Numeric label =
        numbers(
            raw, " A " + model + " model predicts a number; logistic and softmax predict classes.");
    return kind == LabelKind.COUNT
        ? notNegative(
            label, "A " + model + " model needs counts; correct it, or choose another model.")
        : label;
  }

  /** Whether it has numbers, which may count days, or looks like dates in any form. */
  public boolean mayHoldOtherDates(RawColumn raw) {
    return raw.numberCount() > 0 || Lookalikes.dates(raw.oddWords());
  }

  /** For a column that must hold dates, as {@link IsoDates#day} gives them. */
  public double[] days(RawColumn raw) {
    String complaint = "is not a date such as 2020-01-31. Write it so, or name it in --na.";
    for (RawColumn.Word word : raw.oddWords()) {
      if (Double.isNaN(IsoDates.day(word.text()))) throw refuse(raw, word, complaint);
    }
    refuseAny(raw.name(), raw.numbers(), number -> !Double.isNaN(number), complaint);
    return raw.byWord(word -> IsoDates.day(word.text()));
  }

  /** For a column that must hold categories. */
  public Column.Categorical categories(RawColumn raw) {
    return Levels.of(raw, false, caseSensitive, origin);
  }

  /** For a feature of which nothing was declared. */
  public Column feature(RawColumn raw) {
    if (numeric(raw))
      return numbers(raw, " If the column holds categories, name it in --categorical.");
    List<RawColumn.Word> words = raw.oddWords();
    // No advice may lead to --categorical where that would only be refused next.
    boolean tooMany = raw.overflowed();
    String ways =
        tooMany
            ? "or leave the column " + leaveOut + "."
            : "leave the column " + leaveOut + ", or name it in --categorical.";
    if (Lookalikes.dates(words)) {
      throw refuse(raw, words.get(0), "is a date or a time. Turn it into numbers, " + ways);
    }
    if (Lookalikes.numbers(words)) {
      throw refuse(
          raw,
          words.get(0),
          "is not a plain number. Remove units and symbols, give --decimal if the decimal mark was"
              + " misjudged, "
              + ways);
    }
    String leaveIt = formula ? leaveOut : leaveOut + " " + Text.quote(raw.name());
    if (tooMany) throw Levels.tooMany(raw.name(), leaveIt, origin);
    refuseMeasurements(raw);
    Column.Categorical column = categories(raw);
    if (Lookalikes.identifier(column)) {
      throw origin.refuseOpenly(
          place(raw)
              + " looks like an identifier or free text, whose values must not leave this site."
              + " Leave it "
              + leaveIt
              + " or, if its values are categories that may be shared, name it in --categorical.");
    }
    if (raw.numberCount() > 0)
      origin.warnOpenly(
          place(raw)
              + " mixes numbers and text, and was read as categories. Equal numbers, such as 1.5"
              + " and 1.50, are one category unless --codes names the column.");
    return column;
  }

  /** For the label of a classifier. */
  public Column.Categorical classes(RawColumn raw, boolean declared) {
    boolean numeric = !declared && numeric(raw);
    if (numeric) numbers(raw, " If it is a class, name the column in --categorical.");
    else if (!declared) refuseMeasurements(raw);
    Set<Double> distinct = distinctNumbers(raw, Limits.CLASSES);
    if (distinct.size() + raw.words().size() > Limits.CLASSES) {
      throw notClasses(
          raw, "has more than " + Limits.CLASSES + " different values, the limit for classes");
    }
    Column.Categorical column = Levels.of(raw, numeric, caseSensitive, origin);
    boolean measured =
        distinct.size() > Lookalikes.FEW && distinct.stream().anyMatch(v -> v != Math.rint(v));
    if (!declared && (measured || Lookalikes.identifier(column))) {
      throw notClasses(
          raw,
          (origin.guarded()
                  ? "has different values"
                  : "has "
                      + column.levels().size()
                      + " different values in "
                      + raw.size()
                      + " rows")
              + ", too many to be classes unless --categorical names it");
    }
    return column;
  }

  /** For categories that a formula takes from the cells of columns. */
  public void refuseRevealing(Column.Categorical column) {
    if (column.levels().size() > 2 && Lookalikes.identifier(column))
      throw origin.refuseOpenly(
          Text.quote(column.name())
              + " looks like an identifier or free text, whose values must not leave this site."
              + " Leave it out or, if they may be shared, put it inside factor().");
  }

  /** Whether a formula sees categories in it, as opposed to numbers or truths. */
  public boolean holdsText(RawColumn raw) {
    return !numeric(raw) && asTruths(raw).isEmpty();
  }

  /** Each row's cluster. Codes count as they are written, so 1.1 is not 1.10. */
  public Column.Numeric clusters(RawColumn raw) {
    double[] values = new double[raw.size()];
    Arrays.setAll(values, row -> raw.cluster(row) == 0 ? Double.NaN : raw.cluster(row) - 1);
    // The agent's name is supplied, and not read.
    return raw.verbatim() ? groups(raw) : new Column.Numeric(raw.name(), values);
  }

  /** The column as ones and zeros, if it holds nothing but true and false. */
  public Optional<double[]> asTruths(RawColumn raw) {
    List<RawColumn.Word> odd = raw.oddWords();
    if (raw.numberCount() > 0
        || odd.isEmpty()
        || odd.stream().anyMatch(word -> Double.isNaN(truth(word)))) return Optional.empty();
    return Optional.of(raw.byWord(ColumnKinds::truth));
  }

  /** A number for each different value. The values stay at the site, so they may be identifiers. */
  public Column.Numeric groups(RawColumn raw) {
    if (raw.overflowed())
      throw Levels.tooMany(raw.name(), "out, or write its values as numbers", origin);
    String[] keys = new String[raw.words().size() + 1];
    for (RawColumn.Word word : raw.words()) keys[word.id()] = Text.wordKey(word.text(), true);
    Map<Object, Integer> groups = new HashMap<>();
    double[] values = new double[raw.size()];
    for (int row = 0; row < values.length; row++) {
      double number = raw.number(row);
      if (Math.ulp(number) > 1)
        throw origin.refuse(
            lines[row],
            place(raw)
                + " has a number too long to be told from its neighbours. Name the column in"
                + " --codes.");
      Object key = Double.isNaN(number) ? keys[raw.wordId(row)] : Double.valueOf(number);
      values[row] = key == null ? Double.NaN : groups.computeIfAbsent(key, unseen -> groups.size());
    }
    return new Column.Numeric(raw.name(), values);
  }

  /** For classes that a formula makes. */
  public void refuseIdentifier(Column.Categorical classes) {
    if (Lookalikes.identifier(classes))
      throw origin.refuse(
          Text.quote(classes.name())
              + " has "
              + classes.levels().size()
              + " different values, too many to be classes or a status. Check what stands before"
              + " the ~ in the formula.");
  }

  /** For a column that is used as a number. */
  public void warnOfOddNumbers(RawColumn raw) {
    warnOfGapCodes(raw);
    if (Lookalikes.recordNumbers(raw))
      origin.warnOpenly(
          place(raw)
              + " only numbers the rows or the records, it seems, yet is fitted as a quantity. If"
              + " so, leave it "
              + leaveOut
              + ".");
  }

  /** For a column that is used as a quantity. */
  public void warnOfGapCodes(RawColumn raw) {
    long rows = GapCodes.rows(raw.numbers());
    if (rows > 0)
      origin.warnOfRows(
          rows,
          place(raw)
              + " has a value apart from all its others that looks like a code for a missing cell,"
              + " as -99 and 999 do. If it is one, name it in --column-na.");
  }

  private void refuseAny(String column, double[] values, DoublePredicate wrong, String complaint) {
    for (int row = 0; row < values.length; row++) {
      if (wrong.test(values[row]))
        throw origin.refuseCell(
            lines[row], "column " + Text.quote(column), NumberSyntax.spell(values[row]), complaint);
    }
  }

  private void refuseMeasurements(RawColumn raw) {
    Optional<RawColumn.Word> word =
        Lookalikes.outOfRange(raw.oddWords(), distinctNumbers(raw, Limits.CLASSES));
    if (word.isPresent())
      throw refuse(
          raw,
          word.get(),
          "is not a number, among measurements. Replace it by a number, or name it in --na to drop"
              + " its rows. If the column holds categories that may be shared, name it in"
              + " --categorical.");
  }

  /** Whether words are absent, or so rare that they must be slips rather than codes like "5+". */
  private static boolean numeric(RawColumn raw) {
    if (raw.numberCount() == 0) return raw.words().isEmpty();
    List<RawColumn.Word> odd = raw.oddWords();
    long words = 0;
    for (RawColumn.Word word : odd) words += word.count();
    if (words > raw.numberCount() || raw.overflowed()) return false;
    if (words < 3 || words < 0.02 * raw.numberCount() || words < 2L * odd.size()) return true;
    return distinctNumbers(raw, Lookalikes.FEW).size() + odd.size() > Lookalikes.FEW;
  }

  private static double truth(RawColumn.Word word) {
    return word.text().matches("(?i:true)|T")
        ? 1
        : word.text().matches("(?i:false)|F") ? 0 : Double.NaN;
  }

  /** Stops once there are more than {@code enough}. */
  private static Set<Double> distinctNumbers(RawColumn raw, int enough) {
    Set<Double> distinct = new HashSet<>();
    for (int row = 0; row < raw.size() && distinct.size() <= enough; row++) {
      if (!Double.isNaN(raw.number(row))) distinct.add(raw.number(row));
    }
    return distinct;
  }

  private BadInputException notClasses(RawColumn raw, String reason) {
    return origin.refuseOpenly(
        "the label "
            + Text.quote(raw.name())
            + " "
            + reason
            + ". To predict a number, give --model linear; otherwise check --label.");
  }

  private BadInputException refuse(RawColumn raw, RawColumn.Word word, String complaint) {
    return origin.refuseCell(lines[word.firstRow()], place(raw), word.text(), complaint);
  }

  private static String place(RawColumn raw) {
    return "column " + Text.quote(raw.name());
  }
}
