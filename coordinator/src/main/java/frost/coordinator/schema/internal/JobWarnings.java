package frost.coordinator.schema.internal;

import frost.data.ColumnNames;
import frost.data.FormulaFacts;
import frost.data.Text;
import frost.model.family.Families;
import frost.proto.v1.ColumnFigures;
import frost.proto.v1.Description;
import frost.proto.v1.EncodedColumn;
import frost.proto.v1.Findings;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/** Warns of jobs whose figures would be taken for something that they are not. */
public final class JobWarnings {
  private static final int SUBSET_CHARS = 500;

  private JobWarnings() {}

  /** What the job's own words show, whatever the rows. */
  public static List<String> of(ReadOptions options) {
    List<String> warnings = new ArrayList<>();
    List<String> outcomes =
        FormulaFacts.of(options.getFormula(), Families.named(options.getModel()).label())
            .onBothSides();
    if (!outcomes.isEmpty())
      warnings.add(
          "The formula has %s on both sides. The outcome then predicts itself, and no estimate or test means what it seems to. Leave it out after the ~."
              .formatted(Text.list(outcomes)));
    String fitted = options.getStudy().getScore().getFittedSubset();
    if (!fitted.isEmpty() && !FormulaFacts.areAlike(fitted, options.getSubset()))
      warnings.add(
          "The model was fitted on the subset %s, but is scored on %s. To score it on rows like its own, give that --subset."
              .formatted(
                  Text.printable(fitted, SUBSET_CHARS),
                  options.getSubset().isEmpty()
                      ? "all rows"
                      : Text.printable(options.getSubset(), SUBSET_CHARS)));
    return warnings;
  }

  /**
   * For quartiles that are rounded by up to sd/200, which may be over a hundredth of their range,
   * and for values whose squares are too small to give an sd.
   */
  public static Optional<String> ofCoarseQuartiles(Findings findings) {
    List<String> columns =
        findings.getColumnsList().stream()
            .filter(
                line ->
                    line.getFiguresCount() == 5
                        && (line.getFigures(1) > 2 * (line.getFigures(4) - line.getFigures(2))
                            || (line.getFigures(0) != 0
                                && line.getFigures(0) * line.getFigures(0) < Double.MIN_NORMAL)))
            .map(ColumnFigures::getColumn)
            .distinct()
            .toList();
    if (columns.isEmpty()) return Optional.empty();
    return Optional.of(
        "A site runs Frost 0.3.0, which rounds quartiles to as much as a hundredth of the sd, and finds no sd of values below 1e-154. The figures of %s may so be far off. Install the coordinator's release there."
            .formatted(Text.list(columns)));
  }

  /** One warning for each site that lacks columns which others have. */
  public static List<String> ofAbsentColumns(Schema schema, SortedMap<String, Description> sites) {
    List<String> warnings = new ArrayList<>();
    sites.forEach(
        (name, site) -> {
          ColumnNames own =
              new ColumnNames(
                  site.getColumnsList().stream()
                      .map(column -> column.getName().getText())
                      .toList());
          List<String> absent =
              schema.getColumnsList().stream()
                  .map(EncodedColumn::getName)
                  .distinct()
                  .filter(column -> own.all(column).isEmpty())
                  .toList();
          if (!absent.isEmpty() && site.getEmpty().isEmpty())
            warnings.add(
                "Site "
                    + Text.quote(name)
                    + " does not have or offer "
                    + Text.list(absent)
                    + ", so its rows count as missing there.");
        });
    return warnings;
  }
}
