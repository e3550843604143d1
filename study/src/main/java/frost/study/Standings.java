package frost.study;

import frost.core.algorithm.Algorithm;
import frost.core.analysis.Curve;
import frost.core.analysis.Tuned;
import frost.data.output.CsvOutput;
import frost.study.output.Digits;
import frost.study.output.StudyFolder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A comparison's table: on the terminal a row at a time, and as CSV. */
final class Standings {
  private static final String ROW = "%-18s %-13s %9s %8s %9s %13s %9s %8s %9s";
  private static final List<String> COLUMNS =
      List.of(
          "method",
          "outcome",
          "step",
          "momentum",
          "rounds",
          "bytes",
          "gradients",
          "hessians",
          "residual");

  private Standings() {}

  static String header(int trials) {
    return String.format(Locale.ROOT, ROW, COLUMNS.toArray()) + (trials > 1 ? "  converged" : "");
  }

  static String row(Entry entry) {
    Tuned tuned = entry.median().tuned();
    int trials = entry.trials().size();
    Algorithm method = tuned.algorithm();
    Curve.Point last = tuned.curve().last();
    return String.format(
        Locale.ROOT,
        ROW + "%s",
        method.name(),
        tuned.curve().ending().label(),
        method.takesStep() ? Digits.brief(tuned.step()) : "-",
        method.is(Algorithm.Trait.MOMENTUM) ? Digits.brief(tuned.momentum()) : "-",
        Digits.count(last.rounds()),
        Digits.count(last.bytes()),
        Digits.count(last.gradients()),
        Digits.count(last.hessians()),
        String.format(Locale.ROOT, "%.1e", last.residual()),
        trials > 1 ? "  " + entry.converged() + " of " + trials : "");
  }

  static void save(StudyFolder folder, Collection<Entry> entries, Map<String, String> skipped) {
    List<String> header = new ArrayList<>(COLUMNS);
    header.add("note");
    folder.csv(
        "methods.csv",
        header,
        csv -> {
          entries.forEach(entry -> write(csv, entry.median()).endRow());
          skipped.forEach(
              (name, reason) -> {
                csv.text(name).text("skipped");
                for (int k = 2; k < COLUMNS.size(); k++) csv.text("");
                csv.text(reason).endRow();
              });
        });
    header.add("trial");
    folder.csv(
        "trials.csv",
        header,
        csv -> {
          for (Entry entry : entries) {
            for (int k = 0; k < entry.trials().size(); k++)
              write(csv, entry.trials().get(k)).number(k + 1L).endRow();
          }
        });
  }

  private static CsvOutput write(CsvOutput csv, Entry.Attempt attempt) {
    Tuned tuned = attempt.tuned();
    Algorithm method = tuned.algorithm();
    Curve.Point last = tuned.curve().last();
    return csv.text(method.name())
        .text(tuned.curve().ending().label())
        .text(method.takesStep() ? Double.toString(tuned.step()) : "")
        .text(method.is(Algorithm.Trait.MOMENTUM) ? Double.toString(tuned.momentum()) : "")
        .number(last.rounds())
        .number(last.bytes())
        .number(last.gradients())
        .number(last.hessians())
        .number(last.residual())
        .text(attempt.note());
  }
}
