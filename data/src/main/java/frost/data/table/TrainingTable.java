package frost.data.table;

import com.google.protobuf.ByteString;
import frost.core.BadInputException;
import frost.core.objective.Rows;
import frost.data.LabelKind;
import frost.data.SourceFile;
import frost.data.Text;
import frost.data.column.Column;
import frost.data.encoding.ColumnFeatures;
import frost.data.encoding.EncodedRows;
import frost.data.encoding.Features;
import frost.data.encoding.Labels;
import frost.data.encoding.Role;
import frost.data.encoding.SparseFeatures;
import frost.data.format.DataFile;
import frost.proto.v1.Coding;
import frost.proto.v1.Description;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import frost.proto.v1.Spelling;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A site's rows for a job: read and checked, but not yet encoded. Only those for --describe may
 * lack a cell.
 */
public final class TrainingTable {
  private final Features features;
  private final Column label;
  private final Map<Role, Column> roles;
  private final ReadOptions options;
  private final Description notes;

  /** One agent's part of a table. */
  public record Shard(String name, TrainingTable table) {}

  /** {@code notes} holds what the rows themselves cannot tell, such as warnings. */
  TrainingTable(
      Features features,
      Column label,
      Map<Role, Column> roles,
      ReadOptions options,
      Description notes) {
    this.features = features;
    this.label = label;
    this.roles = roles;
    this.options = options;
    this.notes = notes;
  }

  /**
   * Reads LIBSVM text, a delimited table, a workbook, or what {@link #save} wrote. The last keeps
   * the options that it was first read with.
   */
  public static TrainingTable read(Path file, ReadOptions job, LabelKind kind, SitePolicy policy) {
    return read(file, job, kind, policy, policy.source(file));
  }

  /** The same for one of a job's sites, whose table is empty if it has no usable row. */
  public static TrainingTable readSite(
      Path file, ReadOptions job, LabelKind kind, SitePolicy policy) {
    SourceFile origin = policy.source(file);
    try {
      return read(file, job, kind, policy, origin);
    } catch (BadInputException refusal) {
      if (!origin.isEmpty()) throw refusal;
      policy.log().accept(refusal.getMessage());
      return empty(job, refusal.shareable());
    }
  }

  /** Without columns, since no row shows what kind each is. */
  public static TrainingTable empty(ReadOptions options, String why) {
    Column none = new Column.Numeric("", new double[0]);
    return new TrainingTable(
        new ColumnFeatures(List.of()),
        none,
        Map.of(Role.TIME, none),
        options,
        Description.newBuilder()
            .setEmpty(why)
            .addWarnings(why + " The site adds zeros to every sum.")
            .build());
  }

  private static TrainingTable read(
      Path file, ReadOptions job, LabelKind kind, SitePolicy policy, SourceFile origin) {
    ReadOptions options = policy.options(job, origin);
    return DataFile.read(
        file,
        origin,
        data -> {
          if (!data.startsWith(DataFile.SAVED_TABLE))
            return switch (options.getStudy().getStepCase()) {
              case DESCRIBE -> DescribedColumns.read(data, options, policy, origin);
              case SCORE -> HeldOutTable.toScore(data, kind, options, policy, origin);
              default -> ColumnRoles.read(data, options, kind, policy, origin);
            };
          if (policy.hasLimits())
            throw origin.refuseOpenly(
                "is a saved table, whose rows and columns are already chosen. Give a site with"
                    + " limits the original file.");
          return TableStore.read(data.bytes(), origin);
        });
  }

  public long rows() {
    return size();
  }

  /**
   * Deals the rows out. The shards come sorted by name, and the first carries the warnings.
   *
   * @param how round-robin, sorted or by:COLUMN
   * @param agents may be 0 with by:COLUMN
   */
  public List<Shard> split(String how, int agents) {
    return Splitter.split(this, how, agents);
  }

  /** Writes a binary form that only its owner may read, for another process of this version. */
  public void save(Path file) {
    try {
      Files.deleteIfExists(file);
      if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.createFile(
            file,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
      }
      try (OutputStream out = Files.newOutputStream(file)) {
        TableStore.write(this, out);
      }
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot write " + file + ": " + e + ". Check the folder and the free space.");
    }
  }

  /** A digest of the rows alone, so the file may move. */
  public ByteString digest() {
    return TableStore.digest(this);
  }

  public Description describe() {
    return describe(0);
  }

  /** It names only the categories and classes that have {@code least} rows. */
  public Description describe(int least) {
    if (size() == 0) return notes;
    Description.Builder description = notes.toBuilder().setRows(size());
    if (least > 1 && features instanceof ColumnFeatures table) {
      List<Column> columns =
          table.columns().stream()
              .map(
                  column -> column instanceof Column.Categorical text ? text.common(least) : column)
              .toList();
      new ColumnFeatures(columns).outline(description, options.getCaseSensitive());
      for (int j = 0; j < columns.size(); j++)
        description
            .getColumnsBuilder(j)
            .setCategorical(columns.get(j) instanceof Column.Categorical);
    } else {
      features.outline(description, options.getCaseSensitive());
    }
    if (features instanceof ColumnFeatures) {
      description.setLabel(
          Spelling.newBuilder().setText(label.name()).setKey(Text.nameKey(label.name())));
    }
    if (roles.containsKey(Role.TRIALS) && notes.getCountedCount() == 0) {
      for (String side : Shares.CLASSES) description.addClassesBuilder().setText(side).setKey(side);
    }
    if (label instanceof Column.Categorical all) {
      Column.Categorical classes = least > 1 ? all.common(least) : all;
      description.addAllClasses(classes.spellings(options.getCaseSensitive()));
      int[] found =
          classes.positions(
              options.getPositiveList(), classes.levels(), options.getCaseSensitive());
      for (int i = 0; i < found.length; i++) {
        if (found[i] < 0) continue;
        description.addPositive(
            description.getClasses(found[i]).toBuilder().setText(options.getPositive(i)));
      }
    }
    Coding coding = Codings.of(notes.getCoding(), columns(), least);
    return (coding.getSerializedSize() > 0
            ? description.setCoding(coding)
            : description.clearCoding())
        .build();
  }

  /**
   * If no row, or every row, is an event: the columns that are a term by themselves and have one
   * category here. That category's coefficient is infinite unless other sites have it too.
   */
  public List<Integer> separatedBy(LabelKind kind) {
    if (options.hasStudy() || !(features instanceof ColumnFeatures table) || !hasOneOutcome(kind))
      return List.of();
    return notes.getTermsList().stream()
        .filter(term -> term.getColumnsCount() == 1)
        .map(term -> term.getColumns(0))
        .filter(
            j ->
                table.columns().get(j) instanceof Column.Categorical text
                    && text.levels().size() == 1)
        .toList();
  }

  private boolean hasOneOutcome(LabelKind kind) {
    if (label instanceof Column.Categorical classes)
      return kind == LabelKind.BINARY
          && (classes.levels().size() == 1
              || (options.getPositiveCount() > 0 && describe().getPositiveCount() == 0));
    return (kind == LabelKind.BINARY || kind == LabelKind.COUNT)
        && IntStream.range(0, size()).allMatch(row -> label.rank(row) == 0);
  }

  /** Under --min-pooled a value may have no name in the schema. The gate then refuses the fit. */
  public EncodedRows encode(Schema schema, LabelKind kind) {
    if (size() == 0) return EncodedRows.of(matrix(schema, unseen -> {}), new double[0], roles);
    boolean named = schema.getGate().getMinPooled() == 0;
    if (schema.getLibsvm() != features instanceof SparseFeatures)
      throw changed("is in another format");
    if ((kind.hasClasses() && !roles.containsKey(Role.TRIALS))
            != label instanceof Column.Categorical
        || !schema.getFormula().equals(options.getFormula()))
      throw changed("was read for another model");
    Rows rows =
        matrix(
            schema,
            unseen -> {
              if (named) throw changed("has a new category or feature");
            });
    double[] labels = Labels.encode(label, kind, schema, options.getCaseSensitive());
    for (int row = 0; row < labels.length; row++) {
      if (!Double.isNaN(labels[row])) continue;
      if (named) throw changed("has a new class");
      labels[row] = 0;
    }
    return EncodedRows.of(rows, labels, roles);
  }

  /** As {@link Features#encode}. */
  public Rows matrix(Schema schema, Consumer<String> unseen) {
    return size() == 0
        ? Rows.dense(0, schema.getFeaturesCount(), new double[0])
        : features.encode(schema, size(), options.getCaseSensitive(), unseen);
  }

  /** The given rows, with the features of {@code from}. */
  public TrainingTable select(int[] rows, Features from, boolean withWarnings) {
    Map<Role, Column> chosen = new TreeMap<>();
    roles.forEach((role, column) -> chosen.put(role, column.select(rows)));
    return new TrainingTable(
        from.select(rows),
        label.select(rows),
        chosen,
        options,
        withWarnings ? notes : notes.toBuilder().clearWarnings().build());
  }

  public int size() {
    return label.size();
  }

  /** The same rows with other features. */
  TrainingTable with(Features others) {
    return new TrainingTable(others, label, roles, options, notes);
  }

  /** The same rows, marked as the part of a file that this agent holds. */
  TrainingTable dealt(String agent) {
    return new TrainingTable(
        features instanceof ColumnFeatures table
            ? new ColumnFeatures(
                table.columns().stream().map(column -> SiteColumn.named(column, agent)).toList())
            : features,
        label,
        roles,
        options.toBuilder().setSite(agent).build(),
        notes.toBuilder().setCoding(notes.getCoding().toBuilder().setDealt(true)).build());
  }

  /** A table's feature columns, and then the label. */
  List<Column> columns() {
    List<Column> columns = new ArrayList<>();
    if (features instanceof ColumnFeatures table) columns.addAll(table.columns());
    columns.add(label);
    return columns;
  }

  public Features features() {
    return features;
  }

  public Column label() {
    return label;
  }

  /** In the order of the roles. */
  public Map<Role, Column> roles() {
    return roles;
  }

  public ReadOptions options() {
    return options;
  }

  Description notes() {
    return notes;
  }

  private static BadInputException changed(String how) {
    return new BadInputException(
        "This site's data "
            + how
            + " since the job's schema was agreed. Start the job again with the files as they are"
            + " now.");
  }
}
