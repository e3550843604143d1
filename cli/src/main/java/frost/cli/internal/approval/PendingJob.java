package frost.cli.internal.approval;

import static java.nio.charset.StandardCharsets.UTF_8;

import frost.agent.internal.mask.History;
import frost.agent.internal.rules.Approval;
import frost.core.BadInputException;
import frost.proto.Protocol;
import frost.proto.store.AtomicFile;
import frost.proto.v1.Configure;
import frost.proto.v1.Description;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A job that the site has not approved, and its file in the folder {@code pending}. A file is named
 * by a hash of the job and never replaced, so the one that is moved up is the one that was read.
 */
final class PendingJob implements Approval {
  private static final Logger LOG = LoggerFactory.getLogger(PendingJob.class);

  /** More jobs than anybody will read at a sitting. */
  static final int MOST_FILES = 100;

  /** Room for a model of some 40,000 coefficients, and within what the YAML reader takes. */
  private static final int LONGEST_BYTES = 2 << 20;

  /** Finding two jobs of one name takes 2^64 tries. */
  private static final int NAME_BYTES = 16;

  private static final String FILED =
      "It waits there as a file in the folder 'pending'. Run it again once somebody there has read"
          + " that file and moved it up.";

  private final Path folder;
  private final Optional<String> analyst;
  private final Plan plan;
  private final @Nullable List<String> header;
  private String answer = "";

  /** The file, if this job was the first to write it. */
  private @Nullable Path written;

  PendingJob(Path folder, Optional<String> analyst, Plan plan, @Nullable List<String> header) {
    this.folder = folder;
    this.analyst = analyst;
    this.plan = plan;
    this.header = header;
  }

  PendingJob among(List<String> sites) {
    return new PendingJob(folder, analyst, plan.among(sites), header);
  }

  /** Writes the file, if it can be trusted to approve just this job. */
  PendingJob file() {
    answer =
        JobText.faithful(plan)
            .map(this::write)
            .orElse(
                "No job file of the Frost there can express it. Install the coordinator's release"
                    + " there.");
    return this;
  }

  @Override
  public Optional<String> lacking() {
    return Optional.of(answer);
  }

  @Override
  public void check(Configure epoch, Description own) {
    throw new BadInputException("This site has yet to approve the job. " + answer);
  }

  /** A job that gave only a number of agents now has their names, which the reader should see. */
  @Override
  public void dismissed(List<String> sites) {
    if (!answer.equals(FILED)
        || !plan.sites().isEmpty()
        || plan.isOpen()
        || sites.size() != plan.agents()) return;
    if (!sites.stream().allMatch(Protocol::isName)) return;
    Path unnamed = written;
    if (!among(sites).file().answer.equals(FILED) || unnamed == null) return;
    try {
      if (Files.deleteIfExists(unnamed)) LOG.info("It replaces {}, which named no sites.", unnamed);
    } catch (IOException e) {
      LOG.warn("Cannot delete {} ({}).", unnamed, e.toString());
    }
  }

  /** Returns what to tell the analyst. */
  private String write(String keys) {
    byte[] content = (PendingNote.of(analyst, plan, header) + keys).getBytes(UTF_8);
    if (content.length > LONGEST_BYTES)
      return "It is too long for the folder 'pending' there. Send the job's files by other means.";
    byte[] hash = History.NONE.and((analyst.orElse("") + "\n" + keys).getBytes(UTF_8)).digest();
    Path file = folder.resolve("job-" + HexFormat.of().formatHex(hash, 0, NAME_BYTES) + ".yaml");
    // The agents of a simulation share the folder, and the name of a draft.
    synchronized (PendingJob.class) {
      try (Stream<Path> others = Files.list(Files.createDirectories(folder))) {
        if (!Files.exists(file)) {
          if (others.limit(MOST_FILES).count() == MOST_FILES) {
            LOG.warn(
                "{} holds {} files, and takes no more until some are gone.", folder, MOST_FILES);
            return "The folder 'pending' there is full. Ask for it to be cleared, and run the job"
                + " again.";
          }
          AtomicFile.write(file, content);
          written = file;
        }
      } catch (IOException | UncheckedIOException e) {
        LOG.warn("Cannot write {} ({}).", file, e.toString());
        return "The folder 'pending' there cannot be written. Send the job file by other means.";
      }
    }
    LOG.warn("A job awaits approval in {}. To approve it, move that file one folder up.", file);
    return FILED;
  }
}
