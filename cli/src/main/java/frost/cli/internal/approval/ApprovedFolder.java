package frost.cli.internal.approval;

import frost.agent.internal.rules.Approval;
import frost.agent.internal.rules.Approvals;
import frost.agent.net.TextFile;
import frost.core.BadInputException;
import frost.data.Text;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Welcome;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The folder of {@code --approved}. It is read anew for each job, so approving needs no restart.
 */
public final class ApprovedFolder implements Approvals {
  private static final Logger LOG = LoggerFactory.getLogger(ApprovedFolder.class);

  /** A file that differs in no more settings may have been meant to approve the job. */
  private static final int NEAR = 2;

  private final Path folder;
  private final @Nullable BiFunction<ReadOptions, List<String>, List<String>> header;

  /**
   * {@code header} gives the names in the site's file, or none if they are not known. It is told
   * the job's options, and the columns that the job names. It is null for a site without a table.
   */
  public ApprovedFolder(
      Path folder, @Nullable BiFunction<ReadOptions, List<String>, List<String>> header) {
    this.folder = folder;
    this.header = header;
  }

  /** Makes the folder if need be, so that a slip shows at the start and not at the first job. */
  public static void prepare(Path folder) {
    try {
      if (!Files.isDirectory(folder)) Files.createDirectories(folder);
    } catch (IOException e) {
      throw new BadInputException(
          "--approved "
              + folder
              + " is no folder, and cannot be made one. Give a folder of job files.");
    }
  }

  @Override
  public Approval judge(Optional<String> analyst, Welcome job) {
    Plan asked = Plan.announced(job);
    List<String> names =
        header == null ? null : header.apply(asked.read(), JobOutline.of(asked).columns());
    Meaning meaning = new Meaning(names == null ? List.of() : names);
    Map<String, Object> wanted = meaning.of(asked);
    List<Plan> covering = new ArrayList<>();
    List<String> near = new ArrayList<>();
    for (Path file : files()) {
      try {
        Plan plan =
            Plan.parse(file, TextFile.read(file, "job file", "Was it just moved?"), asked.agents());
        List<String> differences = differences(meaning.of(plan), wanted);
        if (!plan.allowsLineupOf(asked)) differences.add("sites");
        if (differences.isEmpty()) {
          LOG.info("{} approves the job.", file);
          covering.add(plan);
        } else if (differences.size() <= NEAR) {
          near.add(file + " differs from the job in " + String.join(" and ", differences) + ".");
        }
      } catch (BadInputException e) {
        LOG.warn("{} approves nothing: {}", file, e.getMessage());
      }
    }
    if (covering.isEmpty()) near.forEach(line -> LOG.info("{}", line));
    PendingJob pending = new PendingJob(folder.resolve("pending"), analyst, asked, names);
    return covering.isEmpty() ? pending.file() : new HeldOrders(asked.read(), covering, pending);
  }

  private static List<String> differences(Map<String, Object> one, Map<String, Object> other) {
    return Stream.concat(one.keySet().stream(), other.keySet().stream())
        .filter(key -> !Objects.equals(one.get(key), other.get(key)))
        .map(key -> Text.printable(key, 40))
        .distinct()
        .sorted()
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** An editor's backup or draft has another ending, or begins with a dot, and approves nothing. */
  private List<Path> files() {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(file -> file.getFileName().toString().matches("(?is)[^.].*\\.ya?ml"))
          .filter(Files::isRegularFile)
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(
          "Cannot read the folder "
              + folder
              + " ("
              + e
              + "). No job is served until that is mended.",
          "This site cannot read its folder of approved jobs, and serves no job until it can.");
    }
  }
}
