package frost.agent;

import frost.agent.exchange.Medium;
import frost.agent.internal.mask.MaskKey;
import frost.agent.internal.rules.SiteRules;
import frost.agent.internal.task.Answer;
import frost.proto.security.internal.Parties;
import frost.proto.v1.Configure;
import frost.proto.v1.FromAgent;
import frost.proto.v1.Ready;

/** What the state machine asks of its driver. No call may block or call back into it. */
public interface AgentEffects {
  /** An open medium, and what to tell the coordinator about it. */
  record Opened(Medium medium, Ready ready) {}

  void tell(FromAgent message);

  /** Gives up the stream to the coordinator, and dials again. */
  void redial();

  /**
   * Starts or stops dialling while the present connection stays open. If a new one comes about, it
   * takes the present one's place, and the driver calls {@link Agent#onDialled}.
   */
  default void dialSpare(boolean wanted) {}

  /** Closes the stream after what has been told on it, and dials again. */
  default void leave() {
    redial();
  }

  /** Opens the medium for an epoch, in place of the last. */
  Opened open(Configure epoch);

  void warn(String message);

  /** Internal: the rules of this site's operator. */
  default SiteRules rules() {
    return SiteRules.NONE;
  }

  /**
   * Internal: who is who in the job that has just been offered. It throws to refuse the analyst.
   */
  default Parties parties() {
    return Parties.UNNAMED;
  }

  /** Internal: a new key for an epoch's masks. The call comes from within a {@link Work}. */
  default MaskKey maskKey() {
    return MaskKey.random();
  }

  /** Hands over the final estimate. Unlike the other calls, it comes from within a {@link Work}. */
  default void answer(double[] estimate) {}

  /** Internal: the same with all that the agent knows of it. */
  default void answer(Answer answer) {
    answer(answer.estimate().clone());
  }

  /** Internal: a period's estimate, which is the answer if the job is stopped before the next. */
  default void interim(Answer answer) {}

  /**
   * A job of an agent that stays is over. The driver closes its medium, and never calls {@link
   * Agent#workDone} for work that is still running.
   */
  default void jobEnded(int code, String message) {}

  /** The agent is done, and takes no more events. */
  void exit(int code, String message);
}
