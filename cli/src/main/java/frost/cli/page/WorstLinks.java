package frost.cli.page;

import frost.coordinator.report.Snapshot.LinkView;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/** Chooses the links to show of a graph that has too many to draw or to scrape. */
public final class WorstLinks {
  static final int MOST = 2_000;

  private WorstLinks() {}

  /** All links if they are few; otherwise the dead, then the lossiest, then an even scatter. */
  public static List<LinkView> of(List<LinkView> links) {
    if (links.size() <= MOST) return links;
    return links.stream()
        .sorted(
            Comparator.comparing(LinkView::dead)
                .thenComparingDouble(LinkView::loss)
                .thenComparingInt(WorstLinks::scatter)
                .reversed())
        .limit(MOST)
        .toList();
  }

  /** The same for a link in every snapshot, so that the picture holds still. */
  private static int scatter(LinkView link) {
    return new SplittableRandom(((long) link.from().hashCode() << 32) + link.to().hashCode())
        .nextInt();
  }
}
