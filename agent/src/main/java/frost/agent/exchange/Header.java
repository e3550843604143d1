package frost.agent.exchange;

/**
 * The fields of a {@code Datagram} before its body. They have a fixed layout, so one reused object
 * reads and writes them in place, where the generated class would allocate for every datagram.
 */
public final class Header {
  public static final int BYTES = 66;
  public static final int RUN_AT = 6;
  public static final int SENDER_AT = 20;
  public static final int KIND_AT = 34;
  static final int VERSION = 1;
  static final int FRAME = 0;

  /** The last of the kinds that carry a fragment. */
  public static final int REPEAT = 1;

  static final int REQUEST = 2;
  static final int BEACON = 3;
  static final int GOSSIP = 4;

  /** Where each field's tag stands, and the tag: its number and wire type. */
  private static final int[] AT = {0, 5, 14, 19, 24, 33, 38, 47, 52, 57, 62};

  private static final byte[] TAGS = {13, 17, 29, 37, 41, 53, 57, 69, 77, 85, 90};

  long run;
  int epoch;
  int sender;
  long sequence;
  int kind;
  long round;
  int fragment;
  int fragments;
  int values;

  Header() {}

  void write(byte[] out, int bodyBytes) {
    for (int k = 0; k < AT.length; k++) out[AT[k]] = TAGS[k];
    putInt(out, 1, VERSION);
    putLong(out, RUN_AT, run);
    putInt(out, 15, epoch);
    putInt(out, SENDER_AT, sender);
    putLong(out, 25, sequence);
    putInt(out, KIND_AT, kind);
    putLong(out, 39, round);
    putInt(out, 48, fragment);
    putInt(out, 53, fragments);
    putInt(out, 58, values);
    out[63] = (byte) (bodyBytes | 0x80);
    out[64] = (byte) ((bodyBytes >> 7) | 0x80);
    out[65] = (byte) (bodyBytes >> 14);
  }

  /** Whether the bytes are a whole datagram of this version. Nothing read is yet authentic. */
  boolean read(byte[] in, int length) {
    if (length < BYTES) return false;
    for (int k = 0; k < AT.length; k++) {
      if (in[AT[k]] != TAGS[k]) return false;
    }
    run = getLong(in, RUN_AT);
    epoch = getInt(in, 15);
    sender = getInt(in, SENDER_AT);
    sequence = getLong(in, 25);
    kind = getInt(in, KIND_AT);
    round = getLong(in, 39);
    fragment = getInt(in, 48);
    fragments = getInt(in, 53);
    values = getInt(in, 58);
    int bodyBytes = (in[63] & 0x7f) | ((in[64] & 0x7f) << 7) | (in[65] << 14);
    return getInt(in, 1) == VERSION
        && in[63] < 0
        && in[64] < 0
        && bodyBytes == length - BYTES
        && sender >= 0
        && sequence >= 0
        && round >= 0
        && kind >= FRAME
        && kind <= GOSSIP;
  }

  boolean isFragment() {
    return kind <= REPEAT;
  }

  private static int getInt(byte[] in, int at) {
    return (in[at] & 0xff)
        | ((in[at + 1] & 0xff) << 8)
        | ((in[at + 2] & 0xff) << 16)
        | (in[at + 3] << 24);
  }

  private static long getLong(byte[] in, int at) {
    return (getInt(in, at) & 0xffffffffL) | ((long) getInt(in, at + 4) << 32);
  }

  static void putInt(byte[] out, int at, int value) {
    for (int k = 0; k < 4; k++) out[at + k] = (byte) (value >> (8 * k));
  }

  static void putLong(byte[] out, int at, long value) {
    putInt(out, at, (int) value);
    putInt(out, at + 4, (int) (value >> 32));
  }
}
