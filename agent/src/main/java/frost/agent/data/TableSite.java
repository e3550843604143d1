package frost.agent.data;

import com.google.protobuf.ByteString;
import frost.agent.site.Site;
import frost.core.Model;
import frost.core.objective.Dataset;
import frost.core.objective.Objective;
import frost.core.objective.Regression;
import frost.proto.v1.Description;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import frost.proto.v1.Scores;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A site whose objective is a built-in model on its own table. */
public final class TableSite implements Site {
  private final @Nullable Path data;
  private final @Nullable Path test;
  private @Nullable Table table;
  private @Nullable ReadOptions readWith;
  private @Nullable Encoded encoded;
  private @Nullable ByteString digest;

  private record Encoded(Schema schema, Dataset training, @Nullable HeldOut test) {}

  private TableSite(@Nullable Path data, @Nullable Table table, @Nullable Path test) {
    this.data = data;
    this.table = table;
    this.test = test;
  }

  /** The file is read when the site is first asked to describe it. */
  public static TableSite of(Path data, @Nullable Path test) {
    return new TableSite(data, null, test);
  }

  public static TableSite of(Table table, @Nullable Path test) {
    return new TableSite(null, table, test);
  }

  @Override
  public Description describe(ReadOptions options) {
    if (data != null && !options.equals(readWith)) {
      table = Table.read(data, options);
      readWith = options;
      encoded = null;
      digest = null;
    }
    return table().describe();
  }

  @Override
  public Objective objective(Schema schema, double l2, int agents, double huberDelta) {
    return Regression.of(
        Model.named(schema.getModel()),
        encoded(schema).training,
        schema.getClassesCount(),
        l2,
        agents,
        huberDelta);
  }

  @Override
  public Optional<Scores> score(Schema schema, double[] x) {
    HeldOut heldOut = encoded(schema).test;
    return heldOut == null ? Optional.empty() : heldOut.score(x);
  }

  @Override
  public ByteString digest() {
    if (digest == null) digest = TableStore.digest(table());
    return digest;
  }

  private Encoded encoded(Schema schema) {
    if (encoded == null || !encoded.schema.equals(schema)) {
      HeldOut heldOut = test == null ? null : HeldOut.forTest(test, schema, table().options());
      encoded = new Encoded(schema, table().encode(schema), heldOut);
    }
    return encoded;
  }

  private Table table() {
    if (table == null) throw new IllegalStateException("describe comes first");
    return table;
  }
}
