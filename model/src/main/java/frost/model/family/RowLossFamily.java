package frost.model.family;

import frost.core.internal.cost.Likelihood;
import frost.core.internal.cost.RowLoss;
import frost.core.internal.cost.SingleScore;
import frost.data.LabelKind;
import frost.data.encoding.EncodedRows;

/** A family in which each row has one score, and a loss that depends on no other row. */
public abstract class RowLossFamily extends Family {
  RowLossFamily(String name, LabelKind label, Dispersion dispersion, String ratio) {
    super(name, label, dispersion, ratio);
  }

  public abstract RowLoss loss(ModelSpec spec);

  @Override
  public Likelihood likelihood(ModelSpec spec, EncodedRows rows) {
    return new SingleScore(sample(spec, rows), loss(spec));
  }
}
