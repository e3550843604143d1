package frost.core.legacy;

import frost.core.algorithm.Directive;
import frost.core.algorithm.Local;
import frost.core.algorithm.Method;
import frost.core.algorithm.Place;
import frost.core.convergence.Decision;
import frost.core.convergence.Plan;
import frost.core.convergence.Summary;
import frost.core.internal.mixing.FixedWeights;
import frost.core.internal.mixing.Mixer;
import frost.core.internal.stage.MethodOptions;
import frost.core.internal.stage.PilotedPayload;
import frost.core.internal.stage.Remarks;
import frost.core.legacy.method.Flood;
import frost.core.legacy.method.FrostAuto;
import frost.core.legacy.method.LearnedMixing;
import frost.core.legacy.pilot.AutoPilot;
import frost.core.legacy.stage.Order;
import frost.core.objective.Objective;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The one door to the piloted solver: frost-auto as releases 0.1.0 and 0.2.0 ran it, with a pilot
 * at the coordinator that plans each stage. It serves clusters with an older agent, chosen weights,
 * and released classes.
 */
public final class PilotedSolver {
  private PilotedSolver() {}

  /** The agent's half. */
  public static Method method(Local local) {
    return new FrostAuto(local);
  }

  /** The coordinator's half. */
  public static final class Steering {
    private final AutoPilot pilot;

    /** It writes what it has to say to the remarks. */
    public Steering(Plan plan, Remarks remarks) {
      pilot = new AutoPilot(plan, remarks);
    }

    public Decision next(Summary observed, long roundsLeft) {
      return pilot.next(observed, roundsLeft);
    }

    public double distance() {
      return pilot.distance();
    }

    public long iterations() {
      return pilot.iterations();
    }

    public String activity() {
      return pilot.activity();
    }
  }

  /** How one agent mixes the stages of the piloted solver. */
  public static final class Mixing {
    private final Place place;
    private @Nullable LearnedMixing learned;

    public Mixing(Place place) {
      this.place = place;
    }

    /** What the pilot needs to know before it orders anything. */
    public PilotedPayload opening(Objective objective, MethodOptions means) {
      return FrostAuto.opening(objective, place.weights().length, means);
    }

    /** Whether the pilot is one of release 0.1.0, or acts as one. */
    public boolean isOfFirstRelease(Directive directive) {
      return Order.in(directive).task() == Order.Task.RELEASED;
    }

    /** Gives up learning if it has stalled, and tells whether it did. */
    public boolean abandonLearning(Directive directive) {
      boolean stalled = learned != null && Order.in(directive).style().window() == 0;
      if (stalled) learned = null;
      return stalled;
    }

    /** Learned mixing aims at equal weights, so its first pass can already carry gradients. */
    public boolean assumesEqualWeights(Directive directive) {
      return Order.in(directive).task() == Order.Task.OPEN;
    }

    /** Whether the stage spreads the first agent's frame, and so carries no y. */
    public boolean floods(Directive directive) {
      Order.Task task = Order.in(directive).task();
      return task == Order.Task.REBASE || task == Order.Task.CENTRE;
    }

    /** For a stage that the method has begun. */
    public Mixer mixer(Directive directive, Method method) {
      if (floods(directive)) {
        if (place.id() != 0) Arrays.fill(method.frame(), Double.NEGATIVE_INFINITY);
        return new Flood();
      }
      Order.Style style = Order.in(directive).style();
      if (style.window() == 0) return new FixedWeights(place.weights(), method.summedFrom());
      if (learned == null) learned = new LearnedMixing(place.agents(), place.id(), style.window());
      if (!style.learning()) learned.finishLearning();
      return learned;
    }
  }
}
