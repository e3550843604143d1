package frost.data.table;

import com.google.protobuf.ByteString;
import frost.data.SourceFile;
import frost.data.column.Column;
import frost.data.encoding.ColumnFeatures;
import frost.data.encoding.Features;
import frost.data.encoding.Role;
import frost.data.encoding.SparseFeatures;
import frost.data.format.DataFile;
import frost.proto.v1.Description;
import frost.proto.v1.IndexRange;
import frost.proto.v1.ReadOptions;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** A table's binary form: the magic, a version, two protobuf messages, and then arrays. */
final class TableStore {

  private static final int PLAIN = 1;

  /** Has roles other than the weight after the features, and marks columns of verbatim codes. */
  private static final int WITH_ROLES = 2;

  /**
   * Has the starts as a last role. Other tables keep the form, and so the digest, that they had.
   */
  private static final int WITH_START = 3;

  /** In place of a column's number of categories. */
  private static final int NUMERIC = -1;

  private static final int VERBATIM = -2;
  private static final int CHUNK = 1 << 13;

  private TableStore() {}

  static void write(TrainingTable table, OutputStream sink) throws IOException {
    DataOutputStream out = new DataOutputStream(new BufferedOutputStream(sink, 1 << 16));
    out.writeBytes(DataFile.SAVED_TABLE);
    out.writeInt(
        isPlain(table) ? PLAIN : table.roles().containsKey(Role.START) ? WITH_START : WITH_ROLES);
    writeBytes(table.options().toByteArray(), out);
    writeBytes(table.notes().toByteArray(), out);
    writeRows(table, out);
    out.flush();
  }

  static ByteString digest(TrainingTable table) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      writeRows(
          table,
          new DataOutputStream(new DigestOutputStream(OutputStream.nullOutputStream(), digest)));
      return ByteString.copyFrom(digest.digest());
    } catch (NoSuchAlgorithmException | IOException e) {
      throw new IllegalStateException(e);
    }
  }

  static TrainingTable read(InputStream source, SourceFile origin) throws IOException {
    DataInputStream in = new DataInputStream(source);
    in.skipNBytes(DataFile.SAVED_TABLE.length());
    int version = in.readInt();
    if (version < PLAIN || version > WITH_START)
      throw origin.refuse("was saved by another version of Frost. Use the original data file.");
    ReadOptions options = ReadOptions.parseFrom(readBytes(in));
    Description notes = Description.parseFrom(readBytes(in));
    Column label = readColumn(in);
    Map<Role, Column> roles = new TreeMap<>();
    if (in.readBoolean()) roles.put(Role.WEIGHT, new Column.Numeric(readText(in), readDoubles(in)));
    Features features = readFeatures(in);
    if (version != PLAIN) {
      for (Role role : Role.values()) {
        if (role == Role.START && version != WITH_START) continue;
        if (role != Role.WEIGHT && in.readBoolean()) roles.put(role, readColumn(in));
      }
    }
    return new TrainingTable(features, label, roles, options, notes);
  }

  private static Features readFeatures(DataInputStream in) throws IOException {
    if (in.readBoolean())
      return new SparseFeatures(
          readInts(in), readInts(in), readDoubles(in), IndexRange.parseFrom(readBytes(in)));
    List<Column> columns = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) columns.add(readColumn(in));
    return new ColumnFeatures(columns);
  }

  /** Whether the first release reads the table as it is meant. */
  private static boolean isPlain(TrainingTable table) {
    return table.options().getFormula().isEmpty()
        && table.options().getCodesCount() == 0
        && Set.of(Role.WEIGHT).containsAll(table.roles().keySet());
  }

  private static void writeRows(TrainingTable table, DataOutputStream out) throws IOException {
    writeColumn(table.label(), out);
    Column.Numeric weights = (Column.Numeric) table.roles().get(Role.WEIGHT);
    out.writeBoolean(weights != null);
    if (weights != null) {
      writeText(weights.name(), out);
      writeDoubles(weights.values(), out);
    }
    out.writeBoolean(table.features() instanceof SparseFeatures);
    if (table.features() instanceof SparseFeatures sparse) {
      writeInts(sparse.starts(), out);
      writeInts(sparse.indices(), out);
      writeDoubles(sparse.values(), out);
      writeBytes(sparse.range().toByteArray(), out);
    } else if (table.features() instanceof ColumnFeatures features) {
      out.writeInt(features.columns().size());
      for (Column column : features.columns()) writeColumn(column, out);
    }
    if (isPlain(table)) return;
    for (Role role : Role.values()) {
      Column column = table.roles().get(role);
      if (role == Role.WEIGHT || (role == Role.START && column == null)) continue;
      out.writeBoolean(column != null);
      if (column != null) writeColumn(column, out);
    }
  }

  private static void writeColumn(Column column, DataOutputStream out) throws IOException {
    writeText(column.name(), out);
    if (column instanceof Column.Categorical text) {
      if (text.verbatim()) out.writeInt(VERBATIM);
      out.writeInt(text.levels().size());
      for (String level : text.levels()) writeText(level, out);
      writeInts(text.codes(), out);
    } else if (column instanceof Column.Numeric numeric) {
      out.writeInt(NUMERIC);
      writeDoubles(numeric.values(), out);
    }
  }

  private static Column readColumn(DataInputStream in) throws IOException {
    String name = readText(in);
    int count = in.readInt();
    boolean verbatim = count == VERBATIM;
    if (verbatim) count = in.readInt();
    if (count < 0) return new Column.Numeric(name, readDoubles(in));
    List<String> levels = new ArrayList<>();
    while (levels.size() < count) levels.add(readText(in));
    return new Column.Categorical(name, levels, readInts(in), verbatim);
  }

  private static void writeText(String text, DataOutputStream out) throws IOException {
    writeBytes(text.getBytes(StandardCharsets.UTF_8), out);
  }

  private static String readText(DataInputStream in) throws IOException {
    return new String(readBytes(in), StandardCharsets.UTF_8);
  }

  private static void writeBytes(byte[] bytes, DataOutputStream out) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static byte[] readBytes(DataInputStream in) throws IOException {
    byte[] bytes = new byte[readLength(in)];
    in.readFully(bytes);
    return bytes;
  }

  private static void writeInts(int[] values, DataOutputStream out) throws IOException {
    out.writeInt(values.length);
    byte[] chunk = new byte[Math.min(CHUNK, values.length) * Integer.BYTES];
    for (int at = 0; at < values.length; at += CHUNK) {
      int count = Math.min(CHUNK, values.length - at);
      ByteBuffer.wrap(chunk).asIntBuffer().put(values, at, count);
      out.write(chunk, 0, count * Integer.BYTES);
    }
  }

  private static int[] readInts(DataInputStream in) throws IOException {
    int[] values = new int[readLength(in)];
    byte[] chunk = new byte[Math.min(CHUNK, values.length) * Integer.BYTES];
    for (int at = 0; at < values.length; at += CHUNK) {
      int count = Math.min(CHUNK, values.length - at);
      in.readFully(chunk, 0, count * Integer.BYTES);
      ByteBuffer.wrap(chunk).asIntBuffer().get(values, at, count);
    }
    return values;
  }

  private static void writeDoubles(double[] values, DataOutputStream out) throws IOException {
    out.writeInt(values.length);
    byte[] chunk = new byte[Math.min(CHUNK, values.length) * Double.BYTES];
    for (int at = 0; at < values.length; at += CHUNK) {
      int count = Math.min(CHUNK, values.length - at);
      ByteBuffer.wrap(chunk).asDoubleBuffer().put(values, at, count);
      out.write(chunk, 0, count * Double.BYTES);
    }
  }

  private static double[] readDoubles(DataInputStream in) throws IOException {
    double[] values = new double[readLength(in)];
    byte[] chunk = new byte[Math.min(CHUNK, values.length) * Double.BYTES];
    for (int at = 0; at < values.length; at += CHUNK) {
      int count = Math.min(CHUNK, values.length - at);
      in.readFully(chunk, 0, count * Double.BYTES);
      ByteBuffer.wrap(chunk).asDoubleBuffer().get(values, at, count);
    }
    return values;
  }

  private static int readLength(DataInputStream in) throws IOException {
    int length = in.readInt();
    if (length < 0) throw new EOFException();
    return length;
  }
}
