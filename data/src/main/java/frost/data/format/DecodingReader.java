package frost.data.format;

import frost.core.BadInputException;
import frost.data.SourceFile;
import frost.data.Text;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Turns a file's bytes into text in one pass, and bounds the length of a line. Unmarked text is
 * UTF-8 if its first stretch beyond ASCII is valid as such. Otherwise it has the encoding that was
 * given, or else Windows-1252.
 */
public final class DecodingReader extends Reader {
  public static final int LINE_CHARS = 16 << 20;

  /** Western words seldom have this many accented letters in a row; other scripts always do. */
  private static final int FOREIGN_RUN = 4;

  private final InputStream in;
  private final SourceFile origin;
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).limit(0);
  private final CharBuffer chars = CharBuffer.allocate(1 << 16).limit(0);
  private final @Nullable Charset given;
  private CharsetDecoder decoder;
  private boolean undecided;
  private boolean guessed;
  private boolean ended;
  private long line = 1;
  private int lineLength;
  private int run;
  private char previous;

  DecodingReader(BufferedInputStream in, String encoding, SourceFile origin) throws IOException {
    this.in = in;
    this.origin = origin;
    in.mark(4);
    byte[] head = Arrays.copyOf(in.readNBytes(4), 4);
    in.reset();
    int start = ByteBuffer.wrap(head).getInt();
    given = encoding.isEmpty() ? null : named(encoding);
    Charset charset = StandardCharsets.UTF_8;
    if (start >>> 8 == 0xefbbbf) in.skipNBytes(3);
    else if (start == 0xfffe0000 || start == 0xfeff) charset = Charset.forName("UTF-32");
    else if (start >>> 16 == 0xfffe || start >>> 16 == 0xfeff) charset = StandardCharsets.UTF_16;
    else if (alternates(head, 0) && in.available() >= 4) charset = StandardCharsets.UTF_16LE;
    else if (alternates(head, 1)) charset = StandardCharsets.UTF_16BE;
    else undecided = true;
    decoder = charset.newDecoder();
  }

  @Override
  public int read(char[] out, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (ended && !bytes.hasRemaining()) return -1;
      decode();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(out, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void decode() throws IOException {
    bytes.compact();
    int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
    ended = count < 0;
    bytes.limit(bytes.position() + Math.max(count, 0)).position(0);
    CoderResult result = decoder.decode(bytes, chars.clear(), ended);
    if (undecided && given != null && (result.isError() || hasShifts())) {
      undecided = false;
      decoder = given.newDecoder();
      result = decoder.decode(bytes.position(0), chars.clear(), ended);
    }
    inspect(chars.array(), chars.flip().limit());
    if (!result.isError()) return;
    if (!undecided) throw undecodable();
    undecided = false;
    guessed = true;
    decoder = Charset.forName("windows-1252").newDecoder();
    origin.warnOpenly(
        "is not UTF-8 and was read as Windows-1252. Give --encoding if that is wrong.");
  }

  /** UTF-16 and ISO 2022 can pass for UTF-8, but for their zero bytes and escapes. */
  private boolean hasShifts() {
    for (int at = 0; at < bytes.limit(); at++) {
      if (bytes.get(at) == 0 || bytes.get(at) == 0x1b) return true;
    }
    return false;
  }

  /** Looks closely only at line ends and at what is beyond ASCII. */
  private void inspect(char[] text, int length) {
    int at = 0;
    while (at < length) {
      int plain = at;
      at = skipPlain(text, at, length);
      if (at > plain) {
        lineLength += at - plain;
        previous = text[at - 1];
      }
      if (at < length) inspect(text[at++]);
    }
    checkLength();
  }

  private static int skipPlain(char[] text, int from, int to) {
    for (int at = from; at < to; at++) {
      // One unsigned comparison excludes both the controls up to a return and all beyond ASCII.
      if ((char) (text[at] - ('\r' + 1)) >= 0x80 - ('\r' + 1)) return at;
    }
    return to;
  }

  private void inspect(char c) {
    lineLength++;
    if (c == '\n' || c == '\r') {
      if (c == '\r' || previous != '\r') line++;
      checkLength();
      lineLength = 0;
    } else if (c >= 0x80) {
      undecided = false;
      run = previous >= 0x80 ? run + 1 : 1;
      boolean utf8Pair = previous == 0xc3 && c <= 0xbf;
      if (guessed && (run >= FOREIGN_RUN || utf8Pair)) throw undecodable();
    }
    previous = c;
  }

  private void checkLength() {
    if (lineLength > LINE_CHARS) {
      throw origin.refuse(
          "has a line of more than " + LINE_CHARS + " characters, the limit. Is it a data file?");
    }
  }

  private BadInputException undecodable() {
    String tried = guessed ? "UTF-8 or Windows-1252" : decoder.charset().name();
    return origin.refuseOpenly(
        line,
        "this is not "
            + tried
            + " text. Save the file as UTF-8, or name its encoding, as in --encoding"
            + " windows-1251.");
  }

  private static boolean alternates(byte[] head, int first) {
    return head[first] != 0 && head[first + 2] != 0 && head[1 - first] == 0 && head[3 - first] == 0;
  }

  /** Refuses a name that Java does not know. */
  public static Charset named(String encoding) {
    try {
      return Charset.forName(encoding);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "There is no encoding "
              + Text.quote(encoding)
              + ". Give --encoding a name such as UTF-8, windows-1252 or Shift_JIS.");
    }
  }
}
