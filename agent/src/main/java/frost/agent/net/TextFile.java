package frost.agent.net;

import frost.core.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads a small file of settings, however an editor has saved it. */
public final class TextFile {
  private static final int LONGEST_BYTES = 64 << 20;

  private TextFile() {}

  /** {@code what} names the file's role in errors, and {@code remedy} follows if it is absent. */
  public static String read(Path file, String what, String remedy) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(LONGEST_BYTES + 1);
    } catch (NoSuchFileException e) {
      throw new BadInputException("There is no " + what + " " + file + ". " + remedy);
    } catch (IOException e) {
      String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
      throw new BadInputException(
          "Cannot read the "
              + what
              + " "
              + file
              + " ("
              + cause
              + "). Check its path and permissions.");
    }
    if (bytes.length > LONGEST_BYTES)
      throw new BadInputException(
          file + " is over 64 MB, too large for a " + what + ". Check the path.");
    String text = decode(bytes);
    return text.startsWith("\ufeff") ? text.substring(1) : text;
  }

  private static String decode(byte[] bytes) {
    if (bytes.length >= 2) {
      if (bytes[1] == 0 || (bytes[0] == -1 && bytes[1] == -2))
        return new String(bytes, StandardCharsets.UTF_16LE);
      if (bytes[0] == 0 || (bytes[0] == -2 && bytes[1] == -1))
        return new String(bytes, StandardCharsets.UTF_16BE);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
