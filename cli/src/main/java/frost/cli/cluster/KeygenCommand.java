package frost.cli.cluster;

import frost.agent.net.KeyFile;
import frost.cli.log.Log;
import frost.proto.security.Credentials;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "keygen",
    description =
        "Writes a credentials file, which the coordinator and every agent then take as --key.")
final class KeygenCommand implements Runnable {
  @Parameters(arity = "0..1", paramLabel = "FILE", description = "Default: frost.key.")
  private Path file = Path.of("frost.key");

  @Option(
      names = {"--out", "--key"},
      paramLabel = "FILE",
      description = "The same, as a flag.")
  private @Nullable Path out;

  @Override
  public void run() {
    Path target = out == null ? file : out;
    KeyFile.create(target, Credentials.generate());
    System.out.println(
        Log.inert(
            "Wrote "
                + target
                + ". Copy it to each host over a safe channel, such as scp, and keep it secret."));
  }
}
