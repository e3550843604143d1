package frost.agent.data;

import frost.data.table.SitePolicy;
import frost.data.table.TrainingTable;
import frost.model.family.Families;
import frost.proto.v1.ReadOptions;
import java.nio.file.Path;
import java.util.List;

/** A site's training rows: read and checked, with no cell missing, but not yet encoded. */
public final class Table {
  private final TrainingTable table;

  /** One agent's part of a table. */
  public record Shard(String name, Table table) {}

  private Table(TrainingTable table) {
    this.table = table;
  }

  /**
   * Reads LIBSVM text, a delimited table, a workbook, or what {@link #save} wrote. The last keeps
   * the options that it was first read with.
   */
  public static Table read(Path file, ReadOptions options) {
    return read(file, options, SitePolicy.OPEN);
  }

  /** Internal: the same within a site's limits. */
  public static Table read(Path file, ReadOptions options, SitePolicy policy) {
    return new Table(
        TrainingTable.read(file, options, Families.named(options.getModel()).label(), policy));
  }

  public long rows() {
    return table.rows();
  }

  /**
   * Deals the rows out. The shards come sorted by name, and the first carries the warnings.
   *
   * @param how round-robin, sorted or by:COLUMN
   * @param agents may be 0 with by:COLUMN
   */
  public List<Shard> split(String how, int agents) {
    return table.split(how, agents).stream()
        .map(shard -> new Shard(shard.name(), new Table(shard.table())))
        .toList();
  }

  /** Writes a binary form that only its owner may read, for another process of this version. */
  public void save(Path file) {
    table.save(file);
  }

  TrainingTable content() {
    return table;
  }
}
