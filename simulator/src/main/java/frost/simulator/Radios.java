package frost.simulator;

import frost.core.graph.DirectedGraph;
import frost.core.graph.Link;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Radios that cross a unit square in straight lines, and rebound from its sides. */
final class Radios {
  private record Course(double x, double y, double dx, double dy) {}

  private final Course[] courses;
  private final double reach;

  /** Each moves from half of {@code speed} to one and a half times it in a round. */
  Radios(int agents, double reach, double speed, long seed) {
    this.reach = reach;
    SplittableRandom random = new SplittableRandom(seed).split();
    courses = new Course[agents];
    for (int id = 0; id < agents; id++) {
      double heading = random.nextDouble(2 * Math.PI);
      double step = speed * random.nextDouble(0.5, 1.5);
      courses[id] =
          new Course(
              random.nextDouble(),
              random.nextDouble(),
              step * StrictMath.cos(heading),
              step * StrictMath.sin(heading));
    }
  }

  DirectedGraph at(long round) {
    double[] x = Arrays.stream(courses).mapToDouble(c -> fold(c.x + c.dx * round)).toArray();
    double[] y = Arrays.stream(courses).mapToDouble(c -> fold(c.y + c.dy * round)).toArray();
    List<Link> links = new ArrayList<>();
    for (int from = 0; from < x.length; from++) {
      for (int to = 0; to < x.length; to++) {
        double dx = x[from] - x[to];
        double dy = y[from] - y[to];
        if (from != to && dx * dx + dy * dy <= reach * reach) links.add(new Link(from, to));
      }
    }
    return DirectedGraph.of(x.length, links);
  }

  private static double fold(double distance) {
    return Math.abs(distance - 2 * Math.rint(distance / 2));
  }
}
