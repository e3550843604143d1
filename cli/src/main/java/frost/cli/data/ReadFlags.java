package frost.cli.data;

import static frost.data.Text.stripped;

import frost.cli.data.internal.Saving;
import frost.core.BadInputException;
import frost.model.family.Families;
import frost.model.family.Family;
import frost.model.family.FamilyOptions;
import frost.proto.v1.CostSettings;
import frost.proto.v1.Errors;
import frost.proto.v1.ReadOptions;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Flags that choose the model and give the data's columns their roles. */
public final class ReadFlags {
  @Option(
      names = "--model",
      paramLabel = "NAME",
      completionCandidates = FamilyNames.class,
      description = "${COMPLETION-CANDIDATES}. Default: logistic.")
  private @Nullable String model;

  @Option(
      names = "--formula",
      paramLabel = "FORMULA",
      description =
          "The label and the terms in R's notation, such as 'y ~ a + log(b) * c', in place of"
              + " --label and --ignore. With it, --l2 is 0 unless given.")
  private @Nullable String formula;

  @Option(
      names = "--subset",
      paramLabel = "CONDITION",
      description = "Only the rows that meet it count, as in 'age >= 18 & arm != \"pilot\"'.")
  private @Nullable String subset;

  @Option(
      names = "--reference",
      paramLabel = "COLUMN=VALUE",
      description =
          "The category that a column's others are compared with; may be repeated. Default: the"
              + " first in sorted order.")
  private List<String> reference = new ArrayList<>();

  @Option(
      names = "--levels",
      paramLabel = "COLUMN=A,B",
      description =
          "Categories that count although no site has enough rows to name them under its"
              + " --min-pooled; may be repeated.")
  private List<String> levels = new ArrayList<>();

  /** The Python package gives COLUMN=VALUE for each category of a data frame, in their order. */
  @Option(names = "--order", hidden = true)
  private List<String> order = new ArrayList<>();

  @Option(
      names = "--errors",
      paramLabel = "KIND",
      description =
          "Standard errors: model, quasi (times Pearson's dispersion) or robust (the sandwich)."
              + " Default: model.")
  private @Nullable String errors;

  @Option(
      names = "--cluster",
      paramLabel = "COLUMN",
      description = "Robust errors over the clusters that this column names, each within one site.")
  private String cluster = "";

  @Option(
      names = "--label",
      paramLabel = "COLUMN",
      description =
          "The column to predict; 1, 2, ... without a header. Default: the one called label,"
              + " target, y or class.")
  private String label = "";

  @Option(
      names = "--ignore",
      split = ",",
      paramLabel = "COLUMN",
      description = "Columns to leave out.")
  private List<String> ignore = new ArrayList<>();

  @Option(
      names = "--positive",
      split = ",",
      paramLabel = "VALUE",
      description =
          "Labels that count as positive, or statuses that are events. Default: the later of two in"
              + " sorted order.")
  private List<String> positive = new ArrayList<>();

  @Option(names = "--weight", paramLabel = "COLUMN", description = "The column of sample weights.")
  private String weight = "";

  @Option(
      names = "--categorical",
      split = ",",
      paramLabel = "COLUMN",
      description =
          "Columns that hold categories, even if they look like numbers, dates or identifiers.")
  private List<String> categorical = new ArrayList<>();

  @Option(
      names = "--codes",
      split = ",",
      paramLabel = "COLUMN",
      description =
          "Columns of categories that count as they are written, so that 250.1 is not 250.10.")
  private List<String> codes = new ArrayList<>();

  @Option(
      names = "--column-na",
      split = ",",
      paramLabel = "COLUMN=MARK",
      description = "A further mark of a missing cell, in one column only.")
  private List<String> columnNa = new ArrayList<>();

  @Option(
      names = "--na",
      split = ",",
      paramLabel = "MARK",
      description =
          "What marks a missing cell besides an empty one. Default: NA, ?, NaN, null and the like.")
  private List<String> na = new ArrayList<>();

  @Option(
      names = "--case-sensitive",
      description = "Keep classes and categories apart that differ only in letter case.")
  private boolean caseSensitive;

  @Option(
      names = "--header",
      paramLabel = "yes|no",
      description = "Whether tables have a header. Default: detected.")
  private String header = "";

  @Mixin private FormatFlags format = new FormatFlags();

  /** What the flags say, checked. */
  public ReadOptions options() {
    Family chosen = Families.named(model == null ? "" : model);
    if (formula != null && formula.isBlank())
      throw new BadInputException("--formula is empty. Write it like 'y ~ a + b', in quotes.");
    if (subset != null && subset.isBlank())
      throw new BadInputException("--subset is empty. Write it like 'age >= 18', in quotes.");
    ReadOptions.Builder options =
        format.options().toBuilder()
            .setModel(chosen.name())
            .setLabel(label.strip())
            .setWeight(weight.strip())
            .addAllIgnore(stripped(ignore))
            .addAllPositive(stripped(positive))
            .addAllCategorical(stripped(categorical))
            .setFormula(formula == null ? "" : formula)
            .setSubset(subset == null ? "" : subset)
            .addAllReference(reference)
            .addAllLevels(levels)
            .addAllOrder(order)
            .setErrors(errors())
            .setCluster(cluster.strip())
            .addAllCodes(stripped(codes))
            .addAllNa(na)
            .setCaseSensitive(caseSensitive);
    Saving.header(header, options);
    for (String list : levels) {
      if (!list.strip().matches("(?s).+=.+"))
        throw new BadInputException(
            "--levels takes COLUMN=A,B, as in stage=I,II,III, not '" + list + "'.");
    }
    for (String pair : columnNa) {
      int sign = pair.indexOf('=');
      if (sign < 1 || sign == pair.length() - 1)
        throw new BadInputException(
            "--column-na takes COLUMN=MARK, as in chol=0,age=-9, not '" + pair + "'.");
      options
          .addColumnNaBuilder()
          .setColumn(pair.substring(0, sign).strip())
          .addMarks(pair.substring(sign + 1));
    }
    FamilyOptions.check(options.build());
    return options.build();
  }

  /** Whether --l2 is 0 unless it is given. */
  public boolean hasFormula() {
    return formula != null;
  }

  /** The settings of the cost that reach every agent's {@code ModelSpec} as they are. */
  public CostSettings cost() {
    return CostSettings.getDefaultInstance();
  }

  public boolean modelGiven() {
    return model != null;
  }

  private Errors errors() {
    if (errors == null) return cluster.isBlank() ? Errors.ERRORS_MODEL : Errors.ERRORS_ROBUST;
    return switch (errors) {
      case "model" -> Errors.ERRORS_MODEL;
      case "quasi" -> Errors.ERRORS_QUASI;
      case "robust" -> Errors.ERRORS_ROBUST;
      default ->
          throw new BadInputException(
              "--errors takes model, quasi or robust, not '" + errors + "'.");
    };
  }

  static final class FamilyNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Families.names().iterator();
    }
  }
}
