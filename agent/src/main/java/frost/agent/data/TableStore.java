package frost.agent.data;

import com.google.protobuf.ByteString;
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

/** A table's binary form: the magic, a version, two protobuf messages, and then arrays. */
final class TableStore {
  static final String MAGIC = "\u0089FROST\r\n";

  private static final int VERSION = 1;
  private static final int CHUNK = 1 << 13;

  private TableStore() {}

  static void write(Table table, OutputStream sink) throws IOException {
    DataOutputStream out = new DataOutputStream(new BufferedOutputStream(sink, 1 << 16));
    out.writeBytes(MAGIC);
    out.writeInt(VERSION);
    writeBytes(table.options().toByteArray(), out);
    writeBytes(table.notes().toByteArray(), out);
    writeRows(table, out);
    out.flush();
  }

  /** Of the rows alone, so the file may move. */
  static ByteString digest(Table table) {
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

  static Table read(InputStream source, Origin origin) throws IOException {
    DataInputStream in = new DataInputStream(source);
    in.skipNBytes(MAGIC.length());
    if (in.readInt() != VERSION)
      throw origin.refuse("was saved by another version of Frost. Use the original data file.");
    ReadOptions options = ReadOptions.parseFrom(readBytes(in));
    Description notes = Description.parseFrom(readBytes(in));
    Column label = readColumn(in);
    Column.Numeric weights =
        in.readBoolean() ? new Column.Numeric(readText(in), readDoubles(in)) : null;
    if (in.readBoolean()) {
      Features sparse =
          new SparseFeatures(
              readInts(in), readInts(in), readDoubles(in), IndexRange.parseFrom(readBytes(in)));
      return new Table(sparse, label, weights, options, notes);
    }
    List<Column> columns = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) columns.add(readColumn(in));
    return new Table(new ColumnFeatures(columns), label, weights, options, notes);
  }

  private static void writeRows(Table table, DataOutputStream out) throws IOException {
    writeColumn(table.label(), out);
    Column.Numeric weights = table.weights();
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
  }

  private static void writeColumn(Column column, DataOutputStream out) throws IOException {
    writeText(column.name(), out);
    if (column instanceof Column.Categorical text) {
      out.writeInt(text.levels().size());
      for (String level : text.levels()) writeText(level, out);
      writeInts(text.codes(), out);
    } else if (column instanceof Column.Numeric numeric) {
      out.writeInt(-1);
      writeDoubles(numeric.values(), out);
    }
  }

  private static Column readColumn(DataInputStream in) throws IOException {
    String name = readText(in);
    int count = in.readInt();
    if (count < 0) return new Column.Numeric(name, readDoubles(in));
    List<String> levels = new ArrayList<>();
    while (levels.size() < count) levels.add(readText(in));
    return new Column.Categorical(name, levels, readInts(in));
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
