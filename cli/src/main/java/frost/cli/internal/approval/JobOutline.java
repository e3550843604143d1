package frost.cli.internal.approval;

import frost.data.formula.Formula;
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
record JobOutline(List<String> columns, boolean readsAll, String result) {
  static JobOutline of(Plan plan) {
    ReadOptions read = plan.read();
    JobOutline outline =
        switch (read.getStudy().getStepCase()) {
          case DESCRIBE -> describing(read.getStudy().getDescribe());
          case SURVIVAL -> curves(plan);
          case SCORE -> scoring(plan);
          case STEP_NOT_SET -> fitting(plan);
        };
    Set<String> names = new LinkedHashSet<>(outline.columns);
    if (!read.getSubset().isEmpty()) names.addAll(plan.subset().columns());
    names.addAll(List.of(read.getLabel(), read.getWeight(), read.getCluster()));
    names.removeAll(List.of("", "."));
    return new JobOutline(List.copyOf(names), outline.readsAll, outline.result);
  }

  private static JobOutline describing(Study.Describe wanted) {
    String by = wanted.getBy();
    return new JobOutline(
        Stream.concat(wanted.getColumnsList().stream(), Stream.of(by)).toList(),
        wanted.getColumnsList().contains("."),
        "a table of all sites' rows together, with counts, gaps, means, standard deviations and"
            + " quartiles"
            + (by.isEmpty() ? "" : ", also within each group of " + JobText.quoted(by)));
  }

  private static JobOutline curves(Plan plan) {
    return withFormula(
        plan,
        "survival curves for %s, with the counts of events and censorings of all sites together in steps of %s, and the log-rank test%s"
            .formatted(
                JobText.quoted(plan.formula().toString()),
                plan.read().getStudy().getSurvival().getGrid(),
                !plan.formula().terms().strataAsVariables().isEmpty() ? ", stratified" : ""));
  }

  private static JobOutline scoring(Plan plan) {
    Schema model = plan.read().getStudy().getScore().getModel();
    List<String> names = new ArrayList<>();
    if (model.getFormula().isEmpty()) names.add(model.getLabel());
    else names.addAll(Formula.parse(model.getFormula(), plan.label()).columns());
    Formula.variables(model).forEach(variable -> names.addAll(variable.columns()));
    return new JobOutline(
        names,
        false,
        "how well the analyst's %s model, which stands at the end of this file, predicts all sites' rows together: scores and a table of calibration"
            .formatted(JobText.quoted(plan.read().getModel())));
  }

  private static JobOutline fitting(Plan plan) {
    boolean plain = plan.read().getFormula().isEmpty();
    String result =
        "the coefficients of a %s model%s, fitted to all sites' rows together, with the estimates on the way and measures of fit%s"
            .formatted(
                JobText.quoted(plan.read().getModel()),
                plain ? "" : " for " + JobText.quoted(plan.formula().toString()),
                plan.number("l2") == 0 && plan.number("l1") == 0 ? ", and standard errors" : "");
    return plain ? new JobOutline(List.of(), true, result) : withFormula(plan, result);
  }

  private static JobOutline withFormula(Plan plan, String result) {
    return new JobOutline(List.copyOf(plan.formula().columns()), plan.formula().hasDot(), result);
  }
}
