package frost.coordinator.schema;

import static frost.data.Text.list;
import static frost.data.Text.quote;

import frost.core.BadInputException;
import frost.core.Limits;
import frost.data.FormulaWords;
import frost.data.LabelKind;
import frost.data.Text;
import frost.proto.v1.Description;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import frost.proto.v1.Spelling;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;

/** Settles a classifier's classes, and which of them a logistic model counts as positive. */
final class Classes {
  private static final int LISTED_SITES = 6;
  private static final int LABEL_CHARS = 100;

  private Classes() {}

  static void merge(
      LabelKind kind,
      ReadOptions options,
      SortedMap<String, Description> sites,
      Schema.Builder schema) {
    Description first = sites.values().iterator().next();
    if (first.getCountedCount() == 2) {
      schema
          .addClasses(first.getCounted(1))
          .addClasses(first.getCounted(0))
          .addPositive(first.getCounted(0));
      return;
    }
    Union union = new Union();
    Map<String, String> positiveKeys = new HashMap<>();
    for (Description site : sites.values()) {
      union.add(site.getClassesList());
      for (Spelling value : site.getPositiveList())
        positiveKeys.put(value.getText(), Union.key(value));
    }
    List<String> classes = union.sorted();
    if (kind == LabelKind.SURVIVAL && options.getPositiveCount() == 0) {
      codeStatus(classes, sites, schema);
      return;
    }
    String label =
        schema.getLabel().isEmpty() ? "The label" : "The label " + quote(schema.getLabel());
    if (classes.size() < 2 && kind != LabelKind.SURVIVAL) {
      if (schema.getGate().getMinPooled() > 0)
        throw ListedLevels.tooFewNamed("classes of the label");
      throw new BadInputException(
          label
              + " has only one class, "
              + list(classes)
              + ", at all sites together. A classifier needs two; "
              + remedy(options, sites, schema.getLabel()));
    }
    if (classes.size() > Limits.CLASSES) {
      throw new BadInputException(
          label
              + " has "
              + classes.size()
              + " classes, above the limit of "
              + Limits.CLASSES
              + ". To predict a number, give --model linear.");
    }
    schema.addAllClasses(classes);
    if (!kind.hasPositive()) return;
    if (options.getPositiveCount() > 0) {
      schema.addAllPositive(positive(options, positiveKeys, union));
      if (schema.getPositiveCount() == classes.size() && kind != LabelKind.SURVIVAL)
        throw new BadInputException(
            "--positive names every class, so no row is negative. Leave out one of "
                + list(classes)
                + ".");
    } else if (classes.size() == 2) {
      schema.addPositive(classes.get(1));
    } else {
      throw new BadInputException(
          label
              + " has "
              + classes.size()
              + " classes over all sites ("
              + bySite(sites)
              + "), but a logistic model takes two. Name the positive ones with --positive, or give"
              + " --model softmax.");
    }
  }

  /** A checkbox is often exported as a mark or nothing. Only a site's warning tells of its gaps. */
  private static String remedy(
      ReadOptions options, SortedMap<String, Description> sites, String label) {
    boolean dropped =
        sites.values().stream()
            .flatMap(site -> site.getWarningsList().stream())
            .anyMatch(
                words -> words.contains("with a missing value") && words.contains(quote(label)));
    return dropped
        ? "the rows in which it is empty were dropped as missing. If empty means no, begin --formula with I(%s != \"\") ~."
            .formatted(Text.printable(FormulaWords.spelled(label), LABEL_CHARS))
        : "check " + (options.getFormula().isEmpty() ? "--label" : "--formula") + " and the files.";
  }

  /** As in R, a status of 1 is an event unless some row, at any site, has a 2. */
  private static void codeStatus(
      List<String> values, SortedMap<String, Description> sites, Schema.Builder schema) {
    List<String> coding = values.contains("2") ? List.of("1", "2") : List.of("0", "1");
    String status = "The status " + quote(schema.getLabel());
    if (!coding.containsAll(values))
      throw new BadInputException(
          status
              + " is coded differently at the sites ("
              + bySite(sites)
              + "). Code it 0/1 at every site, or 1/2 at every site.");
    if (!values.contains(coding.get(1)) && !ListedLevels.hidesNames(schema.getGate()))
      throw new BadInputException(
          status + " is 0 in every row, so there is no event to fit. Check Surv(time, status).");
    schema.addAllClasses(coding).addPositive(coding.get(1));
  }

  private static List<String> positive(ReadOptions options, Map<String, String> keys, Union union) {
    List<String> classes = union.sorted();
    Set<String> positive = new HashSet<>();
    for (String value : options.getPositiveList()) {
      String key = keys.get(value);
      if (key == null) {
        throw new BadInputException(
            "--positive names "
                + quote(value)
                + ", which no site has as a label. The classes are "
                + list(classes)
                + ".");
      }
      positive.add(union.spelling(key));
    }

    return classes.stream().filter(positive::contains).toList();
  }

  /** One site for each different set of classes. */
  private static String bySite(SortedMap<String, Description> sites) {
    Map<List<String>, String> examples = new LinkedHashMap<>();
    sites.forEach(
        (name, site) ->
            examples.putIfAbsent(
                site.getClassesList().stream().map(Spelling::getText).toList(), name));
    return examples.entrySet().stream()
        .limit(LISTED_SITES)
        .map(example -> "site " + quote(example.getValue()) + " has " + list(example.getKey()))
        .collect(Collectors.joining("; "));
  }
}
