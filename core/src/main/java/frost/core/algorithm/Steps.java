package frost.core.algorithm;

import frost.core.BadInputException;
import frost.core.Numbers;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The steps that a job gives its agents: one for all, one each, or drawn from a range. */
public final class Steps {
  private static final String UNIFORM = "uniform:";

  private final String text;
  private final double[] values;

  private Steps(String text, double[] values) {
    this.text = text;
    this.values = values;
  }

  /** {@code 0.01}, {@code 0.01,0,0.02} or {@code uniform:LOW:HIGH}. */
  public static Steps parse(String text) {
    boolean uniform = text.startsWith(UNIFORM);
    String[] parts =
        uniform ? text.substring(UNIFORM.length()).split(":", -1) : text.split(",", -1);
    double[] values =
        Arrays.stream(parts).mapToDouble(part -> Numbers.parse(part, "The step")).toArray();
    if (Arrays.stream(values).anyMatch(value -> value < 0)) {
      throw new BadInputException(
          "A step in '" + text + "' is negative. Give steps of zero or more.");
    }
    if (Arrays.stream(values).allMatch(value -> value == 0)) throw allZero();
    if (uniform && (values.length != 2 || values[0] > values[1])) {
      throw new BadInputException(
          "Cannot read the steps '" + text + "'. Write uniform:LOW:HIGH, as in uniform:0:0.01.");
    }
    return new Steps(text, values);
  }

  /** The refusal of a job in which nobody would move. */
  public static BadInputException allZero() {
    return new BadInputException(
        "Every agent's step is zero, so nothing would move. Give at least one agent a positive"
            + " --step.");
  }

  /** Each agent's step, in ID order. */
  public double[] resolve(int agents, long seed) {
    SplittableRandom random = new SplittableRandom(seed).split();
    double[] steps = new double[agents];
    if (text.startsWith(UNIFORM)) {
      for (int i = 0; i < agents; i++)
        steps[i] = values[0] + (values[1] - values[0]) * random.nextDouble();
    } else if (values.length == 1 || values.length == agents) {
      Arrays.setAll(steps, i -> values[i % values.length]);
    } else {
      throw new BadInputException(
          "--step lists %s steps for %s agents. Give one step, or one for each agent."
              .formatted(values.length, agents));
    }
    return steps;
  }

  @Override
  public String toString() {
    return text;
  }
}
