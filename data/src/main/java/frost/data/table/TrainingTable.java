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
    SourceFile origin = policy.source(file);
    ReadOptions options = policy.options(job, origin);
    TrainingTable table =
        DataFile.read(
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
    if (policy.minRows() == 0) return table;
    SmallGroups small = new SmallGroups(policy.minRows(), table.size());
    // A description blurs what a fit would refuse.
    if (options.getStudy().hasDescribe()) small.checkSize();
    else small.checkColumns(table, origin);
    return table;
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
    Description.Builder description = notes.toBuilder().setRows(size());
    features.outline(description, options.getCaseSensitive());
    if (features instanceof ColumnFeatures) {
      description.setLabel(
          Spelling.newBuilder().setText(label.name()).setKey(Text.nameKey(label.name())));
    }
    if (roles.containsKey(Role.TRIALS) && notes.getCountedCount() == 0) {
      for (String side : Shares.CLASSES) description.addClassesBuilder().setText(side).setKey(side);
    }
    if (label instanceof Column.Categorical classes) {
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
    Coding coding = Codings.of(notes.getCoding(), columns());
    return (coding.getSerializedSize() > 0
            ? description.setCoding(coding)
            : description.clearCoding())
        .build();
  }

  public EncodedRows encode(Schema schema, LabelKind kind, SitePolicy policy) {
    if (schema.getLibsvm() != features instanceof SparseFeatures)
      throw changed("is in another format");
    if ((kind.hasClasses() && !roles.containsKey(Role.TRIALS))
            != label instanceof Column.Categorical
        || !schema.getFormula().equals(options.getFormula()))
      throw changed("was read for another model");
    Rows rows =
        features.encode(
            schema,
            size(),
            options.getCaseSensitive(),
            unseen -> {
              throw changed("has a new category or feature");
            });
    double[] labels = Labels.encode(label, kind, schema, options.getCaseSensitive());
    for (double value : labels) {
      if (Double.isNaN(value)) throw changed("has a new class");
    }
    if (policy.minRows() > 0)
      new SmallGroups(policy.minRows(), size()).checkInteractions(columns(), schema);
    return EncodedRows.of(rows, labels, roles);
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
