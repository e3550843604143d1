package frost.model.study;

import frost.core.BadInputException;
import frost.data.FeatureNames;
import frost.data.StudyLimits;
import frost.model.gate.SchemaColumns;
import frost.proto.v1.EncodedColumn;
import java.util.Arrays;
import java.util.List;

/** Numbers the combinations of some columns' categories, with the last column changing fastest. */
final class Combinations {
  private final int[] ofRows;
  private List<String> names = List.of("");

  Combinations(List<EncodedColumn> columns, SchemaColumns own, int rows) {
    ofRows = new int[rows];
    for (EncodedColumn column : columns) {
      int[] codes = own.codes(column);
      if (Arrays.stream(codes).anyMatch(code -> code < 0))
        throw new BadInputException(
            "This site's data has a new category since the job's schema was agreed. Start the job"
                + " again.");
      Arrays.setAll(ofRows, row -> ofRows[row] * column.getCategoriesCount() + codes[row]);
      String stem = columns.size() == 1 ? "" : FeatureNames.stem(column) + "=";
      names =
          names.stream()
              .flatMap(
                  start ->
                      column.getCategoriesList().stream()
                          .map(level -> (start.isEmpty() ? "" : start + ", ") + stem + level))
              .toList();
    }
  }

  List<String> names() {
    return names;
  }

  int count() {
    return names.size();
  }

  int of(int row) {
    return ofRows[row];
  }

  boolean isUnnamed(int combination) {
    return names.get(combination).contains(StudyLimits.UNNAMED);
  }
}
