package frost.cli.cluster;

import frost.agent.data.Table;
import frost.agent.data.TableSite;
import frost.agent.internal.jar.JarMethod;
import frost.agent.net.EmbeddedAgent;
import frost.agent.site.Site;
import frost.cli.data.DataFlags;
import frost.cli.data.internal.SiteFlags;
import frost.cli.internal.objective.UsersCosts;
import frost.cli.log.Log;
import frost.coordinator.report.Outcome;
import frost.data.table.OwnFormat;
import frost.proto.security.Credentials;
import frost.proto.security.NativeCrypto;
import frost.proto.v1.ReadOptions;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An agent of a local cluster. Without rules, it skips the flag parser to start fast. Its standard
 * input brings the port and the key, which thus never touch the disk, and ends when the parent
 * dies.
 *
 * @param rules the words of {@link SiteFlags}
 */
record ChildAgent(
    @Nullable UsersCosts own,
    @Nullable JarMethod method,
    List<String> rules,
    @Nullable String device) {
  /**
   * Those of {@link #arguments} before the rules. The words of {@link UsersCosts} may come last.
   */
  private static final int FIXED_ARGUMENTS = 9;

  List<String> arguments(DataFlags.Source source, Path data, Path shards) {
    List<String> fixed =
        List.of(
            ChildAgent.class.getName(),
            source.name(),
            data.toString(),
            Objects.toString(source.test(), ""),
            Objects.toString(device, ""),
            shards.toString(),
            method == null ? "" : method.jar().toString(),
            method == null ? "" : method.algorithm().name(),
            source.file().toString(),
            Integer.toString(rules.size()));
    return Stream.of(fixed, rules, own == null ? List.<String>of() : own.words())
        .flatMap(List::stream)
        .toList();
  }

  static void brief(OutputStream child, int port, @Nullable Credentials credentials)
      throws IOException {
    DataOutputStream out = new DataOutputStream(child);
    out.writeInt(port);
    out.writeUTF(credentials == null ? "" : credentials.format());
    out.flush();
  }

  public static void main(String[] args) throws InterruptedException {
    Log.quietenLibraries();
    List<String> rules =
        List.of(args).subList(FIXED_ARGUMENTS, FIXED_ARGUMENTS + Integer.parseInt(args[8]));
    List<String> ownCost = List.of(args).subList(FIXED_ARGUMENTS + rules.size(), args.length);
    // Only a user's objective could want Java's usual TLS.
    if (ownCost.isEmpty()) NativeCrypto.claimJvm();
    Path shards = Path.of(args[4]);
    try {
      Path data = Path.of(args[1]);
      Path original = Path.of(args[7]);
      SiteFlags given = rules.isEmpty() ? null : SiteFlags.parse(rules);
      Site site =
          ownCost.isEmpty()
              ? table(data, original, args[2].isEmpty() ? null : Path.of(args[2]), given)
              : UsersCosts.parse(ownCost).site(data);
      EmbeddedAgent agent =
          EmbeddedAgent.of(args[0], site)
              .networkInterface(args[3].isEmpty() ? null : args[3])
              .method(args[5].isEmpty() ? null : JarMethod.load(Path.of(args[5]), args[6]))
              .sharesErrors(true);
      if (given != null)
        agent.rules(given.rules(ownCost.isEmpty() ? original : null, OwnFormat.NONE));
      DataInputStream parent = new DataInputStream(System.in);
      int port = parent.readInt();
      String key = parent.readUTF();
      Thread watcher = new Thread(() -> dieWithParent(shards), "frost-parent");
      watcher.setDaemon(true);
      watcher.start();
      Runtime.getRuntime()
          .halt(
              agent
                  .credentials(key.isEmpty() ? null : Credentials.parse(key))
                  .insecure(key.isEmpty())
                  .run("127.0.0.1:" + port)
                  .code());
    } catch (IOException parentGone) {
      remove(shards);
    }
  }

  /** The data is the original file, or this agent's saved part of it. */
  private static Site table(
      Path data, Path original, @Nullable Path test, @Nullable SiteFlags rules) {
    if (rules == null) return TableSite.of(data, test);
    return data.equals(original)
        ? TableSite.of(data, test, rules.localPolicy())
        : TableSite.of(
            Table.read(data, ReadOptions.getDefaultInstance()), test, rules.localPolicy());
  }

  private static void dieWithParent(Path shards) {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      // A broken pipe means the same as its end.
    }
    remove(shards);
    Runtime.getRuntime().halt(Outcome.CLUSTER_FAILED.exitCode());
  }

  /** Removes a folder of plain files. Several processes may try at once. */
  static void remove(Path folder) {
    for (File file : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0]))
      file.delete();
    folder.toFile().delete();
  }
}
