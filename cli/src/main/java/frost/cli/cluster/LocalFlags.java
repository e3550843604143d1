package frost.cli.cluster;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The flags of a cluster on this machine. A simulation takes them too, so that flags carry over.
 */
public final class LocalFlags {
  @Option(
      names = "--interface",
      paramLabel = "NAME",
      description = "The interface for datagrams. Default: loopback.")
  @Nullable String device;

  @Mixin SecurityFlags security = new SecurityFlags();
}
