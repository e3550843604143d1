package frost.cli.internal.approval;

import frost.coordinator.schema.Schemas;
import frost.core.BadInputException;
import frost.data.ColumnNames;
import frost.data.LabelKind;
import frost.data.StudyLimits;
import frost.data.Text;
import frost.data.formula.Expression;
import frost.data.formula.Formula;
import frost.data.formula.Terms;
import frost.model.family.Families;
import frost.proto.v1.ColumnOutline;
import frost.proto.v1.Description;
import frost.proto.v1.EncodedColumn;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import frost.proto.v1.Sharing;
import frost.proto.v1.Spelling;
import frost.proto.v1.Term;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Checks a schema, which the coordinator makes and the site computes with. Other sites can bring
 * further categories, other spellings and another order of the columns. So the site merges its own
 * description, widened by just those, and must arrive at the same schema.
 */
final class HeldSchema {
  private final Schema schema;
  private final ReadOptions read;
  private final Description own;

  private HeldSchema(Schema schema, ReadOptions read, Description own) {
    this.schema = schema;
    this.read = read;
    this.own = own;
  }

  /** Whether the schema is one that the job's options lead to at this site. */
  static boolean follows(Schema schema, ReadOptions read, Description own) {
    // It adds zeros, whatever the schema.
    if (!own.getEmpty().isEmpty()) return true;
    try {
      return new HeldSchema(schema, read, own).follows();
    } catch (BadInputException e) {
      return false;
    }
  }

  private boolean follows() {
    // A site describes only what it has read, and the schema's first column makes the groups.
    if (read.getStudy().hasDescribe())
      return read.getStudy().getDescribe().getBy().isEmpty()
          || (schema.getColumnsCount() > 0 && places().get(0) == 0);
    // Other sites can share further variables, but must not pin this one's.
    if (schema.hasSharing() && !own.getSharing().getLimits() && own.getParametersCount() > 0)
      return keepsOwnVariables();
    Description.Builder widened = own.toBuilder().clearUnmatched().setThresholds(schema.getGate());
    if (!read.getStudy().hasScore() && own.getParametersCount() == 0) {
      if (own.hasIndices()) widenIndices(widened);
      else if (!widenColumns(widened)) return false;
      widenClasses(widened);
    }
    Schema merged = Schemas.merge(read, new TreeMap<>(Map.of("here", widened.build())));
    // Each site checks the gate against its own rules.
    return merged.toBuilder()
        .clearGate()
        .build()
        .equals(
            schema.toBuilder()
                .clearGate()
                .clearSeparatedSites()
                .clearFineQuantiles()
                .clearEvidence()
                .build());
  }

  private boolean keepsOwnVariables() {
    Sharing all = schema.getSharing();
    if (all.getLimits()
        || !own.hasSharing()
        || all.getLowerCount() != schema.getFeaturesCount()
        || all.getUpperCount() != schema.getFeaturesCount()) return false;
    return IntStream.range(0, own.getParametersCount())
        .allMatch(
            j -> {
              int at = schema.getFeaturesList().indexOf(own.getParameters(j));
              return at >= 0
                  && all.getLower(at) == own.getSharing().getLower(j)
                  && all.getUpper(at) == own.getSharing().getUpper(j);
            });
  }

  /** Where each of the schema's columns is among the site's own, or -1. */
  private List<Integer> places() {
    ColumnNames names =
        new ColumnNames(own.getColumnsList().stream().map(one -> one.getName().getText()).toList());
    return schema.getColumnsList().stream()
        .map(column -> names.all(column.getName()))
        .map(found -> found.size() == 1 ? found.get(0) : -1)
        .toList();
  }

  private void widenIndices(Description.Builder widened) {
    for (String feature : schema.getFeaturesList()) {
      if (!feature.matches("[0-9]{1,9}")) continue;
      int index = Integer.parseInt(feature);
      widened
          .getIndicesBuilder()
          .setHasZero(widened.getIndices().getHasZero() || index == 0)
          .setHighest(Math.max(widened.getIndices().getHighest(), index));
    }
  }

  private boolean widenColumns(Description.Builder widened) {
    List<Integer> places = places();
    if (places.contains(-1)
        || places.size() != own.getColumnsCount()
        || Set.copyOf(places).size() != places.size()
        || !Text.nameKey(schema.getLabel()).equals(Text.nameKey(own.getLabel().getText()))
        || !hasOwnTerms(places)) return false;
    widened.clearColumns().clearTerms().addAllTerms(schema.getTermsList());
    widened.getLabelBuilder().setText(schema.getLabel());
    for (int j = 0; j < places.size(); j++) {
      EncodedColumn column = schema.getColumns(j);
      ColumnOutline mine = own.getColumns(places.get(j));
      if (!Text.nameKey(column.getStem()).equals(Text.nameKey(mine.getStem()))) return false;
      widened.addColumns(
          mine.toBuilder()
              .setName(mine.getName().toBuilder().setText(column.getName()))
              .setStem(column.getStem())
              .clearCategories()
              .addAllCategories(spelled(column.getCategoriesList())));
    }
    return true;
  }

  /** The same products of the same columns, coded as their order in the schema calls for. */
  private boolean hasOwnTerms(List<Integer> places) {
    if (read.getFormula().isEmpty()) return schema.getTermsCount() == 0;
    LabelKind kind = Families.named(read.getModel()).label();
    Formula formula = Formula.parse(read.getFormula(), kind);
    List<BitSet> terms = new ArrayList<>();
    List<Set<Integer>> inOwnPlaces = new ArrayList<>();
    for (Term term : schema.getTermsList()) {
      if (term.getColumnsList().stream().anyMatch(j -> j < 0 || j >= places.size())) return false;
      BitSet columns = new BitSet();
      term.getColumnsList().forEach(columns::set);
      terms.add(columns);
      inOwnPlaces.add(term.getColumnsList().stream().map(places::get).collect(Collectors.toSet()));
    }
    List<Set<Integer>> mine =
        own.getTermsList().stream().map(term -> Set.copyOf(term.getColumnsList())).toList();
    // Only a dot lets the order of a file's columns show.
    boolean same =
        formula.hasDot()
            ? inOwnPlaces.size() == mine.size() && new HashSet<>(inOwnPlaces).containsAll(mine)
            : inOwnPlaces.equals(mine);
    List<Expression> variables =
        places.stream()
            .map(own::getColumns)
            .map(
                one ->
                    one.getComputed()
                        ? Formula.variable(one.getName().getText())
                        : Expression.column(one.getName().getText()))
            .toList();
    return same
        && new Terms(variables, terms, formula.hasIntercept(), List.of(), List.of())
            .coded(
                j -> schema.getColumns(j).getCategoriesCount() > 0,
                formula.hasIntercept() || kind == LabelKind.SURVIVAL)
            .equals(schema.getTermsList());
  }

  private void widenClasses(Description.Builder widened) {
    if (own.getCountedCount() > 0) {
      // These only name the two sides, as the first site spells them.
      if (schema.getClassesCount() == 2)
        widened.clearCounted().addCounted(schema.getClasses(1)).addCounted(schema.getClasses(0));
      return;
    }
    List<Spelling> classes = spelled(schema.getClassesList());
    widened.clearClasses().addAllClasses(classes).clearPositive();
    boolean verbatim = isVerbatim(schema.getClassesList());
    for (String value : read.getPositiveList())
      classes.stream()
          .filter(one -> one.getKey().equals(key(value, verbatim)))
          .forEach(one -> widened.addPositive(one.toBuilder().setText(value)));
  }

  private List<Spelling> spelled(List<String> values) {
    boolean verbatim = isVerbatim(values);
    return values.stream()
        // The merge adds this one itself.
        .filter(value -> !value.equals(StudyLimits.UNNAMED))
        .map(value -> Spelling.newBuilder().setText(value).setKey(key(value, verbatim)).build())
        .toList();
  }

  /** Whether they are codes, among which 1.5 is not 1.50. */
  private boolean isVerbatim(List<String> values) {
    return values.stream().map(value -> key(value, false)).distinct().count() < values.size();
  }

  private String key(String value, boolean verbatim) {
    return verbatim
        ? Text.wordKey(value, read.getCaseSensitive())
        : Text.valueKey(value, read.getCaseSensitive());
  }
}
