package frost.model.report;

import frost.model.gate.Gate;
import frost.proto.v1.ColumnFigures;
import frost.proto.v1.Withheld;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;

/** A figure of a study. It is NaN if it is undefined or withheld. */
public record Figure(double value, Withheld withheld) {
  static final Figure NONE = new Figure(Double.NaN, Withheld.GIVEN);

  static Figure of(Withheld reason, double value) {
    return new Figure(
        reason == Withheld.GIVEN && Double.isFinite(value) ? value : Double.NaN, reason);
  }

  public static Figure rows(ColumnFigures line) {
    return at(line.getWithheldList(), 0, (double) line.getRows());
  }

  public static Figure missing(ColumnFigures line) {
    return at(line.getWithheldList(), 1, (double) line.getMissing());
  }

  /** Of the mean, the sd and the three quartiles. */
  public static Figure figure(ColumnFigures line, int k) {
    return k < line.getFiguresCount()
        ? at(line.getWithheldList(), 2 + k, line.getFigures(k))
        : NONE;
  }

  /** A line's figure at that position. The line has no reasons if all of its figures are given. */
  public static Figure at(List<Withheld> reasons, int position, double value) {
    return of(position < reasons.size() ? reasons.get(position) : Withheld.GIVEN, value);
  }

  /**
   * The flag of a rule, without its dashes, with which a spreadsheet would take it for a formula.
   */
  public static String rule(Withheld reason) {
    return reason.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public boolean isWithheld() {
    return withheld != Withheld.GIVEN;
  }

  /** What follows from two figures is withheld if either is. */
  Figure with(Figure other, DoubleBinaryOperator function) {
    return of(Gate.either(withheld, other.withheld), function.applyAsDouble(value, other.value));
  }
}
