package frost.coordinator.schema;

import static frost.data.Text.list;
import static frost.data.Text.quote;
import static java.util.Objects.requireNonNull;

import frost.coordinator.schema.internal.SiteRefusals;
import frost.core.BadInputException;
import frost.core.Limits;
import frost.core.Model;
import frost.data.FormulaWords;
import frost.model.family.Family;
import frost.model.family.FamilyOptions;
import frost.model.family.ModelSpec;
import frost.proto.v1.ColumnMarks;
import frost.proto.v1.Description;
import frost.proto.v1.Errors;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import frost.proto.v1.Thresholds;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Makes the schema of a job. */
public final class Schemas {
  private Schemas() {}

  /**
   * One encoding for all sites.
   *
   * @throws BadInputException naming the sites and columns that do not go together
   */
  public static Schema merge(ReadOptions options, SortedMap<String, Description> bySiteName) {
    SortedMap<String, Description> sites = new TreeMap<>(bySiteName);
    sites.values().removeIf(site -> !site.getEmpty().isEmpty());
    if (sites.isEmpty()) {
      SortedMap<String, String> reasons = new TreeMap<>();
      bySiteName.forEach((name, site) -> reasons.put(name, site.getEmpty()));
      throw new BadInputException(SiteRefusals.inWords(reasons));
    }
    Thresholds gate = largest(bySiteName.values());
    Schema.Builder schema = merge(options, sites, gate).toBuilder().clearGate();
    if (sites.size() < bySiteName.size() && !ModelSpec.describes(schema.build()))
      checkOneKind(bySiteName);
    return (gate.getSerializedSize() > 0 ? schema.setGate(gate) : schema).build();
  }

  private static Thresholds largest(Collection<Description> sites) {
    Thresholds.Builder gate = Thresholds.newBuilder();
    for (Description site : sites) {
      Thresholds own = site.getThresholds();
      gate.setMinPooled(Math.max(gate.getMinPooled(), own.getMinPooled()))
          .setMinRows(Math.max(gate.getMinRows(), own.getMinRows()))
          .setMinSites(Math.max(gate.getMinSites(), own.getMinSites()));
    }
    return gate.build();
  }

  private static Schema merge(
      ReadOptions options, SortedMap<String, Description> described, Thresholds gate) {
    SortedMap<String, Description> bySiteName = ListedLevels.addTo(described, options, gate);
    checkOneKind(bySiteName);
    Description first = requireNonNull(bySiteName.get(bySiteName.firstKey()));
    if (first.getParametersCount() > 0) {
      if (options.hasStudy())
        throw new BadInputException(
            "The agents bring an objective of their own, and have no rows for --describe,"
                + " --survival or --score.");
      if (!options.getFormula().isEmpty()
          || !options.getSubset().isEmpty()
          || options.getReferenceCount() > 0
          || options.getErrors() != Errors.ERRORS_MODEL)
        throw new BadInputException(
            "The agents bring an objective of their own, to which --formula, --subset, --reference,"
                + " --errors and --cluster do not apply. Leave them out.");
      return bySiteName.values().stream().anyMatch(Description::hasSharing)
          ? SharedSchemas.merge(bySiteName)
          : custom(first, bySiteName);
    }

    if (options.getStudy().hasScore()) return options.getStudy().getScore().getModel();
    Family family = FamilyOptions.check(options);
    checkMatched("--ignore", options.getIgnoreList(), bySiteName);
    checkMatched("--categorical", options.getCategoricalList(), bySiteName);
    checkMatched("--codes", options.getCodesList(), bySiteName);
    checkMatched(
        "--column-na",
        options.getColumnNaList().stream().map(ColumnMarks::getColumn).toList(),
        bySiteName);
    if (options.getStudy().hasDescribe())
      return StudySchemas.described(options.getStudy().getDescribe(), bySiteName, gate);
    if (!options.getFormula().isEmpty())
      checkMatched(FormulaWords.flag(options), first.getUnmatchedList(), bySiteName);
    checkSiteColumn(bySiteName);
    Schema.Builder schema =
        Schema.newBuilder()
            .setModel(family.name())
            .setGate(gate)
            .setFormula(options.getFormula())
            .setErrors(options.getErrors())
            .setCluster(options.getCluster());
    if (first.hasIndices()) mergeIndices(options, bySiteName, schema);
    else Columns.merge(bySiteName, FormulaWords.leaveOut(options), schema);
    if (!options.hasStudy() || !ListedLevels.hidesNames(gate))
      Columns.checkCategories(first, schema);
    if (family.label().hasClasses()) Classes.merge(family.label(), options, bySiteName, schema);
    if (options.getStudy().hasSurvival()) {
      StudySchemas.settleCurves(first, schema);
      return schema.build();
    }
    CategoryOrder.apply(options, family.label(), schema);

    if (!first.hasIndices()) Columns.nameFeatures(schema);
    int features = schema.getFeaturesCount();
    if (features > Limits.FEATURES) throw tooMany(features, "features", Limits.FEATURES);
    long parameters = (features + 1L) * family.scores(schema.getClassesCount());
    if (parameters > Limits.PARAMETERS)
      throw tooMany(parameters, "coefficients", Limits.PARAMETERS);
    return schema.build();
  }

  private static void checkOneKind(SortedMap<String, Description> sites) {
    String first = sites.firstKey();
    String kind = kind(requireNonNull(sites.get(first)));
    for (Map.Entry<String, Description> site : sites.entrySet()) {
      if (!kind(site.getValue()).equals(kind)) {
        throw new BadInputException(
            "Site %s has %s, but site %s has %s. Give every site the same kind."
                .formatted(quote(first), kind, quote(site.getKey()), kind(site.getValue())));
      }
    }
  }

  /** A column of tumour sites must not be pooled with the names of other agents. */
  private static void checkSiteColumn(SortedMap<String, Description> sites) {
    Map<Boolean, String> examples = new HashMap<>();
    sites.forEach(
        (name, site) -> {
          if (site.getCoding().hasSiteIsColumn())
            examples.putIfAbsent(site.getCoding().getSiteIsColumn(), name);
        });
    if (examples.size() > 1)
      throw new BadInputException(
          "Site %s has a column 'site', but at site %s that word stands for the agent's name. Rename the column, or give it to every site."
              .formatted(
                  quote(examples.getOrDefault(true, "")), quote(examples.getOrDefault(false, ""))));
  }

  private static String kind(Description site) {
    if (site.getParametersCount() > 0) return "an objective of its own";
    return site.hasIndices() ? "LIBSVM data" : "a table";
  }

  private static Schema custom(Description first, SortedMap<String, Description> sites) {
    List<String> parameters = first.getParametersList();
    if (parameters.size() > Limits.PARAMETERS)
      throw tooMany(parameters.size(), "parameters", Limits.PARAMETERS);
    for (Map.Entry<String, Description> site : sites.entrySet()) {
      List<String> own = site.getValue().getParametersList();
      if (!own.equals(parameters)) {
        throw new BadInputException(
            "Site %s has the %d parameters %s, but site %s has the %d parameters %s. Every objective needs the same ones in the same order."
                .formatted(
                    quote(sites.firstKey()),
                    parameters.size(),
                    list(parameters),
                    quote(site.getKey()),
                    own.size(),
                    list(own)));
      }
    }
    return Schema.newBuilder().setModel(Model.CUSTOM).addAllFeatures(parameters).build();
  }

  /** A name may be absent from some sites, but one that no site has is a slip. */
  private static void checkMatched(
      String flag, List<String> names, SortedMap<String, Description> sites) {
    for (String name : names) {
      if (sites.values().stream().allMatch(site -> site.getUnmatchedList().contains(name))) {
        Description first = requireNonNull(sites.get(sites.firstKey()));
        List<String> columns =
            first.getColumnsList().stream().map(column -> column.getName().getText()).toList();
        throw new BadInputException(
            flag
                + " names "
                + quote(name)
                + ", which no site has as a column. "
                + (first.hasIndices()
                    ? "LIBSVM features are named by their index."
                    : "The features are " + list(columns) + "."));
      }
    }
  }

  private static void mergeIndices(
      ReadOptions options, SortedMap<String, Description> sites, Schema.Builder schema) {
    int lowest = 1;
    long highest = 0;
    for (Description site : sites.values()) {
      if (site.getIndices().getHasZero()) lowest = 0;
      highest = Math.max(highest, Integer.toUnsignedLong(site.getIndices().getHighest()));
    }
    if (highest > Limits.FEATURES) throw tooMany(highest, "features", Limits.FEATURES);
    Set<String> ignored = new HashSet<>(options.getIgnoreList());
    schema.setLibsvm(true);
    for (int index = lowest; index <= highest; index++) {
      String name = Integer.toString(index);
      if (!ignored.contains(name)) schema.addFeatures(name);
    }
  }

  static BadInputException tooMany(long count, String what, int limit) {
    return new BadInputException(
        "The model would have "
            + count
            + " "
            + what
            + ", above the limit of "
            + limit
            + ". Use fewer features or classes.");
  }
}
