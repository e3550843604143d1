package frost.example;

import frost.core.objective.Objective;
import java.util.Arrays;
import java.util.List;

/**
 * One sensor's cost: half the sum of squared distances from the source to its lines of sight. A
 * fixed sensor alone cannot tell the range; together, the sensors can.
 */
public record Bearings(List<Sighting> sightings) implements Objective {
  /** From (east, north), the source lay so many degrees clockwise from north. */
  public record Sighting(double east, double north, double degrees) {}

  @Override
  public int dimension() {
    return 2;
  }

  @Override
  public void gradient(double[] source, double[] out) {
    Arrays.fill(out, 0);
    for (Sighting sighting : sightings) {
      double normalEast = StrictMath.cos(Math.toRadians(sighting.degrees));
      double normalNorth = -StrictMath.sin(Math.toRadians(sighting.degrees));
      double miss =
          normalEast * (source[0] - sighting.east) + normalNorth * (source[1] - sighting.north);
      out[0] += miss * normalEast;
      out[1] += miss * normalNorth;
    }
  }

  @Override
  public List<String> parameterNames() {
    return List.of("east", "north");
  }
}
