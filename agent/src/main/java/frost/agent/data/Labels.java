package frost.agent.data;

import frost.core.Model;
import frost.proto.v1.Schema;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Encodes labels as the objectives take them. */
final class Labels {
  private Labels() {}

  /** 0 or 1, a class's position, or the number itself; NaN for a gap or a class that is unknown. */
  static double[] encode(Column label, Schema schema, boolean caseSensitive) {
    if (!(label instanceof Column.Categorical classes)) return ((Column.Numeric) label).values();
    int[] known = positions(classes.levels(), schema.getClassesList(), caseSensitive);
    int[] positive = positions(classes.levels(), schema.getPositiveList(), caseSensitive);
    boolean logistic = Model.named(schema.getModel()) == Model.LOGISTIC;
    double[] labels = new double[classes.codes().length];
    for (int row = 0; row < labels.length; row++) {
      int code = classes.codes()[row];
      if (code < 0 || known[code] < 0) labels[row] = Double.NaN;
      else if (logistic) labels[row] = positive[code] < 0 ? 0 : 1;
      else labels[row] = known[code];
    }
    return labels;
  }

  /** Where each level is among the schema's values, or -1. */
  static int[] positions(List<String> levels, List<String> values, boolean caseSensitive) {
    Map<String, Integer> byKey = new HashMap<>();
    for (int i = 0; i < values.size(); i++)
      byKey.put(Text.valueKey(values.get(i), caseSensitive), i);
    int[] positions = new int[levels.size()];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = byKey.getOrDefault(Text.valueKey(levels.get(i), caseSensitive), -1);
    }
    return positions;
  }

  /** Refuses a negative number. {@code why} says why there can be none. */
  static void refuseNegative(Column.Numeric column, int[] lines, String why, Origin origin) {
    for (int row = 0; row < lines.length; row++) {
      double value = column.values()[row];
      if (value < 0) {
        throw origin.refuseCell(
            lines[row],
            "column " + Text.quote(column.name()),
            Numbers.spell(value),
            "is negative. " + why);
      }
    }
  }

  /** The label of a linear, Huber or Poisson model. */
  static Column.Numeric numbers(
      RawColumn raw, Model model, ColumnKinds kinds, int[] lines, Origin origin) {
    Column.Numeric label =
        kinds.numbers(
            raw,
            " A "
                + model.label()
                + " model predicts a number; logistic and softmax predict classes.");
    if (model == Model.POISSON) {
      refuseNegative(
          label,
          lines,
          "A poisson model needs counts; correct it, or choose another model.",
          origin);
    }
    return label;
  }
}
