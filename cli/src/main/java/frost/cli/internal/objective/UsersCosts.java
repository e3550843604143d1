package frost.cli.internal.objective;

import frost.agent.internal.jar.UsersJar;
import frost.agent.internal.program.ProgramObjective;
import frost.agent.internal.program.ProgramSite;
import frost.agent.site.CustomSite;
import frost.agent.site.Site;
import frost.core.BadInputException;
import frost.core.objective.Objective;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes agents' costs from their files, with a user's jar or program. */
public final class UsersCosts implements AutoCloseable {
  private final @Nullable Path jar;
  private final String command;
  private final Duration timeout;
  private final List<ProgramObjective> programs = new ArrayList<>();

  /** The command counts only without a jar. */
  UsersCosts(@Nullable Path jar, String command, Duration timeout) {
    this.jar = jar;
    this.command = command;
    this.timeout = timeout;
  }

  /** The same in another process, from {@link #words}. */
  public static UsersCosts parse(List<String> words) {
    return new UsersCosts(
        words.get(0).isEmpty() ? null : Path.of(words.get(0)),
        words.get(1),
        Duration.parse(words.get(2)));
  }

  public boolean isProgram() {
    return jar == null;
  }

  public List<String> words() {
    return List.of(jar == null ? "" : jar.toString(), command, timeout.toString());
  }

  /** Each has its own classes or its own process, as it would on a machine of its own. */
  public Objective objective(Path data) {
    return jar == null ? program(data) : UsersJar.objectives(jar).apply(data);
  }

  /**
   * A site whose cost is loaded or started now, so that a fault shows before anything is dialled.
   */
  public Site open(Path data) {
    if (jar != null) return new CustomSite(objective(data));
    ProgramObjective program = program(data);
    program.dimension();
    return new ProgramSite(program);
  }

  /**
   * A site that tells the coordinator if its cost cannot be made, as it would of a bad data file.
   */
  public Site site(Path data) {
    try {
      return jar == null ? new ProgramSite(program(data)) : open(data);
    } catch (BadInputException e) {
      return new CustomSite(new Refusing(e));
    }
  }

  /** Ends the programs that have started so far. More costs may be made afterwards. */
  @Override
  public synchronized void close() {
    programs.forEach(ProgramObjective::close);
    programs.clear();
  }

  private synchronized ProgramObjective program(Path data) {
    ProgramObjective program = new ProgramObjective(command, data, timeout);
    programs.removeIf(ProgramObjective::isClosed);
    programs.add(program);
    return program;
  }

  private record Refusing(BadInputException refusal) implements Objective {
    @Override
    public int dimension() {
      throw refusal;
    }

    @Override
    public void gradient(double[] x, double[] out) {
      throw refusal;
    }
  }
}
