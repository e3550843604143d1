package frost.cli.job;

import frost.cli.internal.results.Replacement;
import frost.coordinator.internal.Track;
import frost.coordinator.report.Snapshot;
import frost.data.output.CsvOutput;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * periods.csv, which can be read while a followed run goes on. New rows are added to its end, and
 * it is cut back to the latest periods whenever it holds twice as many as a track does.
 */
final class PeriodsFile {
  private static final String NAME = "periods.csv";

  /** A whole row, with its period. */
  private static final Pattern ROW = Pattern.compile("(?m)^(\\d{1,18}),.*\\n");

  private final Path folder;

  /** Whether the file in the folder is this job's, and not that of an earlier one. */
  private boolean ours;

  private List<String> names = List.of();

  /** The file's last row, and where that begins. It may yet prove to have been late. */
  private Track.@Nullable Row last;

  private long lastAt;
  private int appended;

  PeriodsFile(Path folder) {
    this.folder = folder;
  }

  /** Returns whether an earlier run's results went to previous/ to make room. */
  boolean update(Snapshot now) throws IOException {
    ours |= now.events().stream().anyMatch(event -> event.kind().equals("resumed"));
    Track track = now.track();
    if (track == null || track.names().isEmpty()) return false;
    List<Track.Row> rows = track.rows();
    Track.Row newest = rows.isEmpty() ? null : rows.get(rows.size() - 1);
    boolean sameNames = names.equals(track.names());
    if (sameNames && Objects.equals(last, newest)) return false;
    long from = last == null || !sameNames ? -1 : last.period();
    List<Track.Row> news = rows.stream().filter(row -> row.period() >= from).toList();
    // A failure below leaves the file in doubt, so the next update writes it whole.
    last = null;
    appended += news.size();
    boolean keptEarlier = false;
    if (!news.isEmpty()
        && news.get(0).period() == from
        && appended <= Track.mostRows(track.names().size())) {
      try (RandomAccessFile file = new RandomAccessFile(folder.resolve(NAME).toFile(), "rw")) {
        file.seek(lastAt);
        file.write(lines(news).getBytes(StandardCharsets.UTF_8));
        file.setLength(file.getFilePointer());
      }
    } else {
      keptEarlier =
          new Replacement(folder).put(Map.of(NAME, text(track).getBytes(StandardCharsets.UTF_8)));
      appended = 0;
    }
    ours = true;
    names = track.names();
    if (newest != null) lastAt = Files.size(folder.resolve(NAME)) - lines(List.of(newest)).length();
    last = newest;
    return keptEarlier;
  }

  /** The track, after what there is room for of the rows that an earlier coordinator wrote. */
  String text(Track track) throws IOException {
    List<String> columns = new ArrayList<>(List.of("period", "seconds", "met", "late", "agents"));
    columns.addAll(track.names());
    String header = CsvOutput.written(csv -> csv.row(columns));
    Path file = folder.resolve(NAME);
    String before =
        ours && Files.exists(file)
            ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
            : "";
    long first = track.rows().isEmpty() ? Long.MAX_VALUE : track.rows().get(0).period();
    List<String> earlier =
        !before.startsWith(header)
            ? List.of()
            : ROW.matcher(before.substring(header.length()))
                .results()
                .filter(row -> Long.parseLong(row.group(1)) < first)
                .map(MatchResult::group)
                .toList();
    int surplus =
        Math.max(0, earlier.size() + track.rows().size() - Track.mostRows(track.names().size()));
    return header
        + earlier.stream().skip(surplus).collect(Collectors.joining())
        + lines(track.rows());
  }

  private static String lines(List<Track.Row> rows) {
    return CsvOutput.written(csv -> rows.forEach(row -> write(row, csv)));
  }

  /** What is not known is left empty. */
  private static void write(Track.Row row, CsvOutput csv) {
    csv.number(row.period()).number(row.seconds());
    csv.text(Objects.toString(row.met(), "")).text(Boolean.toString(row.late()));
    csv.text(Objects.toString(row.agents(), ""));
    for (double value : row.x()) csv.number(value);
    csv.endRow();
  }
}
