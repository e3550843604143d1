package frost.data.table;

import frost.data.LabelKind;
import frost.data.column.Column;
import frost.data.encoding.Role;
import frost.data.format.RawColumn;
import frost.proto.v1.ReadOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** As in R, a logistic model's label may be the share of successes, with the trials as weight. */
final class Shares {
  /** The classes that shares stand between, which a site without fractions also has. */
  static final List<String> CLASSES = List.of("0", "1");

  private Shares() {}

  static boolean possible(LabelKind kind, ReadOptions options) {
    return kind == LabelKind.BINARY
        && !options.getWeight().isEmpty()
        && options.getPositiveCount() == 0;
  }

  /** Whether the numbers are shares. If so, the weights become the trials. */
  static boolean take(Column.Numeric label, Map<Role, Column> roles) {
    Column trials = roles.get(Role.WEIGHT);
    if (trials == null
        || Arrays.stream(label.values()).anyMatch(share -> share < 0 || share > 1)
        || Arrays.stream(label.values()).noneMatch(share -> share > 0 && share < 1)) return false;
    roles.remove(Role.WEIGHT);
    roles.put(Role.TRIALS, trials);
    return true;
  }

  /** The same for a column as it was read. */
  static Optional<Column> take(RawColumn raw, Map<Role, Column> roles) {
    Column.Numeric label = new Column.Numeric(raw.name(), raw.numbers());
    return raw.oddWords().isEmpty() && take(label, roles) ? Optional.of(label) : Optional.empty();
  }
}
