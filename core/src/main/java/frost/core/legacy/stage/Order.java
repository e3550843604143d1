package frost.core.legacy.stage;

import frost.core.algorithm.Directive;
import frost.core.internal.stage.PilotedPayload;
import java.util.List;

/**
 * What a stage of frost-auto asks beyond the directives that release 0.1.0 knew.
 *
 * @param amount the factor of {@link Task#SHORTEN}, the radius of {@link Task#VERIFY}, or the seed
 *     of {@link Task#KICK}
 * @param accuracy for {@link Task#VERIFY}, the relative accuracy that standard errors need; 0 if
 *     none are wanted
 * @param directions those of {@link Task#PROBE}, or the estimate of {@link Task#ADOPT}
 */
public record Order(
    Task task, Style style, double amount, double accuracy, List<double[]> directions)
    implements PilotedPayload {
  /** Just what the directive's action says, as agents of 0.1.0 do it. */
  public static final Order RELEASED = of(Task.RELEASED, new Style(0, false, false, false, false));

  /** The kinds of stage. Those from {@link #CLOSE} to {@link #PROBE} need no round. */
  public enum Task {
    RELEASED,
    /** Mix y and the estimates, before the first step. */
    CALIBRATE,
    /** Form a frame, mix it and step. */
    STEP,
    /** Form the first frame and mix it while the mixing is learned. */
    OPEN,
    /** Go on mixing that frame. */
    MIX_ON,
    /** Step from that frame. */
    CLOSE,
    /** Take a share of the last step instead. */
    SHORTEN,
    /** Step along negative curvature. */
    ESCAPE,
    /** Step a little way at random, to see whether the run comes back. */
    KICK,
    /** Say how far the curvature holds around the estimate. */
    VERIFY,
    /** Say where the last step led. */
    HEADING,
    /** End on the given estimate, so that all agents have the same zeros and bounds. */
    ADOPT,
    /** Say how the rows take each of some directions. */
    PROBE,
    /** Mix the columns' cross products, to find dependent ones. */
    GRAM,
    /** The same over the rows that hold the estimate in place. */
    FIRM_GRAM,
    /** Spread the first agent's better coordinates to all. */
    REBASE,
    /** The same with coordinates that only centre the columns, and so keep zeros and bounds. */
    CENTRE
  }

  /**
   * How frames are made and mixed.
   *
   * @param window the rounds of frames that learned mixing combines; 0 for fixed weights
   * @param learning whether the coefficients are still being learned, rather than replayed
   * @param tracked whether curvature is tracked as z is, so that it grows exact as x settles
   * @param sandwich whether the gradients' cross products are tracked with it
   */
  public record Style(
      int window, boolean learning, boolean wholeHessian, boolean tracked, boolean sandwich) {}

  public static Order of(Task task, Style style) {
    return new Order(task, style, 0, 0, List.of());
  }

  public static Order in(Directive directive) {
    return directive.order() instanceof Order order ? order : RELEASED;
  }
}
