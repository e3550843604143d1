package frost.example;

import frost.core.BadInputException;
import frost.core.Numbers;
import frost.core.objective.Objective;
import frost.core.objective.ObjectiveProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Makes the jar usable as {@code frost agent --objective}. A line is: east north degrees. */
public final class BearingsProvider implements ObjectiveProvider {
  @Override
  public Objective load(Path data) throws IOException {
    List<Bearings.Sighting> sightings = new ArrayList<>();
    List<String> lines = Files.readAllLines(data);
    for (int k = 0; k < lines.size(); k++) {
      if (lines.get(k).isBlank()) continue;
      String where = data + ", line " + (k + 1);
      double[] numbers =
          Arrays.stream(lines.get(k).strip().split("\\s+"))
              .mapToDouble(word -> Numbers.parse(word, where + ": a value"))
              .toArray();
      if (numbers.length != 3)
        throw new BadInputException(
            where + " has " + numbers.length + " numbers. Write east, north and degrees.");
      sightings.add(new Bearings.Sighting(numbers[0], numbers[1], numbers[2]));
    }
    return new Bearings(sightings);
  }
}
