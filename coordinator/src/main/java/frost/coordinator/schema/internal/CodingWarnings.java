package frost.coordinator.schema.internal;

import frost.data.NumberSyntax;
import frost.data.Text;
import frost.proto.v1.ColumnCoding;
import frost.proto.v1.ColumnOutline;
import frost.proto.v1.Description;
import frost.proto.v1.Errors;
import frost.proto.v1.IndexRange;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Warns of sites that plainly write the same thing in different ways, and of codes that were
 * merged.
 */
public final class CodingWarnings {
  /** Longer lists of categories differ between sites by chance. */
  private static final int SHORT_LIST = 20;

  /** How many different lists of a column's categories are compared, pair by pair. */
  private static final int COMPARED_LISTS = 50;

  private static final int LISTED_MERGERS = 5;

  /** A column's values at one site: each one's key, with its text. */
  private record Values(
      String site, String column, SortedMap<String, String> texts, ColumnCoding coding) {
    Set<String> keys() {
      return texts.keySet();
    }

    String describe() {
      return "site " + Text.quote(site) + " has " + Text.list(List.copyOf(texts.values()));
    }
  }

  private CodingWarnings() {}

  /** For sites whose descriptions have been merged into one schema. */
  public static List<String> of(ReadOptions options, SortedMap<String, Description> sites) {
    Map<String, List<Values>> columns = new LinkedHashMap<>();
    List<Values> labels = new ArrayList<>();
    sites.forEach(
        (name, site) -> {
          Map<String, ColumnCoding> codings = new HashMap<>();
          for (ColumnCoding coding : site.getCoding().getColumnsList())
            codings.put(coding.getKey(), coding);
          for (ColumnOutline column : site.getColumnsList())
            columns
                .computeIfAbsent(column.getName().getKey(), key -> new ArrayList<>())
                .add(values(name, column.getName().getText(), column.getCategoriesList(), codings));
          if (site.getClassesCount() > 0)
            labels.add(
                values(
                    name,
                    site.hasIndices() ? "label" : site.getLabel().getText(),
                    site.getClassesList(),
                    codings));
        });
    boolean oneFile = sites.values().stream().allMatch(site -> site.getCoding().getDealt());
    List<String> warnings = new ArrayList<>();
    for (List<Values> column : columns.values()) check(column, "Column ", oneFile, warnings);
    if (!labels.isEmpty()) check(labels, "The label ", oneFile, warnings);
    if (!oneFile) warnings.addAll(otherWordForPositive(sites));
    shiftedIndices(sites).ifPresent(warnings::add);
    if (options.getNaCount() == 0) {
      for (List<Values> column : columns.values()) dotAsCategory(column).ifPresent(warnings::add);
      dotAsCategory(labels).ifPresent(warnings::add);
    }
    return warnings;
  }

  /** For a fit that reports standard errors. */
  public static Optional<String> ofWeights(
      ReadOptions options, SortedMap<String, Description> sites) {
    if (options.getErrors() != Errors.ERRORS_MODEL
        || sites.values().stream().noneMatch(site -> site.getCoding().getFractionalWeights()))
      return Optional.empty();
    return Optional.of(
        "The weights "
            + Text.quote(options.getWeight())
            + " are not all whole numbers. If they are sampling or propensity weights, the model's"
            + " standard errors do not hold; give --errors robust.");
  }

  /** Such as Deceased at one site, where --positive names Dead. */
  private static List<String> otherWordForPositive(SortedMap<String, Description> sites) {
    Set<String> known = new HashSet<>();
    for (Description site : sites.values()) {
      if (site.getPositiveCount() > 0)
        site.getClassesList().forEach(word -> known.add(word.getKey()));
    }
    List<String> warnings = new ArrayList<>();
    sites.forEach(
        (name, site) -> {
          List<String> strange =
              site.getClassesList().stream()
                  .filter(word -> !known.contains(word.getKey()))
                  .map(Spelling::getText)
                  .toList();
          // A site with such a rule may have events whose name it keeps to itself.
          if (known.isEmpty()
              || strange.isEmpty()
              || site.getRowsWithheld()
              || site.getThresholds().getMinRows() > 0) return;
          warnings.add(
              "Site %s has no event or positive label, but has %s, which the sites with one lack. If that means the same, add it to --positive."
                  .formatted(Text.quote(name), Text.list(strange)));
        });
    return warnings;
  }

  private static Values values(
      String site, String column, List<Spelling> categories, Map<String, ColumnCoding> codings) {
    ColumnCoding coding =
        codings.getOrDefault(Text.nameKey(column), ColumnCoding.getDefaultInstance());
    SortedMap<String, String> texts = new TreeMap<>();
    for (Spelling category : categories) texts.put(category.getKey(), category.getText());
    for (String code : coding.getPair().split("/", -1)) {
      if (!code.isEmpty()) texts.put(code, code);
    }
    return new Values(site, column, texts, coding);
  }

  private static void check(
      List<Values> sites, String subject, boolean oneFile, List<String> warnings) {
    String start = subject + Text.quote(sites.get(0).column);
    mergedCodes(sites)
        .ifPresent(
            merged ->
                warnings.add(
                    start
                        + " has codes that are the same number, and count as one: "
                        + merged
                        + ". If they differ, name the column in --codes."));
    if (oneFile) return;
    Map<Set<String>, Values> distinct = new LinkedHashMap<>();
    for (Values site : sites) {
      if (distinct.size() < COMPARED_LISTS && site.texts.size() <= SHORT_LIST)
        distinct.putIfAbsent(site.keys(), site);
    }
    for (Values one : distinct.values()) {
      for (Values other : distinct.values()) {
        if (!disjoint(one, other)
            && !recoded(one, other)
            && !abbreviated(one, other, distinct.keySet())) continue;
        warnings.add(
            start
                + " seems to be coded differently at the sites: "
                + one.describe()
                + ", but "
                + other.describe()
                + ". Frost takes the values as they are written. If they mean the same, recode"
                + " the files.");
        return;
      }
    }
  }

  /** Such as F and M beside Female and Male. */
  private static boolean disjoint(Values one, Values other) {
    return one.texts.size() > 1
        && other.texts.size() > 1
        && Collections.disjoint(one.keys(), other.keys());
  }

  /** Such as 0 and 1 beside 1 and 2, or -1 and 1 beside 0 and 1. */
  private static boolean recoded(Values one, Values other) {
    if (one.keys().equals(Set.of("-1", "1")) && other.keys().equals(Set.of("0", "1"))) return true;
    return one.texts.size() > 1
        && one.keys().contains("0")
        && other
            .keys()
            .equals(one.keys().stream().map(CodingWarnings::next).collect(Collectors.toSet()));
  }

  private static String next(String code) {
    double number = NumberSyntax.PLAIN.parse(code);
    return Double.isNaN(number) ? code : NumberSyntax.spell(number + 1);
  }

  /** Whether one site has a word that begins another's, as Y does Yes, and no site has both. */
  private static boolean abbreviated(Values one, Values other, Set<Set<String>> lists) {
    for (String brief : one.keys()) {
      for (String full : other.keys()) {
        // Roman numerals and grades such as AA begin each other too, but add only one letter.
        boolean longer = full.length() > brief.length() + 1 || full.equals("no");
        if (longer
            && full.startsWith(brief)
            && !full.equals(brief)
            && !full.matches("[ivx]+")
            && full.chars().allMatch(Character::isLetter)
            && lists.stream().noneMatch(list -> list.contains(brief) && list.contains(full)))
          return true;
      }
    }
    return false;
  }

  /**
   * Such as "'250.1' and '250.10'". Whole numbers that a program wrote as 1.0 or +1 are no slip.
   */
  private static Optional<String> mergedCodes(List<Values> sites) {
    SortedMap<String, SortedSet<String>> written = new TreeMap<>();
    for (Values site : sites) {
      Map<String, List<String>> own =
          site.coding.getWrittenList().stream()
              .collect(
                  Collectors.groupingBy(
                      Spelling::getKey,
                      Collectors.mapping(Spelling::getText, Collectors.toList())));
      for (String key : site.keys())
        written
            .computeIfAbsent(key, unseen -> new TreeSet<>())
            .addAll(own.getOrDefault(key, List.of(key)));
    }
    boolean whole =
        written.values().stream()
            .flatMap(Set::stream)
            .allMatch(
                text ->
                    text.matches("[-+]?(0|[1-9]\\d*)(\\.0)?")
                        || Double.isNaN(NumberSyntax.PLAIN.parse(text)));
    List<String> mergers =
        written.values().stream()
            .filter(texts -> texts.size() > 1)
            .map(
                texts ->
                    texts.stream()
                        .limit(LISTED_MERGERS)
                        .map(Text::quote)
                        .collect(Collectors.joining(" and ")))
            .toList();
    if (whole || mergers.isEmpty()) return Optional.empty();
    return Optional.of(
        mergers.stream().limit(LISTED_MERGERS).collect(Collectors.joining("; "))
            + (mergers.size() > LISTED_MERGERS ? "; and more" : ""));
  }

  private static Optional<String> shiftedIndices(SortedMap<String, Description> sites) {
    Map<Boolean, String> widest = new HashMap<>();
    Map<Boolean, Integer> highest = new HashMap<>();
    sites.forEach(
        (name, site) -> {
          IndexRange range = site.getIndices();
          if (range.getHighest() <= highest.getOrDefault(range.getHasZero(), 0)) return;
          highest.put(range.getHasZero(), range.getHighest());
          widest.put(range.getHasZero(), name);
        });
    if (widest.size() < 2 || highest.getOrDefault(false, 0) <= highest.getOrDefault(true, 0))
      return Optional.empty();
    return Optional.of(
        "The sites' LIBSVM indices seem shifted by one: site %s uses 0 to %d, but site %s uses 1 to %d. The fit takes them as they are written. If they mean the same features, renumber the files."
            .formatted(
                Text.quote(widest.getOrDefault(true, "")),
                highest.get(true),
                Text.quote(widest.getOrDefault(false, "")),
                highest.get(false)));
  }

  /** Only an agent of release 0.1.0 reads a lone dot so. */
  private static Optional<String> dotAsCategory(List<Values> sites) {
    return sites.stream()
        .filter(site -> site.keys().contains("."))
        .findFirst()
        .map(
            site ->
                "Site "
                    + Text.quote(site.site)
                    + " reads '.' in "
                    + Text.quote(site.column)
                    + " as a category, not as a missing value. Give --na '.,NA', or update its"
                    + " agent.");
  }
}
