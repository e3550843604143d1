package frost.model.survival;

import frost.core.Vectors;
import frost.data.encoding.EncodedRows;
import frost.data.encoding.Role;
import java.util.Arrays;

/**
 * When each of a site's rows is at risk: after its start, and up to and including its stop.
 *
 * @param starts minus infinity for a row that is at risk from the beginning
 * @param strata only rows with the same number are compared
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
public record FollowUp(double[] starts, double[] stops, int[] strata) {
  public static FollowUp of(EncodedRows rows) {
    return of(rows.column(Role.START), rows.column(Role.TIME), rows.groups(Role.STRATUM));
  }

  /**
   * With {@link TiedTimes} joined, among the starts and the stops alike. The starts and the strata
   * are empty if there are none.
   */
  public static FollowUp of(double[] starts, double[] stops, int[] strata) {
    int count = stops.length;
    double[] joined = TiedTimes.joined(Vectors.joined(stops, starts));
    double[] entries = new double[count];
    // A row whose start is joined to its stop is still at risk at that time.
    Arrays.setAll(
        entries,
        row ->
            starts.length == 0
                ? Double.NEGATIVE_INFINITY
                : Math.min(joined[count + row], Math.nextDown(joined[row])));
    return new FollowUp(
        entries, Arrays.copyOf(joined, count), strata.length == 0 ? new int[count] : strata);
  }

  /**
   * Each row's expected events, if each stratum supplies its own baseline hazard by Breslow's rule.
   */
  public double[] expectedEvents(double[] statuses, double[] weights, double[] scores) {
    RiskSets sets = RiskSets.of(this, statuses);
    int[] order = sets.order();
    double[] arranged =
        new Hazards(sets, row -> weights[order[row]], row -> scores[order[row]], row -> 1)
            .expectedEvents();
    double[] expected = new double[order.length];
    for (int row = 0; row < order.length; row++) expected[order[row]] = arranged[row];
    return expected;
  }

  /** How many events have another row at risk. The others add nothing to any sum. */
  public int comparedEvents(double[] statuses) {
    return RiskSets.of(this, statuses).blocks().stream()
        .filter(block -> block.events() && (block.base() > 0 || block.size() > 1))
        .mapToInt(RiskSets.Block::size)
        .sum();
  }
}
