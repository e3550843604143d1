package frost.cli.cluster;

import frost.agent.net.KeyFile;
import frost.cli.Frost;
import frost.proto.security.Credentials;
import frost.proto.security.internal.Party;
import frost.proto.security.internal.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/** The analyst ann, the sites a, b and c and the relay hub, each with its own key, on loopback. */
final class Study implements AutoCloseable {
  final Path folder;
  final Path members;
  final List<Path> sites;
  final int port = Frost.freePort();
  private final List<Frost> started = new ArrayList<>();

  Study(Path folder) throws IOException {
    this.folder = folder;
    members = Files.createFile(folder.resolve("members.txt"));
    sites = Frost.sites(folder, 3);
    enrol("ann", Role.ANALYST);
    enrol("hub", Role.RELAY);
    for (String name : List.of("a", "b", "c")) enrol(name, Role.SITE);
  }

  private void enrol(String name, Role role) throws IOException {
    Credentials key = Credentials.generate(name, role);
    KeyFile.create(folder.resolve(name + ".key"), key);
    Party own = key.membership().orElseThrow().own();
    Files.writeString(members, own.line() + "\n", StandardOpenOption.APPEND);
  }

  List<Object> keyOf(String name) {
    return List.of("--key", folder.resolve(name + ".key"), "--members", members);
  }

  Credentials credentials(String name) {
    return KeyFile.read(folder.resolve(name + ".key"), members);
  }

  /** The flags of a party that has edited its own files to claim another name or role. */
  List<Object> posing(String party, String name, Role role) throws IOException {
    String key = credentials(party).membership().orElseThrow().own().key();
    Path edited = folder.resolve(party + "-edited.key");
    String claim =
        java.util.Base64.getEncoder()
            .encodeToString((role + " " + name).getBytes(java.nio.charset.StandardCharsets.UTF_8));
    Files.writeString(
        edited,
        credentials(party).format().replaceFirst("(BEGIN FROST PARTY-----\n).*", "$1" + claim));
    Path own = folder.resolve(party + "-edited.txt");
    Files.write(
        own,
        Files.readAllLines(members).stream()
            .filter(line -> !line.contains(key) && !line.startsWith(name + " "))
            .toList());
    return List.of("--key", edited, "--members", own);
  }

  /** Writes the members file without one party's line. */
  Path without(String name, Path file) throws IOException {
    return Files.write(
        file,
        Files.readAllLines(members).stream().filter(line -> !line.startsWith(name + " ")).toList());
  }

  Frost coordinator(int agents, Object... more) {
    return start(
        List.of(),
        List.of("coordinator", "--agents", agents, "--listen", "127.0.0.1:" + port),
        List.of("--label", "failed", "--out", "out"),
        keyOf("ann"),
        flat(more));
  }

  Frost site(String name, Object... more) {
    return siteWith(List.of(), name, more);
  }

  /** Later flags win over the usual ones. */
  Frost siteWith(List<String> prefix, String name, Object... more) {
    return start(
        prefix,
        List.of("agent", "--coordinator", "127.0.0.1:" + port, "--data", data(name)),
        keyOf(name),
        flat(more));
  }

  Path data(String site) {
    return sites.get(site.charAt(0) - 'a');
  }

  Frost start(List<String> prefix, Object... args) {
    started.add(Frost.startWith(prefix, folder, args));
    return started.get(started.size() - 1);
  }

  private static List<Object> flat(Object... words) {
    List<Object> flat = new ArrayList<>();
    for (Object word : words) {
      if (word instanceof List<?> list) flat.addAll(list);
      else flat.add(word);
    }
    return flat;
  }

  @Override
  public void close() {
    started.forEach(Frost::close);
  }
}
