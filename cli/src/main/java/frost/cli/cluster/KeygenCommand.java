package frost.cli.cluster;

import frost.agent.net.KeyFile;
import frost.cli.log.Log;
import frost.core.BadInputException;
import frost.proto.Protocol;
import frost.proto.security.Credentials;
import frost.proto.security.internal.Party;
import frost.proto.security.internal.Role;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "keygen",
    description =
        "Writes a key file for --key. With --name and --role it is one party's own, and its line"
            + " for the members file is printed. Without them, all hosts share it.")
final class KeygenCommand implements Runnable {
  @Parameters(arity = "0..1", paramLabel = "FILE", description = "Default: frost.key.")
  private Path file = Path.of("frost.key");

  @Option(
      names = {"--out", "--key"},
      paramLabel = "FILE",
      description = "The same, as a flag.")
  private @Nullable Path out;

  @Option(names = "--name", paramLabel = "NAME", description = "The party's name.")
  private @Nullable String name;

  @Option(names = "--role", paramLabel = "ROLE", description = "site, analyst or relay.")
  private @Nullable String role;

  @Override
  public void run() {
    Path target = out == null ? file : out;
    if (name == null && role == null) writeShared(target);
    else writeOwn(target);
  }

  private void writeOwn(Path target) {
    if (name == null || role == null || Role.named(role).isEmpty())
      throw new BadInputException(
          "A party's key needs both --name NAME and --role site, analyst or relay.");
    if (!Party.isName(name))
      throw new BadInputException(
          "A party's name has 1 to "
              + Protocol.LONGEST_NAME
              + " printable characters, with no space at either end and no # first. Give another"
              + " --name.");
    Credentials credentials = Credentials.generate(name, Role.named(role).get());
    KeyFile.create(target, credentials);
    // The members file is read as UTF-8, whatever this terminal's encoding.
    System.out.writeBytes(
        (credentials.membership().orElseThrow().own().line() + "\n")
            .getBytes(StandardCharsets.UTF_8));
    System.out.flush();
    System.err.println(
        Log.inert(
            "Wrote "
                + target
                + ". Keep it secret, and on this host. Send its line to the other parties, for"
                + " their members files."));
  }

  private static void writeShared(Path target) {
    KeyFile.create(target, Credentials.generate());
    System.out.println(
        Log.inert(
            "Wrote "
                + target
                + ". Copy it to each host over a safe channel, such as scp, and keep it secret."));
  }
}
