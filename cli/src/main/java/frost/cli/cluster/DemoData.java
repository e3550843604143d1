package frost.cli.cluster;

import frost.core.BadInputException;
import frost.proto.store.AtomicFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * Made-up records of machines at several plants, and whether each failed. Columns are unscaled and
 * each plant runs its machines differently, so no plant's data alone gives the right model.
 */
final class DemoData {
  static final String LABEL = "failed";

  private static final List<String> SHIFTS = List.of("day", "evening", "night");

  private DemoData() {}

  /** Writes a file per site, and returns them. A site's file depends on its number alone. */
  static List<Path> write(Path folder, int sites) throws IOException {
    Files.createDirectories(folder);
    List<Path> files = new ArrayList<>();
    for (int site = 1; site <= sites; site++) {
      Path file =
          folder.resolve(
              String.format(
                  Locale.ROOT, "plant-%0" + Integer.toString(sites).length() + "d.csv", site));
      byte[] table =
          table(new Random(new SplittableRandom(site).nextLong())).getBytes(StandardCharsets.UTF_8);
      if (Files.exists(file) && !Arrays.equals(Files.readAllBytes(file), table)) {
        throw new BadInputException(file + " exists and is not the demo's. Choose another folder.");
      }
      AtomicFile.write(file, table);
      files.add(file);
    }
    return files;
  }

  private static String table(Random random) {
    double usualTemperature = 60 + 25 * random.nextDouble();
    double usualHours = 4_000 + 16_000 * random.nextDouble();
    StringBuilder table = new StringBuilder("hours,temperature,vibration,shift," + LABEL + "\n");
    for (int row = 200 + random.nextInt(400); row > 0; row--) {
      double hours = usualHours * (0.2 + 1.6 * random.nextDouble());
      double temperature = usualTemperature + 6 * random.nextGaussian();
      double vibration = 0.02 * StrictMath.exp(0.4 * random.nextGaussian());
      int shift = random.nextInt(SHIFTS.size());
      double score = -9 + 1e-4 * hours + 0.07 * temperature + 30 * vibration + 0.4 * shift;
      boolean failed = random.nextDouble() < 1 / (1 + StrictMath.exp(-score));
      table
          .append(Math.round(hours))
          .append(',')
          .append(Math.round(10 * temperature) / 10.0)
          .append(',')
          .append(Math.round(1e4 * vibration) / 1e4)
          .append(',')
          .append(SHIFTS.get(shift))
          .append(',')
          .append(failed ? "yes" : "no")
          .append('\n');
    }
    return table.toString();
  }
}
