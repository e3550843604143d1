package frost.agent;

import frost.proto.v1.AgentCheckpoint;
import java.io.IOException;
import java.util.Optional;

/** Where an agent keeps its estimate across restarts. It is used off the event loop. */
public interface Checkpoints {
  /** Keeps nothing. */
  static Checkpoints none() {
    return new Checkpoints() {
      @Override
      public boolean keeps() {
        return false;
      }

      @Override
      public void save(AgentCheckpoint checkpoint) {}

      @Override
      public Optional<AgentCheckpoint> load() {
        return Optional.empty();
      }
    };
  }

  /** Whether saving is worth the trouble of making a checkpoint. */
  default boolean keeps() {
    return true;
  }

  void save(AgentCheckpoint checkpoint) throws IOException;

  /** Throws with the reason where a checkpoint exists but cannot be used. */
  Optional<AgentCheckpoint> load() throws IOException;
}
