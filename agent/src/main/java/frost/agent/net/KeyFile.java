package frost.agent.net;

import frost.core.BadInputException;
import frost.proto.security.Credentials;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads and writes the credentials file. */
public final class KeyFile {
  private static final Logger LOG = LoggerFactory.getLogger(KeyFile.class);

  private KeyFile() {}

  public static Credentials read(Path file) {
    String text =
        TextFile.read(file, "key file", "Make one with 'frost keygen', and copy it to every host.");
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
