package frost.cli.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.cli.internal.wording.Figures;
import frost.coordinator.internal.Track;
import java.util.List;

/** A followed run's periods as track.js reads them. */
final class TrackJson {
  /** About one for each pixel. */
  private static final int MOST_PERIODS = 1_200;

  /** The parameters that get a lane in the chart, and those whose present value is given. */
  private static final int MOST_LANES = 6;

  private static final int MOST_NAMES = 24;

  private TrackJson() {}

  static void fill(ObjectNode json, Track track) {
    int dimension = track.names().size();
    json.put("completed", track.counts().getCompleted())
        .put("late_count", track.counts().getLate())
        .put("skipped_count", track.counts().getSkipped())
        .put("unmet_count", track.counts().getUnmet())
        .put("shortfall", track.shortfall())
        .put("dimension", dimension);
    track.names().stream().limit(MOST_NAMES).forEach(json.putArray("names")::add);
    List<Track.Row> rows =
        track.rows().subList(Math.max(0, track.rows().size() - MOST_PERIODS), track.rows().size());
    rows.stream().map(Track.Row::period).forEach(json.putArray("period")::add);
    rows.stream().map(Track.Row::seconds).forEach(json.putArray("seconds")::add);
    rows.stream().map(Track.Row::met).forEach(json.putArray("met")::add);
    rows.stream().map(Track.Row::late).forEach(json.putArray("late")::add);
    rows.stream().map(Track.Row::agents).forEach(json.putArray("agents")::add);
    ArrayNode lanes = json.putArray("x");
    for (int j = 0; j < Math.min(dimension, MOST_LANES); j++) {
      ArrayNode lane = lanes.addArray();
      for (Track.Row row : rows) lane.add(Figures.finite(row.x()[j]));
    }
    ArrayNode now = json.putArray("now");
    for (int j = 0; !rows.isEmpty() && j < Math.min(dimension, MOST_NAMES); j++)
      now.add(Figures.finite(rows.get(rows.size() - 1).x()[j]));
  }
}
