package frost.cli.internal.approval;

import frost.core.BadInputException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A Jazzer target: a job file is read and noted, or refused with a reason. */
public final class JobFileFuzzer {
  private JobFileFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) {
    String text = new String(data, StandardCharsets.UTF_8);
    // These two may name a file, and must not lead the fuzzer to a device.
    if ((text.contains("start") || text.contains("score")) && text.matches("(?s).*[/\\\\].*"))
      return;
    try {
      Plan plan = Plan.parse(Path.of("absent", "job.yaml"), text, 3).among(List.of("a", "b", "c"));
      var unused = JobText.faithful(plan);
      String note = PendingNote.of(Optional.empty(), plan, List.of("y", "a"));
      if (!note.strip().lines().allMatch(line -> line.startsWith("#")))
        throw new AssertionError("The job's text has left the comment: " + note);
    } catch (BadInputException refused) {
      // That is an answer.
    }
  }
}
