package frost.example;

import frost.coordinator.Job;
import frost.coordinator.report.Result;
import frost.simulator.Simulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Solves a made-up field of sensors in one process. */
public final class Locate {
  private Locate() {}

  public static void main(String[] args) {
    Result result = Simulation.solve(new Job(6).topology("ring"), sensors(6, 120, -45));
    System.out.println(result.message());
    if (result.fit() != null)
      System.out.println("The source is at " + Arrays.toString(result.fit().estimate()));
  }

  /** Sensors on a circle, each with twenty sightings that are off by about a degree. */
  static List<Bearings> sensors(int count, double sourceEast, double sourceNorth) {
    Random random = new Random(1);
    List<Bearings> sensors = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      double east = 300 * StrictMath.sin(2 * Math.PI * k / count);
      double north = 300 * StrictMath.cos(2 * Math.PI * k / count);
      double degrees = Math.toDegrees(StrictMath.atan2(sourceEast - east, sourceNorth - north));
      sensors.add(
          new Bearings(
              Stream.generate(
                      () -> new Bearings.Sighting(east, north, degrees + random.nextGaussian()))
                  .limit(20)
                  .toList()));
    }
    return sensors;
  }
}
