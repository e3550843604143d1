package frost.coordinator.schema.internal;

import frost.data.Text;
import frost.proto.v1.ColumnOutline;
import frost.proto.v1.Description;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Finds the sites whose rows all have one outcome and a coefficient of their own, as a site without
 * events has under a term {@code site}. Without a penalty that coefficient grows without bound, and
 * the rows then weigh nothing. So the other terms' limit is their fit without those sites.
 */
public final class SeparatedSites {
  private SeparatedSites() {}

  /** None if fewer than two sites would be left to compare. */
  public static List<String> among(SortedMap<String, Description> sites) {
    List<String> found =
        sites.entrySet().stream()
            .filter(site -> isAlone(site.getValue(), sites.values()))
            .map(site -> site.getKey())
            .toList();
    long withRows = sites.values().stream().filter(site -> site.getEmpty().isEmpty()).count();
    return withRows - found.size() < 2 ? List.of() : found;
  }

  /** The descriptions, with those sites as ones that have no rows. */
  public static SortedMap<String, Description> without(
      List<String> names, SortedMap<String, Description> sites) {
    SortedMap<String, Description> left = new TreeMap<>(sites);
    left.replaceAll(
        (name, site) ->
            names.contains(name) ? site.toBuilder().setEmpty("set aside").build() : site);
    return left;
  }

  public static String warning(String site) {
    return "Site "
        + Text.quote(site)
        + " has no events, or nothing but events, so its own coefficient would be infinite. It is"
        + " left out with its rows, which say nothing of the other terms. With --l2 above 0 it"
        + " would stay.";
  }

  private static boolean isAlone(Description site, Collection<Description> all) {
    return site.getSeparatedByList().stream()
        .filter(j -> j >= 0 && j < site.getColumnsCount())
        .map(site::getColumns)
        .filter(column -> column.getCategoriesCount() == 1)
        .anyMatch(column -> all.stream().filter(other -> has(other, column)).count() == 1);
  }

  private static boolean has(Description site, ColumnOutline wanted) {
    return site.getColumnsList().stream()
        .filter(column -> column.getName().getKey().equals(wanted.getName().getKey()))
        .flatMap(column -> column.getCategoriesList().stream())
        .anyMatch(category -> category.getKey().equals(wanted.getCategories(0).getKey()));
  }
}
