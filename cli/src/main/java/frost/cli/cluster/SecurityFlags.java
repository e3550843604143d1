package frost.cli.cluster;

import frost.agent.net.KeyFile;
import frost.core.BadInputException;
import frost.proto.security.Credentials;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that protect traffic, or decline to. */
public final class SecurityFlags {
  @Option(
      names = "--key",
      paramLabel = "FILE",
      description =
          "The credentials file from 'frost keygen'. Off loopback, this or --insecure is required.")
  private @Nullable Path key;

  @Option(names = "--insecure", description = "Neither encrypt nor authenticate anything.")
  private boolean insecure;

  /** The key file's content, if one is given. */
  public @Nullable Credentials credentials() {
    if (key != null && insecure)
      throw new BadInputException("--key and --insecure contradict each other. Give one of them.");
    return key == null ? null : KeyFile.read(key);
  }

  public boolean insecure() {
    return insecure;
  }
}
