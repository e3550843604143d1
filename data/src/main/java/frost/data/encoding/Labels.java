package frost.data.encoding;

import frost.data.LabelKind;
import frost.data.column.Column;
import frost.proto.v1.Schema;

/** Encodes labels as the objectives take them. */
public final class Labels {
  private Labels() {}

  /** 0 or 1, a class's position, or the number itself; NaN for a gap or a class that is unknown. */
  public static double[] encode(
      Column label, LabelKind kind, Schema schema, boolean caseSensitive) {
    if (!(label instanceof Column.Categorical classes)) return ((Column.Numeric) label).values();
    int[] known = classes.positions(classes.levels(), schema.getClassesList(), caseSensitive);
    int[] positive = classes.positions(classes.levels(), schema.getPositiveList(), caseSensitive);

    double[] labels = new double[classes.codes().length];
    for (int row = 0; row < labels.length; row++) {
      int code = classes.codes()[row];
      if (code < 0 || known[code] < 0) labels[row] = Double.NaN;
      else if (kind.hasPositive()) labels[row] = positive[code] < 0 ? 0 : 1;
      else labels[row] = known[code];
    }
    return labels;
  }
}
