package frost.model.gate;

import java.util.BitSet;

/** Sets of rows that a task would sum over, and whose counts can be subtracted from each other. */
public interface Cells {
  /** This site's rows in each. */
  double[] counts();

  /** Whether this site has anything for them, and so counts towards --min-sites. */
  boolean hasRows();

  /** Those that this site's --min-rows keeps out of a sum. */
  BitSet keptBack(int least);

  /**
   * The cells with too few rows of all sites, and enough others that no small count follows.
   *
   * @param unknown the cells that were not counted, and may hold any number
   */
  BitSet withheld(double[] pooled, BitSet unknown, int least);
}
