package frost.cli.job;

import static org.assertj.core.api.Assertions.assertThat;

import frost.coordinator.internal.Track;
import frost.coordinator.report.Snapshot;
import frost.proto.v1.PeriodCounts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PeriodsFileTest {
  @TempDir Path folder;

  /** A run that has heard of these periods, of which {@code late} was late. */
  private static Snapshot run(int first, int last, int late, int width, String event) {
    List<Track.Row> rows =
        IntStream.rangeClosed(first, last)
            .mapToObj(k -> new Track.Row(k, k, true, k == late, 2, new double[width]))
            .toList();
    List<String> names = IntStream.range(0, width).mapToObj(j -> "é" + j).toList();
    Track track = new Track(PeriodCounts.getDefaultInstance(), "", names, rows);
    List<Snapshot.Event> events = List.of(new Snapshot.Event(0, 0, event, ""));
    return new Snapshot(
        "running", false, "", "", 0, 2, 1, 0, 0, 0, List.of(), List.of(), List.of(), events, true,
        track);
  }

  private List<String> lines() throws IOException {
    return Files.readAllLines(folder.resolve("periods.csv"));
  }

  private List<Integer> periods() throws IOException {
    return lines().stream().skip(1).map(line -> Integer.valueOf(line.split(",", 2)[0])).toList();
  }

  @Test
  void itGrowsWithTheRunAndMarksAPeriodThatProvesLate() throws IOException {
    PeriodsFile file = new PeriodsFile(folder);
    for (int last = 0; last <= 2; last++) file.update(run(1, last, 0, 1, "link"));
    file.update(run(1, 3, 2, 1, "link"));
    assertThat(lines())
        .containsExactly(
            "period,seconds,met,late,agents,é0",
            "1,1.0,true,false,2,0.0",
            "2,2.0,true,true,2,0.0",
            "3,3.0,true,false,2,0.0");
  }

  @Test
  void itStaysBoundedInAnEndlessRun() throws IOException {
    PeriodsFile file = new PeriodsFile(folder);
    int most = Track.mostRows(1);
    for (int last = 3_000; last <= 4 * most; last += 3_000) {
      file.update(run(Math.max(1, last - most + 1), last, 0, 1, "link"));
      List<Integer> periods = periods();
      assertThat(periods.size()).isBetween(Math.min(last, most), 2 * most);
      assertThat(periods)
          .isEqualTo(IntStream.rangeClosed(last - periods.size() + 1, last).boxed().toList());
    }
  }

  @Test
  void aResumedRunKeepsTheWholeRowsOfTheKilledOne() throws IOException {
    new PeriodsFile(folder).update(run(1, 3, 0, 1, "link"));
    Files.writeString(folder.resolve("periods.csv"), "4,4.0,tr", StandardOpenOption.APPEND);
    PeriodsFile file = new PeriodsFile(folder);
    file.update(run(7, 6, 0, 1, "resumed"));
    file.update(run(7, 8, 0, 1, "resumed"));
    assertThat(periods()).containsExactly(1, 2, 3, 7, 8);
    assertThat(file.text(run(7, 9, 0, 1, "resumed").track()).lines()).hasSize(7);
    file.update(run(9, 9, 0, 2, "resumed"));
    assertThat(periods()).containsExactly(9);
  }

  @Test
  void anEarlierRunsResultsAreSetAsideAndNotMixedIn() throws IOException {
    new PeriodsFile(folder).update(run(1, 3, 0, 1, "link"));
    Files.writeString(folder.resolve("model.json"), "{}");
    assertThat(new PeriodsFile(folder).update(run(5, 5, 0, 1, "link"))).isTrue();
    assertThat(periods()).containsExactly(5);
    assertThat(Files.readAllLines(folder.resolve("previous/periods.csv"))).hasSize(4);
    assertThat(folder.resolve("previous/model.json")).exists();
  }
}
