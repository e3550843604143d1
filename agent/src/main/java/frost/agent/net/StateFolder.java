package frost.agent.net;

import com.google.protobuf.ByteString;
import frost.agent.Checkpoints;
import frost.core.BadInputException;
import frost.proto.store.CheckpointFile;
import frost.proto.v1.AgentCheckpoint;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;

/** Checkpoints in the agent's {@code --state} folder. */
final class StateFolder implements Checkpoints {
  private final Path file;

  StateFolder(Path folder, String name) {
    // Several agents may share a folder, and a name may hold anything.
    String safe = name.replaceAll("[^A-Za-z0-9_-]", "_");
    file = folder.resolve(safe + "-" + HexFormat.of().toHexDigits(name.hashCode()) + ".checkpoint");
    try {
      Files.createDirectories(folder);
      if (!Files.isWritable(folder)) throw new AccessDeniedException(folder.toString());
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot write in "
              + folder
              + " ("
              + e.getClass().getSimpleName()
              + "). Give --state a folder that you may write in.");
    }
  }

  @Override
  public void save(AgentCheckpoint checkpoint) throws IOException {
    CheckpointFile.write(file, checkpoint.toByteArray());
  }

  @Override
  public Optional<AgentCheckpoint> load() throws IOException {
    Optional<ByteString> payload = CheckpointFile.read(file);
    return payload.isEmpty()
        ? Optional.empty()
        : Optional.of(AgentCheckpoint.parseFrom(payload.get()));
  }
}
