package frost.cli.internal.approval;

import frost.data.FormulaFacts;
import frost.data.LabelKind;
import frost.data.formula.Formula;
import frost.proto.v1.EncodedColumn;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import frost.proto.v1.Study;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a job does with a table, for whoever is to approve it.
 *
 * @param columns every one that the job names as one to read
 * @param readsAll whether it reads the site's other columns too
 * @param result what comes out, in plain words
 */
record Task(List<String> columns, boolean readsAll, String result) {
  static Task of(Plan plan) {
    ReadOptions read = plan.read();
    Task task =
        switch (read.getStudy().getStepCase()) {
          case DESCRIBE -> describing(read.getStudy().getDescribe());
          case SURVIVAL -> curves(plan);
          case SCORE -> scoring(plan);
          case STEP_NOT_SET -> fitting(plan);
        };
    Set<String> names = new LinkedHashSet<>(task.columns);
    if (!read.getSubset().isEmpty()) names.addAll(plan.subset().columns());
    names.addAll(List.of(read.getLabel(), read.getWeight(), read.getCluster()));
    names.removeAll(List.of("", "."));
    return new Task(List.copyOf(names), task.readsAll, task.result);
  }

  private static Task describing(Study.Describe wanted) {
    String by = wanted.getBy();
    return new Task(
        Stream.concat(wanted.getColumnsList().stream(), Stream.of(by)).toList(),
        wanted.getColumnsList().contains("."),
        "a table of all sites' rows together, with counts, gaps, means, standard deviations and"
            + " quartiles"
            + (by.isEmpty() ? "" : ", also within each group of " + JobText.quoted(by)));
  }

  private static Task curves(Plan plan) {
    return withFormula(
        plan,
        "survival curves for %s, with the counts of events and censorings of all sites together in steps of %s, and the log-rank test%s"
            .formatted(
                JobText.quoted(plan.formula().toString()),
                plan.read().getStudy().getSurvival().getGrid(),
                FormulaFacts.of(plan.read().getFormula(), LabelKind.SURVIVAL).strata() > 0
                    ? ", stratified"
                    : ""));
  }

  private static Task scoring(Plan plan) {
    Schema model = plan.read().getStudy().getScore().getModel();
    List<String> names = new ArrayList<>();
    if (model.getFormula().isEmpty()) names.add(model.getLabel());
    else names.addAll(Formula.parse(model.getFormula(), plan.label()).columns());
    for (EncodedColumn column : model.getColumnsList()) {
      if (column.getComputed()) names.addAll(Formula.variable(column.getName()).columns());
      else names.add(column.getName());
    }
    return new Task(
        names,
        false,
        "how well the analyst's %s model, which stands at the end of this file, predicts all sites' rows together: scores and a table of calibration"
            .formatted(JobText.quoted(plan.read().getModel())));
  }

  private static Task fitting(Plan plan) {
    boolean plain = plan.read().getFormula().isEmpty();
    String result =
        "the coefficients of a %s model%s, fitted to all sites' rows together, with the estimates on the way and measures of fit%s"
            .formatted(
                JobText.quoted(plan.read().getModel()),
                plain ? "" : " for " + JobText.quoted(plan.formula().toString()),
                plan.number("l2") == 0 && plan.number("l1") == 0 ? ", and standard errors" : "");
    return plain ? new Task(List.of(), true, result) : withFormula(plan, result);
  }

  private static Task withFormula(Plan plan, String result) {
    return new Task(List.copyOf(plan.formula().columns()), plan.formula().hasDot(), result);
  }
}
