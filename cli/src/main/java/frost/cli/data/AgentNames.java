package frost.cli.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Names agents after their files. */
final class AgentNames {
  /** Leaves room for a number within the 100 characters of a name. */
  private static final int CHARS = 90;

  private AgentNames() {}

  /** Each file's name without its extension, with folders or a number where that is not unique. */
  static List<String> of(List<Path> files) {
    List<String> plain = new ArrayList<>();
    for (Path file : files) plain.add(tidy(stem(file)));
    Set<String> names = new LinkedHashSet<>();
    for (int i = 0; i < files.size(); i++) {
      String name = plain.get(i);
      Path folder = files.get(i).toAbsolutePath().normalize().getParent();
      if (Collections.frequency(plain, name) > 1
          && folder != null
          && folder.getFileName() != null) {
        name = tidy(folder.getFileName() + "-" + name);
      }
      String unique = name;
      for (int n = 2; !names.add(unique); n++) unique = name + "-" + n;
    }
    return List.copyOf(names);
  }

  private static String stem(Path file) {
    return String.valueOf(file.getFileName())
        .replaceFirst("(?i)(?<=.)(\\.(csv|tsv|tab|txt|dat|data|xlsx|svm|libsvm))?(\\.gz)?$", "");
  }

  private static String tidy(String name) {
    String printable = name.replaceAll("\\p{Cc}", "_").strip();
    if (printable.isEmpty()) return "agent";
    if (printable.length() <= CHARS) return printable;
    return printable.substring(
        0, Character.isHighSurrogate(printable.charAt(CHARS - 1)) ? CHARS - 1 : CHARS);
  }
}
