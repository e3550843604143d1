package frost.model.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.proto.v1.Measure;
import frost.proto.v1.Measure.Spread;
import java.util.Optional;

/** What goes with a score: its error and interval, or why something is lacking. */
public final class ScoreFigures {
  private ScoreFigures() {}

  static void addTo(ObjectNode summary, Measure score) {
    String name = score.getName();
    whyLacking(score).ifPresent(why -> summary.withObject("/score_notes").put(name, why));
    if (!score.hasSpread()) return;
    Spread spread = score.getSpread();
    summary.withObject("/score_errors").put(name, spread.getError());
    summary
        .withObject("/score_intervals")
        .putArray(name)
        .add(spread.getLow())
        .add(spread.getHigh());
  }

  /** A sentence without its subject, for a value or an error that the rows do not define. */
  public static Optional<String> whyLacking(Measure score) {
    String why =
        switch (score.getLack()) {
          case NOTHING, UNRECOGNIZED -> null;
          case ONE_OUTCOME -> "every row has the same outcome";
          case NO_PAIR -> "no event can be compared with another row of its site and stratum";
          case EQUAL_PREDICTIONS ->
              "the predictions do not differ among the rows that are compared";
          case SEPARATION -> "the predictions separate the outcomes, so no finite slope fits best";
          case UNSETTLED ->
              "its fit did not settle, as when the predictions are extreme, nearly"
                  + " equal or nearly perfect";
          case TOO_FEW ->
              score.getName().equals("auc") || score.getName().equals("concordance")
                  ? "some site has too few clusters, or too few rows of one outcome, to estimate it"
                  : "there are too few rows or clusters to estimate it";
          case NO_SPREAD -> "all pairs of a site come out alike, which does not make it certain";
        };
    String what = Double.isNaN(score.getValue()) ? "is not given: " : "has no standard error: ";
    return Optional.ofNullable(why).map(reason -> what + reason + ".");
  }
}
