package frost.cli.internal.approval;

import frost.data.ColumnNames;
import frost.data.Text;
import frost.proto.v1.Errors;
import frost.proto.v1.ReadOptions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The comment with which a pending file begins. The analyst's words stand in it only in quotes. */
final class PendingNote {
  private static final int WIDTH = 100;

  private PendingNote() {}

  /** The header is that of the site's table: empty if it is not known, and null without a table. */
  static String of(Optional<String> analyst, Plan plan, @Nullable List<String> header) {
    JobOutline outline = JobOutline.of(plan);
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
    if (header == null) {
      paragraphs.add(
          "What comes out: the minimum of the sum of all sites' own costs, with the estimates on"
              + " the way. The analyst also learns the names of the shared parameters.");
    } else {
      paragraphs.add("Which columns are read: " + columns(outline, plan.read(), header));
      if (!plan.read().getSubset().isEmpty())
        paragraphs.add(
            "Which rows count: only those that meet " + JobText.quoted(plan.subset().text()) + ".");
      paragraphs.add(
          "What comes out: "
              + outline.result()
              + ". The analyst also learns the names of these columns and of their categories"
              + " here. The figures of a category that no other site has are this site's own.");
    }
    cautions(outline, plan).forEach(caution -> paragraphs.add("Take care: " + caution));
    return paragraphs.stream().map(PendingNote::wrapped).collect(Collectors.joining("#\n")) + "\n";
  }

  private static String sites(Plan plan) {
    if (plan.sites().isEmpty())
      return Text.count(plan.agents(), "site")
          + (plan.isOpen() ? " at first" : "")
          + ", which the job does not name.";
    return list(plan.sites()) + ".";
  }

  private static String columns(JobOutline outline, ReadOptions read, List<String> header) {
    List<String> named = outline.columns();
    if (!outline.readsAll()) return named.isEmpty() ? "those of the model." : list(named) + ".";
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

  private static List<String> cautions(JobOutline outline, Plan plan) {
    ReadOptions read = plan.read();
    List<String> cautions = new ArrayList<>();
    if (outline.columns().stream().anyMatch(name -> Text.nameKey(name).equals("site")))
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
