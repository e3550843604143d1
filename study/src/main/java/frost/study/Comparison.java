package frost.study;

import frost.core.algorithm.Algorithm;
import frost.core.analysis.Rules;
import frost.study.output.CostAxis;
import frost.study.output.Figure;
import frost.study.output.StudyFolder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Several methods, each tuned on the same problem, in one trial or more. */
public final class Comparison {
  private final Lineup lineup;
  private final Rules rules;
  private final String topology;
  private final int trials;
  private final Consumer<String> screen;
  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private String title = "";
  private int done;

  /** The topology is the graph as the user named it. */
  public Comparison(
      Lineup lineup, Rules rules, String topology, int trials, Consumer<String> screen) {
    this.lineup = lineup;
    this.rules = rules;
    this.topology = topology;
    this.trials = trials;
    this.screen = screen;
  }

  /** Runs the next trial. In the last, the screen gets each method's row as soon as it is tuned. */
  public void run(Contest contest) {
    if (done++ == 0) {
      title = "Tuned methods, " + contest.title() + ", " + contest.problem().agents() + " agents";
      screen.accept(contest.introduction(topology, rules));
    }
    if (trials > 1) screen.accept("Trial " + done + " of " + trials + ".");
    if (done == trials) {
      screen.accept(trials > 1 ? "\nEach method's median trial:" : "");
      screen.accept(Standings.header(trials));
    }
    for (Algorithm method : lineup.methods()) {
      Entry entry = entries.computeIfAbsent(method.name(), name -> new Entry(new ArrayList<>()));
      entry.trials().add(contest.tune(method, rules));
      if (done == trials) screen.accept(Standings.row(entry));
    }
  }

  /** Saves the table and the plots, whose costs are on a logarithmic axis or an even one. */
  public void save(StudyFolder folder, boolean logCost) {
    Standings.save(folder, entries.values(), lineup.skipped());
    Figure figure =
        new Figure(title + (trials > 1 ? ": median and range of " + trials + " trials" : ""));
    entries.forEach(
        (name, entry) -> figure.add(name, entry.median().tuned().curve(), entry.curves()));
    for (CostAxis cost : CostAxis.values()) figure.save(folder, cost.column(), cost, logCost);
    screen.accept("");
    entries.forEach(
        (name, entry) -> {
          if (!entry.median().note().isEmpty())
            screen.accept(name + " " + entry.median().note() + ".");
        });
    lineup.skipped().values().forEach(reason -> screen.accept("Skipped: " + reason));
    screen.accept("The table and plots are in " + folder.path());
  }
}
