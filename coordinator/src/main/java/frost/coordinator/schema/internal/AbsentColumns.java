package frost.coordinator.schema.internal;

import frost.data.ColumnNames;
import frost.data.Text;
import frost.proto.v1.Description;
import frost.proto.v1.EncodedColumn;
import frost.proto.v1.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;

/** Tells which sites lack the columns of a description. */
public final class AbsentColumns {
  private AbsentColumns() {}

  /** One warning for each site that lacks columns which others have. */
  public static List<String> warnings(Schema schema, SortedMap<String, Description> sites) {
    List<String> warnings = new ArrayList<>();
    sites.forEach(
        (name, site) -> {
          ColumnNames own =
              new ColumnNames(
                  site.getColumnsList().stream()
                      .map(column -> column.getName().getText())
                      .toList());
          List<String> absent =
              schema.getColumnsList().stream()
                  .map(EncodedColumn::getName)
                  .distinct()
                  .filter(column -> own.all(column).isEmpty())
                  .toList();
          if (!absent.isEmpty() && site.getEmpty().isEmpty())
            warnings.add(
                "Site "
                    + Text.quote(name)
                    + " does not have or offer "
                    + Text.list(absent)
                    + ", so its rows count as missing there.");
        });
    return warnings;
  }
}
