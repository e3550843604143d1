package frost.agent.internal.program;

import frost.core.BadInputException;
import frost.core.Vectors;
import frost.core.internal.cost.Triangles;
import frost.core.internal.sharing.PricedPlan;
import frost.core.objective.ChangingObjective;
import frost.core.objective.Constraints;
import frost.core.objective.Objective;
import frost.core.objective.Period;
import frost.core.objective.Planner;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A cost that a program computes. The program starts when the cost is first asked anything. */
public final class ProgramObjective implements ChangingObjective, AutoCloseable {
  private final Supplier<Peer> launch;
  private final Path data;
  private @Nullable Dialogue dialogue;
  private @Nullable Introduction introduction;
  private boolean closed;

  /** The last period's x, while the program has not been told how the run ended. */
  private volatile double @Nullable [] interim;

  /** The timeout applies to the program's start, and to each of its answers. */
  public ProgramObjective(String command, Path data, Duration timeout) {
    this(() -> new Program(command, data, timeout), data);
  }

  ProgramObjective(Supplier<Peer> launch, Path data) {
    this.launch = launch;
    this.data = data;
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
  public List<String> sharedNames() {
    double[] marks = introduction().shared;
    List<String> names = parameterNames();
    return IntStream.range(0, marks.length)
        .filter(j -> marks[j] == 1)
        .mapToObj(names::get)
        .toList();
  }

  /** This cost, unless the program has stated shared limits. */
  public Objective costOrPlan() {
    Introduction told = introduction();
    if (told.limits.length == 0) return this;
    List<Planner.Limit> limits = new ArrayList<>();
    for (int j = 0; j < told.dimension; j++)
      limits.add(
          new Planner.Limit(
              told.names.isEmpty() ? "limit" + (j + 1) : told.names.get(j),
              told.limits[j],
              told.exactly.length > 0 && told.exactly[j] == 1));
    return new PricedPlan(new ProgramPlanner(this, limits));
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
    if (offers("hessian-entries")) dialogue().askForEntries("hessian-entries", x, out);
    else if (offers("hessian")) ask("hessian", x, out, Triangles.size(dimension()));
    else ChangingObjective.super.hessian(x, out);
  }

  @Override
  public OptionalDouble valueAndDerivatives(
      double[] x, double[] gradient, double @Nullable [] hessian) {
    return asksAtOnce(hessian)
        ? valueAndDerivatives(new double[][] {x}, new double[][] {gradient}, hessian)
        : ChangingObjective.super.valueAndDerivatives(x, gradient, hessian);
  }

  private boolean asksAtOnce(double @Nullable [] hessian) {
    return offers("evaluate") && (hessian == null || !offers("hessian-entries"));
  }

  @Override
  public OptionalDouble valueAndDerivatives(
      double[][] points, double[][] gradients, double @Nullable [] hessian) {
    if (!asksAtOnce(hessian))
      return ChangingObjective.super.valueAndDerivatives(points, gradients, hessian);
    if (hessian == null || offers("hessian"))
      return evaluate(points, gradients, offers("value"), hessian);
    Differenced differenced = new Differenced(points, gradients);
    differenced.hessian(points[0], hessian);
    return differenced.value;
  }

  @Override
  public void gradients(double[][] points, double[][] out) {
    if (offers("evaluate") && points.length > 0) evaluate(points, out, false, null);
    else ChangingObjective.super.gradients(points, out);
  }

  /** One request for the gradients at all points, and for the value and Hessian at the first. */
  private OptionalDouble evaluate(
      double[][] points, double[][] gradients, boolean valued, double @Nullable [] hessian) {
    int p = dimension();
    int values = valued ? 1 : 0;
    int entries = hessian == null ? 0 : Triangles.size(p);
    double[] wanted = {values, hessian == null ? 0 : 1};
    int afterGradients = p * points.length;
    double[] numbers =
        dialogue()
            .ask(
                "evaluate",
                Vectors.joined(wanted, Vectors.joined(points)),
                afterGradients + values + entries);
    for (int k = 0; k < points.length; k++) System.arraycopy(numbers, k * p, gradients[k], 0, p);
    if (hessian != null) System.arraycopy(numbers, afterGradients + values, hessian, 0, entries);
    return valued ? OptionalDouble.of(numbers[afterGradients]) : OptionalDouble.empty();
  }

  /** Has the value and the wanted gradients ride in the first request that differences make. */
  private final class Differenced implements Objective {
    private final double[][] wanted;
    private double @Nullable [][] unfilled;
    private OptionalDouble value = OptionalDouble.empty();

    Differenced(double[][] wanted, double[][] gradients) {
      this.wanted = wanted;
      unfilled = gradients;
    }

    @Override
    public int dimension() {
      return wanted[0].length;
    }

    @Override
    public void gradient(double[] point, double[] out) {
      gradients(new double[][] {point}, new double[][] {out});
    }

    @Override
    public void gradients(double[][] points, double[][] out) {
      if (unfilled == null) ProgramObjective.this.gradients(points, out);
      else value = evaluate(before(wanted, points), before(unfilled, out), offers("value"), null);
      unfilled = null;
    }

    private static double[][] before(double[][] first, double[][] rest) {
      double[][] all = Arrays.copyOf(first, first.length + rest.length);
      System.arraycopy(rest, 0, all, first.length, rest.length);
      return all;
    }
  }

  @Override
  public void hessianDiagonal(double[] x, double[] out) {
    if (offers("hessian-diagonal")) ask("hessian-diagonal", x, out, dimension());
    else ChangingObjective.super.hessianDiagonal(x, out);
  }

  @Override
  public void advance(long period, double seconds) {
    if (offers("advance"))
      dialogue().tell("advance", new double[] {(double) period, seconds}, offers("evaluate"));
  }

  @Override
  public void estimate(long period, double[] x) {
    interim = x;
    tell("estimate", Vectors.joined(new double[] {(double) period}, x));
  }

  @Override
  public void estimate(Period period) {
    if (!offers("period")) {
      estimate(period.number(), period.x());
      return;
    }
    interim = period.x();
    double[] facts = {
      (double) period.number(), period.met() ? 1 : 0, period.late() ? 1 : 0, period.agents()
    };
    tell("period", Vectors.joined(facts, period.x(), period.hessian().orElse(new double[0])));
  }

  @Override
  public void missed(double seconds) {
    tell("missed", new double[] {seconds});
  }

  private void tell(String request, double[] news) {
    if (!offers(request)) return;
    dialogue().program().logAfresh();
    dialogue().ask(request, news, 0);
  }

  /**
   * Tells a program that has asked for it how the run ended, and waits for it to finish. If a fault
   * elsewhere then has the job solved again, the program is started again.
   *
   * @param outcome as in result files, such as {@code converged}
   */
  @Override
  public void answer(String outcome, double[] x) {
    interim = null;
    if (isClosed() || !offers("answer")) return;
    dialogue().program().dismissWith(Message.format("answer " + outcome, x));
    synchronized (this) {
      dialogue = null;
    }
    introduction = null;
  }

  /**
   * Ends the program. It may be called from any thread. One that has had estimates but no answer is
   * told that the run failed, lest it take the last of them for the end of a good run.
   */
  @Override
  public synchronized void close() {
    closed = true;
    if (dialogue == null) return;
    double[] last = interim;
    interim = null;
    if (last != null && introduction != null && introduction.offers.contains("answer"))
      dialogue.program().dismissWith(Message.format("answer failed", last));
    dialogue.program().close();
  }

  public synchronized boolean isClosed() {
    return closed;
  }

  private boolean offers(String request) {
    return introduction().offers.contains(request);
  }

  void ask(String request, double[] arguments, double[] out, int count) {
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
    if (dialogue == null) dialogue = new Dialogue(launch.get());
    return dialogue;
  }

  Path data() {
    return data;
  }
}
