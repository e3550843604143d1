package frost.agent;

import frost.agent.exchange.Medium;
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

  /** Opens the medium for an epoch, in place of the last. */
  Opened open(Configure epoch);

  void warn(String message);

  /** The agent is done, and takes no more events. */
  void exit(int code, String message);
}
