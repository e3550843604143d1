package frost.proto.security.internal;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The parties that a members file lists. No name has two keys, and no key two lines, so a count of
 * names is a count of keys.
 */
public final class Members {
  public static final Members NOBODY = new Members();

  private final Map<String, Party> byName = new HashMap<>();
  private final Map<String, Party> byKey = new HashMap<>();

  private Members() {}

  /**
   * From lines of a name, a role and a key. Empty lines and those that begin with # do not count.
   *
   * @throws IOException naming the line that is wrong, without quoting it: it could be a secret
   */
  public static Members parse(String text) throws IOException {
    if (text.contains("PRIVATE KEY-----"))
      throw new IOException("it holds a secret key. It takes only the lines that keygen prints");
    Members members = new Members();
    List<String> lines = text.lines().toList();
    for (int k = 0; k < lines.size(); k++) {
      // Files that are joined bring their byte order marks along, and mail its fixed spaces.
      String line = lines.get(k).replace("\ufeff", "").replace('\u00a0', ' ').strip();
      if (!line.isEmpty() && !line.startsWith("#")) members.add(line, "line " + (k + 1));
    }
    return members;
  }

  public Optional<Party> named(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  Optional<Party> holding(String key) {
    return Optional.ofNullable(byKey.get(key));
  }

  private void add(String line, String where) throws IOException {
    String key = lastWord(line);
    String head = without(line, key);
    Optional<Role> role = Role.named(lastWord(head));
    String name = without(head, lastWord(head));
    if (role.isEmpty() || !Party.isName(name))
      throw new IOException(
          where + " is not a name, a role (site, analyst or relay) and a key, all on one line");
    if (!Party.KEY.matcher(key).matches())
      throw new IOException(where + " has a damaged key. Copy the whole line again");
    Party party = new Party(name, role.get(), key);
    if (!byKey.computeIfAbsent(key, first -> party).equals(party))
      throw new IOException(
          where + " repeats the key of " + byKey.get(key) + ". Each party needs a key of its own");
    if (!byName.computeIfAbsent(name, first -> party).equals(party))
      throw new IOException(
          where + " gives " + name + " a second key. Delete the line that is out of date");
  }

  private static String lastWord(String text) {
    return text.substring(Math.max(text.lastIndexOf(' '), text.lastIndexOf('\t')) + 1);
  }

  private static String without(String text, String lastWord) {
    return text.substring(0, text.length() - lastWord.length()).strip();
  }
}
