package frost.agent.internal.program;

import frost.core.BadInputException;
import frost.core.Vectors;
import frost.core.objective.ChangingObjective;
import frost.core.objective.Constraints;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A cost that a program computes. The program starts when the cost is first asked anything. */
public final class ProgramObjective implements ChangingObjective, AutoCloseable {
  private final String command;
  private final Path data;
  private final Duration timeout;
  private @Nullable Dialogue dialogue;
  private @Nullable Introduction introduction;
  private boolean closed;

  /** The timeout applies to the program's start, and to each of its answers. */
  public ProgramObjective(String command, Path data, Duration timeout) {
    this.command = command;
    this.data = data;
    this.timeout = timeout;
  }

  @Override
  public int dimension() {
    return introduction().dimension;
  }

  @Override
  public List<String> parameterNames() {
    List<String> names = introduction().names;
    return names.isEmpty() ? ChangingObjective.super.parameterNames() : List.copyOf(names);
  }

  @Override
  public Optional<double[]> start() {
    return Optional.ofNullable(introduction().start).map(double[]::clone);
  }

  @Override
  public boolean isConvex() {
    return introduction().convex;
  }

  @Override
  public Constraints constraints() {
    Constraints stated = introduction().constraints;
    return offers("proximal") ? stated.proximal(this::proximal) : stated;
  }

  private void proximal(double[] x, double step) {
    double[] arguments = Arrays.copyOf(x, x.length + 1);
    arguments[x.length] = step;
    ask("proximal", arguments, x, x.length);
  }

  @Override
  public void gradient(double[] x, double[] out) {
    ask("gradient", x, out, dimension());
  }

  @Override
  public OptionalDouble value(double[] x) {
    return offers("value")
        ? OptionalDouble.of(dialogue().ask("value", x, 1)[0])
        : OptionalDouble.empty();
  }

  @Override
  public void hessian(double[] x, double[] out) {
    if (offers("hessian")) ask("hessian", x, out, dimension() * (dimension() + 1) / 2);
    else ChangingObjective.super.hessian(x, out);
  }

  @Override
  public void hessianDiagonal(double[] x, double[] out) {
    if (offers("hessian-diagonal")) ask("hessian-diagonal", x, out, dimension());
    else ChangingObjective.super.hessianDiagonal(x, out);
  }

  @Override
  public void advance(long period, double seconds) {
    if (offers("advance")) dialogue().ask("advance", new double[] {(double) period, seconds}, 0);
  }

  @Override
  public void estimate(long period, double[] x) {
    if (!offers("estimate")) return;
    dialogue().program().logAfresh();
    dialogue().ask("estimate", Vectors.joined(new double[] {(double) period}, x), 0);
  }

  /**
   * Tells a program that has asked for it how the run ended, and waits for it to finish. If a fault
   * elsewhere then has the job solved again, the program is started again.
   *
   * @param outcome as in result files, such as {@code converged}
   */
  public void answer(String outcome, double[] x) {
    if (isClosed() || !offers("answer")) return;
    dialogue().program().dismissWith(Message.format("answer " + outcome, x));
    synchronized (this) {
      dialogue = null;
    }
    introduction = null;
  }

  /** Ends the program. It may be called from any thread. */
  @Override
  public synchronized void close() {
    closed = true;
    if (dialogue != null) dialogue.program().close();
  }

  public synchronized boolean isClosed() {
    return closed;
  }

  private boolean offers(String request) {
    return introduction().offers.contains(request);
  }

  private void ask(String request, double[] arguments, double[] out, int count) {
    introduction();
    System.arraycopy(dialogue().ask(request, arguments, count), 0, out, 0, count);
  }

  private Introduction introduction() {
    if (introduction == null)
      introduction = dialogue().program().inTime(() -> new Introduction(dialogue()));
    return introduction;
  }

  private synchronized Dialogue dialogue() {
    if (closed) throw new BadInputException("The program of --objective-command has been ended.");
    if (dialogue == null) dialogue = new Dialogue(new Program(command, data, timeout));
    return dialogue;
  }

  Path data() {
    return data;
  }
}
