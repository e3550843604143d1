package frost.cli.data.internal;

import static java.util.Objects.requireNonNull;

import frost.core.BadInputException;
import frost.data.LabelKind;
import frost.data.Text;
import frost.data.formula.Expression;
import frost.data.formula.Formula;
import frost.data.formula.Terms;
import frost.model.family.FamilyOptions;
import frost.model.file.SavedModel;
import frost.model.file.StartText;
import frost.proto.Protocol;
import frost.proto.v1.Errors;
import frost.proto.v1.ReadOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Flags that make the job a step of a study, which fits nothing. */
public final class StudyFlags {
  @Option(
      names = "--describe",
      split = ",",
      paramLabel = "COLUMN",
      description =
          "Fit nothing, but count and summarise these columns over all sites; . is all of them.")
  private @Nullable List<String> describe;

  @Option(
      names = "--by",
      paramLabel = "COLUMN",
      description = "With --describe: also within each of this column's groups.")
  private String by = "";

  @Option(
      names = "--survival",
      paramLabel = "FORMULA",
      description =
          "Fit nothing, but give pooled Kaplan-Meier curves and the log-rank test, as for"
              + " 'Surv(time, status) ~ arm'. Add + strata(site) to stratify the test.")
  private @Nullable String survival;

  @Option(
      names = "--grid",
      paramLabel = "WIDTH",
      description = "With --survival: times are rounded up to multiples of this.")
  private @Nullable Double grid;

  @Option(
      names = "--score",
      paramLabel = "MODEL",
      description = "Fit nothing, but score this model.json on the sites' rows, with calibration.")
  private @Nullable String score;

  /**
   * The options with the chosen step, if there is one.
   *
   * @param modelGiven whether their model is more than the default
   */
  public ReadOptions applyTo(ReadOptions options, boolean modelGiven) {
    if (describe == null && !by.isEmpty())
      throw new BadInputException(
          "--by groups the rows for --describe. Give that too, or leave --by out.");
    if (survival == null && grid != null)
      throw new BadInputException("--grid is for --survival. Give that too, or leave --grid out.");
    if (Stream.of(describe, survival, score).filter(Objects::nonNull).count() > 1)
      throw new BadInputException(
          "--describe, --survival and --score are jobs of their own. Give one at a time.");
    if (describe == null && survival == null && score == null) return options;
    Map<String, Boolean> unused =
        new TreeMap<>(
            Map.of(
                "--model",
                modelGiven,
                "--formula",
                !options.getFormula().isEmpty(),
                "--label",
                !options.getLabel().isEmpty(),
                "--reference",
                options.getReferenceCount() > 0,
                "--errors or --cluster",
                options.getErrors() != Errors.ERRORS_MODEL && score == null,
                "--weight",
                !options.getWeight().isEmpty(),
                "--ignore",
                options.getIgnoreCount() > 0 && describe == null,
                "--positive",
                options.getPositiveCount() > 0 && survival == null,
                "--categorical",
                options.getCategoricalCount() > 0 && score != null,
                "--missing error",
                options.getRefuseMissing() && describe != null));
    unused.forEach(
        (flag, given) -> {
          if (given)
            throw new BadInputException(
                (describe != null ? "--describe" : survival != null ? "--survival" : "--score")
                    + " has no use for "
                    + flag
                    + ". Leave it out.");
        });
    if (describe != null) return described(options, describe);
    return survival != null ? curves(options, survival) : scored(options, requireNonNull(score));
  }

  private ReadOptions described(ReadOptions options, List<String> names) {
    List<String> columns = Text.stripped(names);
    if (columns.isEmpty())
      throw new BadInputException(
          "--describe is empty. Name columns, as in a,b, or give . for all.");
    ReadOptions.Builder job = options.toBuilder();
    job.getStudyBuilder().getDescribeBuilder().addAllColumns(columns).setBy(by.strip());
    return job.build();
  }

  /** The rows are read as for a Cox model whose columns are all categories. */
  private ReadOptions curves(ReadOptions options, String text) {
    if (grid == null || !(grid > 0 && Double.isFinite(grid)))
      throw new BadInputException(
          "--survival needs a --grid above 0, such as 30 for times in days. Times are rounded up to"
              + " its multiples, so that no row's own time is told.");
    Terms terms = Formula.parse("--survival", text, LabelKind.SURVIVAL).terms();
    if (!terms.offsets().isEmpty())
      throw new BadInputException("--survival takes no offset(). Leave it out.");
    if (!terms.strata().isEmpty()
        && (terms.variables().isEmpty()
            || terms.variables().stream().anyMatch(variable -> variable.calls("strata"))))
      throw new BadInputException(
          "In --survival, strata() is added to the groups that the log-rank test compares, as in"
              + " arm + strata(site). Write a column plainly to get a curve for each of its"
              + " values.");
    ReadOptions.Builder job = options.toBuilder().setModel("cox").setFormula(text);
    for (Expression variable : terms.variables()) {
      if (variable.isColumn() && !variable.word().equals(".")) job.addCategorical(variable.word());
    }
    job.getStudyBuilder().getSurvivalBuilder().setGrid(grid);
    return job.build();
  }

  private static ReadOptions scored(ReadOptions options, String model) {
    SavedModel saved;
    try {
      saved =
          StartText.isModel(model)
              ? new SavedModel(Path.of("--score"), model)
              : new SavedModel(Path.of(model));
    } catch (BadInputException e) {
      throw new BadInputException(
          String.valueOf(e.getMessage()).replace("Give --model", "Give --score"));
    }
    ReadOptions.Builder job =
        saved.options(options).toBuilder().setModel(saved.schema().getModel());
    job.getStudyBuilder()
        .getScoreBuilder()
        .setModel(saved.schema())
        .setFittedSubset(saved.subset())
        .addAllCoefficients(Protocol.toList(saved.x()));
    FamilyOptions.check(job.build());
    return job.build();
  }
}
