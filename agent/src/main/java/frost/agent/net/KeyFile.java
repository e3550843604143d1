package frost.agent.net;

import frost.core.BadInputException;
import frost.proto.security.Credentials;
import frost.proto.security.internal.Party;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads and writes a key file, and reads the members file that goes with a party's key. */
public final class KeyFile {
  private static final Logger LOG = LoggerFactory.getLogger(KeyFile.class);

  private KeyFile() {}

  /** A shared key. */
  public static Credentials read(Path file) {
    Credentials credentials = parse(file);
    if (credentials.membership().isEmpty()) return credentials;
    throw new BadInputException(
        file
            + " is the key of "
            + credentials.membership().get().own()
            + ". Give --members FILE too, with the lines of all whom it trusts.");
  }

  /** A party's key. The members file is read again whenever another party is judged. */
  public static Credentials read(Path file, Path members) {
    Credentials credentials = parse(file);
    if (credentials.membership().isEmpty())
      throw new BadInputException(
          file
              + " is a shared key, which takes no --members. Leave that out, or make this party's"
              + " own key with 'frost keygen --name NAME --role ROLE'.");
    Party own = credentials.membership().get().own();
    MembersFile listed = new MembersFile(members);
    if (!listed.read().named(own.name()).orElse(own).equals(own))
      throw new BadInputException(
          "The line for "
              + own.name()
              + " in "
              + members
              + " does not match "
              + file
              + ". Replace it, in every party's members file, with: "
              + own.line());
    return credentials.trusting(listed);
  }

  private static Credentials parse(Path file) {
    String text = TextFile.read(file, "key file", "Make one with 'frost keygen'.");
    try {
      Credentials credentials = Credentials.parse(text);
      PosixFileAttributeView posix = Files.getFileAttributeView(file, PosixFileAttributeView.class);
      if (posix != null
          && posix.readAttributes().permissions().contains(PosixFilePermission.OTHERS_READ)) {
        LOG.warn("Other users can read {}. Run chmod 600 on it.", file);
      }
      return credentials;
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot use the key file "
              + file
              + ": "
              + e.getMessage()
              + ". Copy it again from where 'frost keygen' wrote it.");
    }
  }

  /** Creates the file, readable by its owner alone from the first moment. It never overwrites. */
  public static void create(Path file, Credentials credentials) {
    try {
      if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.createFile(
            file,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
      } else {
        Files.createFile(file);
      }
      Files.writeString(file, credentials.format());
    } catch (FileAlreadyExistsException e) {
      throw new BadInputException(
          file + " exists, and a cluster may depend on it. Remove it first, or name another file.");
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot write "
              + file
              + " ("
              + e.getClass().getSimpleName()
              + "). Name a file in a folder that exists and that you may write in.");
    }
  }
}
