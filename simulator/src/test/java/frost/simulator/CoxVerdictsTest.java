package frost.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import frost.agent.data.TableSite;
import frost.agent.site.Site;
import frost.coordinator.Job;
import frost.coordinator.report.Outcome;
import frost.coordinator.report.Result;
import frost.proto.v1.ReadOptions;
import frost.simulator.ExactCoxFit.Subject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cox models on cohorts with odd units, offsets, powers and huge cells, whose fate is known. */
class CoxVerdictsTest {
  private static final int COLUMNS = 3;

  /**
   * The first rows die together and span all columns, which makes sure that there is an optimum.
   */
  private static final int ANCHORS = 6;

  private enum Flaw {
    DEPENDENT_COLUMNS,
    INDICATOR_WITHOUT_EVENTS,
    POWERS_OF_YEARS,
    HUGE_CELL,
    NONE,
    AGE_FROM_DECIMAL_YEARS
  }

  @TempDir Path folder;

  @Test
  @Tag("slow")
  void everyVerdictIsTrue() throws IOException {
    int count = Integer.getInteger("frost.verdicts", 100);
    Map<String, Integer> verdicts = new TreeMap<>();
    for (int seed = 0; seed < count; seed++) verdicts.merge(check(seed), 1, Integer::sum);
    System.out.println(verdicts);
    assertThat(verdicts.getOrDefault("unresolved", 0)).isLessThanOrEqualTo(count / 200);
  }

  private String check(int seed) throws IOException {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Flaw flaw = List.of(Flaw.values()).get(seed % 6);
    int sites = 1 + random.nextInt(5);
    List<Subject> cohort = cohort(flaw, sites, random);
    Result result = fit(cohort, sites, random.nextBoolean() ? "ring" : "exponential");
    String what = "seed " + seed + ", " + flaw + ": " + result.message();
    if (result.outcome() == Outcome.LIMIT_REACHED) {
      System.out.println(what);
      return "unresolved";
    }
    if (flaw == Flaw.DEPENDENT_COLUMNS || flaw == Flaw.AGE_FROM_DECIMAL_YEARS) {
      assertThat(result.message()).as(what).contains("Collinear", "'a', 'b', 'c'");
      return "collinear";
    }
    if (flaw == Flaw.INDICATOR_WITHOUT_EVENTS) {
      assertThat(result.message()).as(what).contains("Separable", "'b'");
      return "separable";
    }
    assertThat(result.outcome()).as(what).isEqualTo(Outcome.CONVERGED);
    double[] estimate = result.fit().estimate();
    ExactCoxFit exact = new ExactCoxFit(cohort, estimate);
    for (int j = 0; j < COLUMNS; j++) {
      double scale = Math.max(Math.abs(exact.optimum[j]), exact.errors[j]);
      assertThat(estimate[j]).as(what).isCloseTo(exact.optimum[j], within(1e-8 * scale));
      assertThat(Math.sqrt(result.fit().variances().get(j)) / exact.errors[j])
          .as(what)
          .isCloseTo(1, within(1e-5));
    }
    return result.message().contains("certified") ? "certified" : "estimated";
  }

  private static List<Subject> cohort(Flaw flaw, int sites, Random random) {
    List<Subject> cohort = new ArrayList<>();
    for (int r = 0; r < 45; r++) {
      double[] row = random.doubles(COLUMNS, -2, 2).toArray();
      boolean anchor = r < ANCHORS;
      int time =
          anchor ? 5 : (int) Math.ceil(-8 * Math.log(random.nextDouble()) / Math.exp(row[0] / 2));
      boolean died = anchor || random.nextInt(4) > 0;
      if (flaw == Flaw.DEPENDENT_COLUMNS) row[2] = 3 * row[0] - row[1] / 7;
      if (flaw == Flaw.AGE_FROM_DECIMAL_YEARS) {
        int entry = 200_000 + random.nextInt(300);
        int birth = 195_000 + random.nextInt(300);
        row = new double[] {entry / 100.0, birth / 100.0, (entry - birth) / 100.0};
      }
      if (flaw == Flaw.INDICATOR_WITHOUT_EVENTS) {
        boolean marked = r == ANCHORS || (!died && random.nextBoolean());
        row[1] = marked ? 1 : 0;
        died &= !marked;
        if (marked) time += 5;
      }
      double year = 1_990 + (anchor ? 6 * r : random.nextInt(35));
      for (int j = 0; flaw == Flaw.POWERS_OF_YEARS && j < COLUMNS; j++)
        row[j] = Math.pow(year, j + 1);
      if (flaw == Flaw.HUGE_CELL && r == ANCHORS)
        row[random.nextInt(COLUMNS)] =
            (random.nextBoolean() ? 1 : -1) * Math.pow(10, 3 + 11 * random.nextDouble());
      cohort.add(new Subject(r <= ANCHORS ? 0 : r % sites, time, died, row));
    }
    for (int j = 0; j < COLUMNS; j++) {
      double unit = random.nextBoolean() ? Math.pow(10, 20 * random.nextDouble() - 10) : 1;
      boolean shifts =
          flaw != Flaw.DEPENDENT_COLUMNS
              && flaw != Flaw.AGE_FROM_DECIMAL_YEARS
              && flaw != Flaw.POWERS_OF_YEARS
              && random.nextInt(3) == 0;
      double offset = shifts ? Math.pow(10, 9 * random.nextDouble()) : 0;
      for (Subject subject : cohort)
        subject.features()[j] = unit * (subject.features()[j] + offset);
    }
    return cohort;
  }

  private Result fit(List<Subject> cohort, int count, String topology) throws IOException {
    Map<String, Site> sites = new TreeMap<>();
    for (int site = 0; site < count; site++) {
      StringBuilder table = new StringBuilder("a,b,c,time,died\n");
      for (Subject subject : cohort) {
        if (subject.site() != site) continue;
        for (double cell : subject.features()) table.append(cell).append(',');
        table.append(subject.time()).append(subject.died() ? ",1\n" : ",0\n");
      }
      sites.put(
          "s" + site, TableSite.of(Files.writeString(folder.resolve(site + ".csv"), table), null));
    }
    ReadOptions cox =
        ReadOptions.newBuilder().setModel("cox").setFormula("Surv(time, died) ~ a + b + c").build();
    return new Simulation(new Job(count).read(cox).l2(0).topology(topology), sites).run();
  }
}
