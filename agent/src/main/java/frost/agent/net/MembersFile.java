package frost.agent.net;

import frost.core.BadInputException;
import frost.proto.security.internal.Members;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/** The members file as it is now. While it cannot be read, nobody is trusted. */
final class MembersFile implements Supplier<Members> {
  private final Path file;
  private String lastProblem = "";

  MembersFile(Path file) {
    this.file = file;
  }

  Members read() {
    String text =
        TextFile.read(
            file,
            "members file",
            "Collect in it the line that 'frost keygen' prints for each party.");
    try {
      return Members.parse(text);
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot use the members file " + file + ": " + e.getMessage() + ".");
    }
  }

  @Override
  public synchronized Members get() {
    try {
      Members members = read();
      lastProblem = "";
      return members;
    } catch (BadInputException e) {
      String problem = String.valueOf(e.getMessage());
      if (!problem.equals(lastProblem))
        LoggerFactory.getLogger(MembersFile.class)
            .warn("{} Until then, nobody is trusted.", problem);
      lastProblem = problem;
      return Members.NOBODY;
    }
  }
}
