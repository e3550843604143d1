package frost.core.internal.stage;

/** What the piloted solver adds to a directive or to a finding. Only it can read that. */
public interface PilotedPayload {
  PilotedPayload NONE = new PilotedPayload() {};
}
