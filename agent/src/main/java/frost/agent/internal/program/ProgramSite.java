package frost.agent.internal.program;

import com.google.protobuf.ByteString;
import frost.agent.site.CustomSite;
import frost.agent.site.Site;
import frost.core.objective.Objective;
import frost.proto.v1.Configure;
import frost.proto.v1.Description;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.jspecify.annotations.Nullable;

/**
 * A site whose cost is a program. However quick its answers have been, the next may never come, so
 * an agent never waits for one on its event loop.
 */
public final class ProgramSite implements Site, AutoCloseable {
  private final ProgramObjective program;
  private @Nullable CustomSite site;

  public ProgramSite(ProgramObjective objective) {
    program = objective;
  }

  /** Only the running program can say whether it is a cost or a plan. */
  private CustomSite site() {
    if (site == null) site = new CustomSite(program.costOrPlan());
    return site;
  }

  @Override
  public Description describe(ReadOptions options) {
    return site().describe(options);
  }

  @Override
  public Objective objective(Schema schema, double l2, int agents, double huberDelta) {
    return site().objective(schema, l2, agents, huberDelta);
  }

  @Override
  public Objective objective(Configure epoch) {
    return site().objective(epoch);
  }

  @Override
  public void answer(String outcome, double[] x) {
    site().answer(outcome, x);
  }

  /** Of the file, since a question at a point where the cost is undefined may end the program. */
  @Override
  public ByteString digest() {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      if (!Files.isRegularFile(program.data())) return ByteString.EMPTY;
      try (OutputStream sink = new DigestOutputStream(OutputStream.nullOutputStream(), digest)) {
        Files.copy(program.data(), sink);
      }
      return ByteString.copyFrom(digest.digest());
    } catch (IOException | NoSuchAlgorithmException e) {
      return ByteString.EMPTY;
    }
  }

  @Override
  public void close() {
    program.close();
  }
}
