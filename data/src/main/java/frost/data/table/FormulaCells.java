package frost.data.table;

import frost.data.column.Column;
import frost.data.column.ColumnKinds;
import frost.data.format.RawColumn;
import frost.data.formula.Arithmetic;
import frost.data.formula.IsoDates;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A column of the file as a formula reads it. {@code flag} is where the user wrote that. */
record FormulaCells(RawColumn raw, ColumnKinds kinds, String flag, boolean caseSensitive)
    implements Arithmetic.Cells {
  @Override
  public double[] numbers() {
    return kinds
        .asTruths(raw)
        .orElseGet(
            () -> kinds.numbers(raw, " A number is needed there for " + flag + ".").values());
  }

  @Override
  public boolean holdsText() {
    return kinds.holdsText(raw);
  }

  @Override
  public boolean holdsDates() {
    return raw.words().stream().anyMatch(word -> !Double.isNaN(IsoDates.day(word.text())));
  }

  @Override
  public double[] days() {
    return kinds.days(raw);
  }

  @Override
  public @Nullable String[] texts() {
    Column.Categorical cells = kinds.categories(raw);
    @Nullable String[] texts = new String[raw.size()];
    for (int row = 0; row < texts.length; row++)
      if (!cells.missing(row)) texts[row] = cells.levels().get(cells.codes()[row]);
    return texts;
  }

  @Override
  public double[] among(List<String> texts) {
    Set<Double> days =
        texts.stream().filter(IsoDates::isDate).map(IsoDates::day).collect(Collectors.toSet());
    // As after <, a column that is written otherwise is refused, and not just unequal.
    if (!days.isEmpty() && !holdsDates() && kinds.mayHoldOtherDates(raw)) kinds.days(raw);
    double[] found = raw.byWord(word -> days.contains(IsoDates.day(word.text())) ? 1 : 0);
    for (int row = 0; row < found.length; row++) if (!Double.isNaN(raw.number(row))) found[row] = 0;
    // A column of dates or identifiers may have too many values to be categories.
    if (raw.overflowed() && texts.stream().allMatch(IsoDates::isDate)) return found;
    Column.Categorical cells = kinds.categories(raw);
    int[] places = cells.positions(cells.levels(), texts, caseSensitive);
    for (int row = 0; row < found.length; row++)
      if (!cells.missing(row) && places[cells.codes()[row]] >= 0) found[row] = 1;
    return found;
  }
}
