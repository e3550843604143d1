package frost.cli.internal.approval;

import frost.data.ColumnNames;
import frost.data.FormulaWords;
import frost.data.Text;
import frost.data.formula.Formula;
import frost.model.family.Families;
import frost.proto.v1.EncodedColumn;
import frost.proto.v1.Errors;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import frost.proto.v1.Study;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The comment with which a pending file begins. The analyst's words stand in it only in quotes. */
final class PendingNote {
  private static final int WIDTH = 100;

  private PendingNote() {}

  /** The header is that of the site's file, or empty if it is not known. */
  static String of(Optional<String> analyst, Plan plan, List<String> header) {
    List<String> paragraphs = new ArrayList<>();
    paragraphs.add(
        "This job awaits approval. To approve it, move this file one folder up. To refuse it,"
            + " delete the file. The lines below this comment are what counts.");
    paragraphs.add(
        "Who asks: "
            + analyst
                .map(
                    name ->
                        "the analyst "
                            + JobText.quoted(name)
                            + ", whose key is in your members file.")
                .orElse("not known. Only a members file would prove who the analyst is."));
    paragraphs.add("With which sites: " + sites(plan));
    paragraphs.add("Which columns are read: " + columns(plan.read(), header));
    if (!plan.read().getSubset().isEmpty())
      paragraphs.add(
          "Which rows count: only those that meet "
              + JobText.quoted(Formula.condition(plan.read().getSubset()).text())
              + ".");
    paragraphs.add(
        "What comes out: "
            + result(plan)
            + " The analyst also learns the names of these columns and of their categories here.");
    cautions(plan).forEach(caution -> paragraphs.add("Take care: " + caution));
    return paragraphs.stream().map(PendingNote::wrapped).collect(Collectors.joining("#\n")) + "\n";
  }

  /** Every column that the job names as one to read. */
  static List<String> namedColumns(ReadOptions read) {
    Set<String> names = new LinkedHashSet<>();
    if (!read.getFormula().isEmpty()) names.addAll(formula(read).columns());
    names.add(read.getLabel());
    names.addAll(read.getStudy().getDescribe().getColumnsList());
    names.add(read.getStudy().getDescribe().getBy());
    Schema scored = read.getStudy().getScore().getModel();
    if (scored.getFormula().isEmpty()) names.add(scored.getLabel());
    else
      names.addAll(
          Formula.parse(scored.getFormula(), Families.named(scored.getModel()).label()).columns());
    for (EncodedColumn column : scored.getColumnsList())
      names.addAll(
          column.getComputed()
              ? Formula.variable(column.getName()).columns()
              : List.of(column.getName()));
    if (!read.getSubset().isEmpty()) names.addAll(Formula.condition(read.getSubset()).columns());
    names.addAll(List.of(read.getWeight(), read.getCluster()));
    names.removeAll(List.of("", "."));
    return List.copyOf(names);
  }

  private static Formula formula(ReadOptions read) {
    return Formula.parse(read.getFormula(), Families.named(read.getModel()).label());
  }

  private static String sites(Plan plan) {
    if (plan.sites().isEmpty())
      return Text.count(plan.agents(), "site")
          + (plan.isOpen() ? " at first" : "")
          + ", which the job does not name.";
    return list(plan.sites()) + ".";
  }

  private static String columns(ReadOptions read, List<String> header) {
    List<String> named = namedColumns(read);
    if (!readsAll(read)) return named.isEmpty() ? "those of the model." : list(named) + ".";
    String all =
        "ALL that this site offers"
            + (read.getIgnoreCount() == 0 ? "" : ", but for " + list(read.getIgnoreList()));
    if (header.isEmpty()) return all + (named.isEmpty() ? "." : ". It names " + list(named) + ".");
    ColumnNames index = new ColumnNames(header);
    BitSet ignored = index.positions(read.getIgnoreList());
    ignored.andNot(index.positions(named));
    List<String> now = new ArrayList<>(header);
    now.removeAll(ignored.stream().mapToObj(header::get).toList());
    return all + ". At present those are " + list(now) + ".";
  }

  private static boolean readsAll(ReadOptions read) {
    Study study = read.getStudy();
    if (study.hasDescribe()) return study.getDescribe().getColumnsList().contains(".");
    return !study.hasScore() && (read.getFormula().isEmpty() || formula(read).hasDot());
  }

  private static String result(Plan plan) {
    ReadOptions read = plan.read();
    Study study = read.getStudy();
    if (study.hasDescribe()) {
      String by = study.getDescribe().getBy();
      return "a table of all sites' rows together, with counts, gaps, means, standard deviations"
          + " and quartiles"
          + (by.isEmpty() ? "." : ", also within each group of " + JobText.quoted(by) + ".");
    }
    if (study.hasSurvival())
      return "survival curves for "
          + JobText.quoted(JobText.formula(read))
          + ", with the counts of events and censorings of all sites together in steps of "
          + study.getSurvival().getGrid()
          + ", and the log-rank test"
          + (FormulaWords.strata(read.getFormula()) > 0 ? ", stratified." : ".");
    if (study.hasScore())
      return "how well the analyst's "
          + JobText.quoted(read.getModel())
          + " model, which stands at the end of this file, predicts all sites' rows together:"
          + " scores and a table of calibration.";
    return "the coefficients of a "
        + JobText.quoted(read.getModel())
        + " model"
        + (read.getFormula().isEmpty() ? "" : " for " + JobText.quoted(JobText.formula(read)))
        + ", fitted to all sites' rows together, with the estimates on the way and measures of fit"
        + (plan.number("l2") == 0 && plan.number("l1") == 0 ? ", and standard errors." : ".");
  }

  private static List<String> cautions(Plan plan) {
    ReadOptions read = plan.read();
    List<String> cautions = new ArrayList<>();
    if (namedColumns(read).stream().anyMatch(name -> Text.nameKey(name).equals("site")))
      cautions.add(
          "the job asks for figures by site. Masks hide nothing in a figure of one site alone.");
    if (!plan.isMasked())
      cautions.add(
          "its method has no masks. Others learn this site's own sums, at estimates that the"
              + " analyst can steer.");
    else if (plan.agents() < 3)
      cautions.add("with fewer than three sites, the totals give this site's own sums away.");
    if (plan.sitesMayChange())
      cautions.add(
          "sites may leave or join, and the totals before and after reveal such a site's sums.");
    if (read.getStudy().hasScore()
        || !plan.text("start").isEmpty()
        || !plan.text("bounds").isEmpty())
      cautions.add(
          "the analyst chooses coefficients. At extreme ones, one row can outweigh all others.");
    if (read.getColumnNaCount() + read.getNaCount() > 0)
      cautions.add("its marks for missing cells leave rows out, as a subset would.");
    if (read.getModel().equals("huber") && read.getErrors() == Errors.ERRORS_ROBUST)
      cautions.add("with a small huber-delta, the standard errors rest on very few rows.");
    return cautions;
  }

  private static String list(List<String> names) {
    return names.stream().map(JobText::quoted).collect(Collectors.joining(", "));
  }

  /** Only a paragraph's first line begins at the margin, so no quoted text can pose as one. */
  private static String wrapped(String paragraph) {
    StringBuilder lines = new StringBuilder("#");
    int begun = 0;
    for (String word : paragraph.split(" +", -1)) {
      if (lines.length() - begun + word.length() >= WIDTH && lines.length() > begun + 3) {
        begun = lines.append('\n').length();
        lines.append("#  ");
      }
      lines.append(' ').append(word);
    }
    return lines.append('\n').toString();
  }
}
