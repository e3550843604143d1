package frost.coordinator.schema;

import static java.util.Objects.requireNonNull;

import frost.core.BadInputException;
import frost.data.NumberSyntax;
import frost.data.Text;
import frost.proto.v1.ColumnOutline;
import frost.proto.v1.Description;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Spelling;
import frost.proto.v1.Thresholds;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Adds the categories that --levels lists to those that the sites name. Where no site keeps a name
 * to itself, the lists are only checked.
 */
final class ListedLevels {
  /** A comma within quotes, or within the brackets of a band such as (0,10], parts nothing. */
  private static final Pattern VALUE =
      Pattern.compile("(?:\"[^\"]*+\"|[(\\[][^()\\[\\]]*+[)\\]]|[^,])++");

  private final ReadOptions options;
  private final Thresholds gate;
  private final SortedMap<String, Description.Builder> sites = new TreeMap<>();

  private ListedLevels(ReadOptions options, Thresholds gate) {
    this.options = options;
    this.gate = gate;
  }

  static SortedMap<String, Description> addTo(
      SortedMap<String, Description> described, ReadOptions options, Thresholds gate) {
    ListedLevels listed = new ListedLevels(options, gate);
    described.forEach((name, site) -> listed.sites.put(name, site.toBuilder()));
    options.getLevelsList().forEach(listed::add);
    listed.addPositive();
    SortedMap<String, Description> sites = new TreeMap<>();
    listed.sites.forEach((name, site) -> sites.put(name, site.build()));
    return sites;
  }

  /** Whether a site may have categories that it does not name. */
  static boolean hidesNames(Thresholds gate) {
    return gate.getMinPooled() > 0 || gate.getMinRows() > 0;
  }

  static BadInputException tooFewNamed(String what) {
    return new BadInputException(
        "The sites name too few "
            + what
            + " to compare. Under --min-pooled, a site names only those of which it has enough rows"
            + " itself. List the others in --levels.");
  }

  /** The column's name and its values may hold an equals sign too, so each is tried. */
  private void add(String list) {
    for (int at = list.indexOf('='); at >= 0; at = list.indexOf('=', at + 1)) {
      String name = Text.nameKey(list.substring(0, at));
      List<String> values =
          VALUE
              .matcher(list.substring(at + 1))
              .results()
              .map(MatchResult::group)
              .map(value -> Text.tidy(value).replaceFirst("(?s)^\"(.*)\"$", "$1"))
              .filter(value -> !value.isEmpty())
              .toList();
      if (addToColumns(name, values) || addToLabel(name, values)) return;
    }
    throw new BadInputException(
        "--levels "
            + Text.quote(list)
            + " names no column of categories in the job. factor() or --categorical makes"
            + " categories of numbers.");
  }

  private boolean addToColumns(String name, List<String> values) {
    List<ColumnOutline.Builder> columns = new ArrayList<>();
    for (Description.Builder site : sites.values()) {
      for (ColumnOutline.Builder column : site.getColumnsBuilderList()) {
        if (Columns.holdsCategories(column)
            && List.of(Text.nameKey(column.getName().getText()), Text.nameKey(column.getStem()))
                .contains(name)) columns.add(column);
      }
    }
    // Under --min-rows alone, a name that no site gives could only ask whether somebody is there.
    if (!columns.isEmpty() && gate.getMinPooled() > 0)
      columns
          .get(0)
          .addAllCategories(
              absent(name, values, columns, ColumnOutline.Builder::getCategoriesList));
    return !columns.isEmpty();
  }

  private boolean addToLabel(String name, List<String> values) {
    if (!name.equals(label())) return false;
    if (hidesNames(gate))
      first()
          .addAllClasses(absent(name, values, sites.values(), Description.Builder::getClassesList));
    return true;
  }

  /** A value in --positive is listed by that. */
  private void addPositive() {
    if (!hidesNames(gate)) return;
    addToLabel(label(), options.getPositiveList());
    for (String value : options.getPositiveList()) first().addPositive(spelling(label(), value));
  }

  private String label() {
    return Text.nameKey(first().hasIndices() ? "label" : first().getLabel().getText());
  }

  private Description.Builder first() {
    return requireNonNull(sites.get(sites.firstKey()));
  }

  /** A site's own spelling wins. */
  private <T> List<Spelling> absent(
      String column, List<String> values, Iterable<T> holders, Function<T, List<Spelling>> named) {
    Set<String> keys = new HashSet<>();
    for (T holder : holders) named.apply(holder).forEach(value -> keys.add(Union.key(value)));
    return values.stream()
        .map(value -> spelling(column, value))
        .filter(value -> keys.add(Union.key(value)))
        .toList();
  }

  private Spelling spelling(String column, String value) {
    boolean verbatim =
        column.equals("site")
            || options.getCodesList().stream().map(Text::nameKey).anyMatch(column::equals);
    String key =
        verbatim
            ? Text.wordKey(value, options.getCaseSensitive())
            : Text.valueKey(value, options.getCaseSensitive());
    boolean number = !verbatim && !Double.isNaN(NumberSyntax.PLAIN.parse(value));
    return Spelling.newBuilder().setText(number ? key : value).setKey(key).build();
  }
}
