package frost.data.output;

import frost.data.NumberSyntax;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table that is described column by column, for a file, the terminal or the page. */
public final class TextTable<T> {
  private final List<T> rows;
  private final List<List<String>> lines;

  public TextTable(List<T> rows) {
    this.rows = rows;
    lines = Stream.<List<String>>generate(ArrayList::new).limit(rows.size() + 1L).toList();
  }

  /** A cell for each row. */
  public TextTable<T> column(String heading, List<String> cells) {
    lines.get(0).add(heading);
    for (int row = 0; row < rows.size(); row++) lines.get(row + 1).add(cells.get(row));
    return this;
  }

  public TextTable<T> text(String heading, Function<T, String> cell) {
    return column(heading, rows.stream().map(cell).toList());
  }

  /** With every digit. NaN leaves the cell empty. */
  public TextTable<T> number(String heading, ToDoubleFunction<T> cell) {
    return figures(heading, cell, CsvOutput::exactly);
  }

  /** The same for whole numbers. */
  public TextTable<T> count(String heading, ToDoubleFunction<T> cell) {
    return figures(heading, cell, NumberSyntax::spell);
  }

  /** The rows' numbers, from 1. */
  public TextTable<T> numbered(String heading) {
    return column(
        heading, IntStream.rangeClosed(1, rows.size()).mapToObj(Integer::toString).toList());
  }

  /** The headings, and then the rows. */
  public List<List<String>> lines() {
    return lines;
  }

  public String csv() {
    return CsvOutput.written(csv -> lines.forEach(csv::row));
  }

  private TextTable<T> figures(
      String heading, ToDoubleFunction<T> cell, DoubleFunction<String> words) {
    return text(
        heading,
        row -> {
          double number = cell.applyAsDouble(row);
          return Double.isNaN(number) ? "" : words.apply(number);
        });
  }
}
