package frost.agent.internal.program;

import frost.core.BadInputException;
import frost.core.Vectors;
import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Algorithms;
import frost.core.algorithm.Local;
import frost.core.algorithm.Method;
import frost.core.algorithm.Tuning;
import frost.core.internal.cost.ForwardingObjective;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/**
 * One agent's part in a method that the {@link Caller} computes. Its requests are {@code begin},
 * {@code hear} and {@code absorb}. The first and last are answered with the method's state. Numbers
 * go as the hexadecimal digits of their bytes, as decimals would take longer than the method.
 */
final class CallersMethod implements Method {
  /**
   * A state is the gradients and Hessians taken since the last, where the unweighted entries begin,
   * whether it wants single frames, and then the estimate and the frame.
   */
  private static final int BEFORE_ESTIMATE = 4;

  private final Caller caller;
  private final int place;
  private final Local local;
  private double[] x;
  private double[] frame = {};
  private int summedFrom;
  private boolean hears;
  private boolean awaitsState;

  private CallersMethod(Caller caller, int method, Local local, double share) {
    Integer found = caller.placeOf(ForwardingObjective.innermost(local.objective()));
    if (found == null)
      throw new BadInputException(
          "A method in Python needs costs whose variables all agents share. Use frost-auto.");
    this.caller = caller;
    this.local = local;
    place = found;
    x = local.start();
    Tuning tuning = local.tuning();
    double[] settings = {
      method,
      local.id(),
      local.agents(),
      tuning.step(),
      tuning.momentum(),
      tuning.constantStep() ? 1 : 0,
      share,
      local.ownY()
    };
    ask("begin", Vectors.joined(settings, x));
    caller.settle();
  }

  /** From its kind of weights, its traits joined by commas or else a dash, and its name. */
  static Algorithm outlined(Caller caller, int method, String outline) {
    String[] words = outline.split(" ", 3);
    if (words.length < 3)
      throw new BadInputException(
          "The caller named a method in part. Use the Python package of this release.");
    List<String> traits = words[1].equals("-") ? List.of() : List.of(words[1].split(",", -1));
    return Algorithms.outlined(
        words[2],
        words[0],
        traits,
        (local, share) -> new CallersMethod(caller, method, local, share));
  }

  @Override
  public double[] frame() {
    if (awaitsState) caller.settle();
    return frame;
  }

  @Override
  public void hear(int sender, double[] heard) {
    if (hears) caller.write(line("hear", before(sender, heard)));
  }

  @Override
  public void absorb(double[] mixed) {
    ask("absorb", before(local.ownY(), mixed));
  }

  @Override
  public double[] estimate() {
    if (awaitsState) caller.settle();
    return x;
  }

  @Override
  public int summedFrom() {
    return summedFrom;
  }

  private double[] before(double first, double[] heard) {
    return Vectors.joined(new double[] {first}, Arrays.copyOf(heard, frame.length));
  }

  private void ask(String word, double[] numbers) {
    awaitsState = true;
    caller.askLater(line(word, numbers), this::onState);
  }

  private String line(String word, double[] numbers) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * numbers.length);
    bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer().put(numbers);
    return place + " " + word + " " + HexFormat.of().formatHex(bytes.array());
  }

  private void onState(String reply) {
    byte[] bytes = HexFormat.of().parseHex(reply);
    double[] state = new double[bytes.length / Double.BYTES];
    ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asDoubleBuffer().get(state);
    if (local.objective() instanceof ForwardingObjective watched)
      watched.noteCalls((long) state[0], (long) state[1]);
    summedFrom = (int) state[2];
    hears = state[3] != 0;
    x = Arrays.copyOfRange(state, BEFORE_ESTIMATE, BEFORE_ESTIMATE + x.length);
    frame = Arrays.copyOfRange(state, BEFORE_ESTIMATE + x.length, state.length);
    awaitsState = false;
  }
}
