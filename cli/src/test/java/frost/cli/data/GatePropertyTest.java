package frost.cli.data;

import static org.assertj.core.api.Assertions.assertThat;

import frost.agent.data.TableSite;
import frost.cli.internal.findings.FindingsView;
import frost.coordinator.schema.Schemas;
import frost.core.BadInputException;
import frost.core.internal.sum.ExactSum;
import frost.core.internal.sum.Field;
import frost.core.internal.sum.Sum;
import frost.core.objective.Objective;
import frost.data.table.OwnFormat;
import frost.data.table.SitePolicy;
import frost.model.report.SurvivalCurves;
import frost.model.study.OwnRows;
import frost.model.study.Studies;
import frost.proto.v1.Description;
import frost.proto.v1.EncodedColumn;
import frost.proto.v1.Findings;
import frost.proto.v1.GroupCounts;
import frost.proto.v1.Measure;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import frost.proto.v1.ShownCurve;
import frost.proto.v1.Withheld;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Phaser;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Over seeded tables, splits, rules and jobs: a figure that is given is the one without rules, and
 * no count is small. What follows from a table of counts by subtraction is in CrossTableTest.
 */
@Tag("slow")
class GatePropertyTest {
  private static final int CASES = Integer.getInteger("frost.cases", 120);
  private static final List<String> KEYS = List.of("column", "level", "group", "time");
  private static final List<String> COUNTS =
      List.of(
          "rows", "missing", "at_risk", "events", "censored", "remaining", "group_rows", "ones");

  @TempDir Path folder;
  private final Map<String, Integer> seen = new TreeMap<>();

  /** Each site's limits, and the job's --min-sites. */
  private record Rules(List<SitePolicy> sites, int minSites) {
    int minPooled() {
      return sites.stream().mapToInt(SitePolicy::minPooled).max().orElseThrow();
    }

    /** No pooled count is between 0 and this. */
    int least() {
      return Math.max(
          minPooled(), sites.stream().mapToInt(SitePolicy::minRows).min().orElseThrow());
    }
  }

  @Test
  void aRuleWithholdsAFigureAndNeverChangesOne() throws IOException {
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(seed);
      List<Path> files = split(random);
      ReadOptions job = job(seed % 4, random);
      Rules rules = rules(files.size(), random);
      Rules none = new Rules(files.stream().map(file -> SitePolicy.OPEN).toList(), 0);
      try {
        Object given = run(files, job, rules);
        if (given instanceof Findings findings)
          compare(job, findings, (Findings) run(files, job, none), rules);
        else assertThat(given).isEqualTo(run(files, job, none));
        seen.merge("served " + job.getStudy().getStepCase(), 1, Integer::sum);
      } catch (BadInputException refusal) {
        assertThat(refusal.shareable()).as("seed %d", seed).containsPattern("--min-|--levels");
        seen.merge("refused", 1, Integer::sum);
      } catch (AssertionError failure) {
        throw new AssertionError("Seed " + seed + ", " + job, failure);
      }
    }
    assertThat(seen)
        .hasSize(8)
        .allSatisfy((what, count) -> assertThat(count).as(what).isGreaterThan(3));
    assertThat(seen.get("figure given")).isGreaterThan(10 * CASES);
  }

  /** With few distinct predictions, the scores are enough equations to find each one's counts. */
  @Test
  void scoresAreExactOrWithheldAndTellNoSmallCount() throws IOException {
    for (int seed = 0; seed < CASES / 5; seed++) {
      Random random = new Random(seed);
      List<Path> files = split(random);
      String column = List.of("x", "visits", "flag").get(seed % 3);
      ReadOptions.Builder job = job(2, random).toBuilder().clearSubset();
      Schema.Builder model = job.getStudyBuilder().getScoreBuilder().getModelBuilder();
      model.setFeatures(0, column).getColumnsBuilder(0).setName(column);
      if (seed % 4 == 0) {
        model.setModel("cox").setFormula("Surv(t, y) ~ " + column).setNoIntercept(true);
        model.addTermsBuilder().addColumns(0).addComplete(false);
        job.setModel("cox")
            .getStudyBuilder()
            .getScoreBuilder()
            .clearCoefficients()
            .addCoefficients(1);
      }
      Rules rules = rules(files.size(), random);
      Rules none = new Rules(files.stream().map(file -> SitePolicy.OPEN).toList(), 0);
      List<Measure> scores;
      try {
        scores = ((Findings) run(files, job.build(), rules)).getScoresList();
      } catch (BadInputException refusal) {
        assertThat(refusal.shareable()).as("seed %d", seed).contains("--min-");
        continue;
      }
      List<Measure> open = ((Findings) run(files, job.build(), none)).getScoresList();
      assertThat(scores).as("seed %d", seed).hasSameSizeAs(open);
      for (int k = 0; k < open.size(); k++) {
        Withheld reason = scores.get(k).getWithheld();
        Measure.Builder blank = Measure.newBuilder().setName(open.get(k).getName());
        assertThat(scores.get(k))
            .as("seed %d", seed)
            .isEqualTo(
                reason == Withheld.GIVEN
                    ? open.get(k)
                    : blank.setValue(Double.NaN).setWithheld(reason).build());
      }
      boolean given = scores.stream().anyMatch(Measure::hasSpread);
      seen.merge((column.equals("x") ? "many, " : "few, ") + given, 1, Integer::sum);
      if (!given || column.equals("x")) continue;
      Map<String, Integer> counts = new HashMap<>();
      for (Path file : files) {
        for (Map<String, String> row : lines(Files.readString(file)))
          counts.merge(row.get(column) + " " + row.get("y"), 1, Integer::sum);
      }
      for (int count : counts.values()) assertNotSmall(count, rules.least(), "seed " + seed);
    }
    assertThat(seen).containsKeys("many, true", "few, true", "few, false");
  }

  @Test
  void strataAndLateEntryTellOfNoFewRows() throws IOException {
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(seed);
      List<Path> files = split(random);
      String strata = List.of("", "site", "stage", "flag", "site, stage").get(seed % 5);
      String start = seed % 10 < 5 ? "entry, " : "";
      ReadOptions job =
          curves(
              "Surv(%st, y) ~ arm%s"
                  .formatted(start, strata.isEmpty() ? "" : " + strata(" + strata + ")"),
              2 + random.nextInt(20));
      Rules rules = rules(files.size(), random);
      Rules none = new Rules(files.stream().map(file -> SitePolicy.OPEN).toList(), 0);
      try {
        Findings gated = (Findings) run(files, job, rules);
        compare(job, gated, (Findings) run(files, job, none), rules);
        assertThat(gated.getCurvesList()).isEmpty();
        boolean tested = SurvivalCurves.logRank(gated).isPresent();
        seen.merge(start + strata.isEmpty() + tested, 1, Integer::sum);
        if (!tested || strata.isEmpty()) continue;
        String byStratum = "Surv(t, y) ~ factor(" + strata.replace(", ", ") + factor(") + ")";
        for (GroupCounts stratum :
            ((Findings) run(files, curves(byStratum, 99), none)).getCurvesList())
          assertNotSmall((double) SurvivalCurves.rows(stratum), rules.least(), stratum);
      } catch (BadInputException refusal) {
        assertThat(refusal.shareable()).containsPattern("--min-|--levels|only one category");
      } catch (AssertionError failure) {
        throw new AssertionError("Seed " + seed + ", " + job, failure);
      }
    }
    for (String start : List.of("", "entry, "))
      assertThat(seen).containsKeys(start + "falsetrue", start + "falsefalse", start + "truetrue");
    assertThat(seen.get("late point")).isGreaterThan(CASES);
  }

  private static ReadOptions curves(String formula, double grid) {
    ReadOptions.Builder job = ReadOptions.newBuilder().setModel("cox").setFormula(formula);
    job.getStudyBuilder().getSurvivalBuilder().setGrid(grid);
    return job.build();
  }

  private void compare(ReadOptions job, Findings gated, Findings open, Rules rules) {
    FindingsView view = new FindingsView(job, gated);
    List<Map<String, String>> lines = lines(view.table());
    List<Map<String, String>> truth = lines(new FindingsView(job, open).table());
    if (lines.stream().anyMatch(line -> !line.getOrDefault("withheld", "").isEmpty()))
      assertThat(List.of(view.text(), view.page().toString()))
          .allMatch(text -> text.contains("withh"));
    for (Map<String, String> line : lines) {
      for (String count : COUNTS) assertNotSmall(number(line, count), rules.least(), line);
      if (line.containsKey("approximate_survival")) {
        assertThat(
                Stream.of(
                        "std_error", "at_risk", "events", "censored", "remaining", "lower", "upper")
                    .map(line::get))
            .containsOnly("");
        assertThat(SurvivalCurves.logRank(gated)).isEmpty();
        assertThat(view.text()).contains("Approximate");
        seen.merge("smoothed", 1, Integer::sum);
      } else if (!line.containsValue("(not shown)")) {
        assertGivenAsIn(truth, line);
      }
      assertNotSmall(number(line, "rows") - number(line, "ones"), rules.least(), line);
      assertNotSmall(number(line, "group_rows") - number(line, "rows"), rules.least(), line);
      if (line.containsKey("observed")) {
        double positive = Math.rint(number(line, "rows") * number(line, "observed"));
        assertNotSmall(positive, rules.least(), line);
        assertNotSmall(number(line, "rows") - positive, rules.least(), line);
      }
    }
    if (!lines.get(0).containsKey("approximate_survival"))
      assertStretches(gated, open, rules.least());
    if (job.getFormula().contains("entry")) assertLateEntry(gated, open, rules);
    SurvivalCurves.logRank(gated)
        .ifPresent(test -> assertThat(SurvivalCurves.logRank(open)).contains(test));
    for (Measure score : gated.getScoresList()) {
      if (score.getWithheld() == Withheld.GIVEN) assertThat(open.getScoresList()).contains(score);
    }
  }

  private void assertGivenAsIn(List<Map<String, String>> truth, Map<String, String> line) {
    Map<String, String> given = new HashMap<>(line);
    given.keySet().removeAll(List.of("withheld", "bin"));
    given.entrySet().removeIf(cell -> cell.getValue().isEmpty() && !KEYS.contains(cell.getKey()));
    long figures = given.keySet().stream().filter(name -> !KEYS.contains(name)).count();
    seen.merge("figure given", (int) figures, Integer::sum);
    if (line.getOrDefault("withheld", "").isEmpty()) {
      Map<String, String> whole = new HashMap<>(line);
      whole.keySet().removeAll(List.of("withheld", "bin"));
      assertThat(truth)
          .as("%s", line)
          .anyMatch(one -> one.entrySet().containsAll(whole.entrySet()));
      return;
    }
    seen.merge("line withheld", 1, Integer::sum);
    // A level that the job lists in vain has no line without rules.
    if (figures > 0
        && truth.stream()
            .anyMatch(one -> line.getOrDefault("level", "").equals(one.getOrDefault("level", ""))))
      assertThat(truth)
          .as("%s", line)
          .anyMatch(one -> one.entrySet().containsAll(given.entrySet()));
  }

  /** Between two times at which a curve is shown, and after the last. */
  private static void assertStretches(Findings gated, Findings open, int least) {
    for (ShownCurve curve : SurvivalCurves.of(gated, 1)) {
      open.getCurvesList().stream()
          .filter(
              counts ->
                  counts.getGroup().equals(curve.getGroup()) && !curve.getStepsList().isEmpty())
          .forEach(
              counts -> {
                double events = 0;
                double censored = 0;
                for (int step = 0; step < counts.getEventsCount(); step++) {
                  events += (double) counts.getEvents(step);
                  censored += (double) counts.getCensored(step);
                  if (step >= curve.getStepsList().size()
                      || Double.isNaN(curve.getStepsList().get(step).getSurvival())) continue;
                  assertNotSmall(events, least, curve);
                  assertNotSmall(censored, least, curve);
                  events = 0;
                  censored = 0;
                }
                assertNotSmall(events + censored, least, curve);
                if (Double.isNaN(curve.getEvents())) return;
                assertNotSmall(events, least, curve);
                assertNotSmall(censored, least, curve);
              });
    }
  }

  /** No event of a shown curve is among few rows, and no few rows enter between two times. */
  private void assertLateEntry(Findings gated, Findings open, Rules rules) {
    for (ShownCurve curve : SurvivalCurves.of(gated, 1)) {
      assertThat(curve.getApproximate()).isFalse();
      for (GroupCounts counts : open.getCurvesList()) {
        if (!counts.getGroup().equals(curve.getGroup())) continue;
        List<ShownCurve.Step> truth = SurvivalCurves.of(counts, 1).getStepsList();
        int begun = 0;
        for (int step = 0; step < curve.getStepsList().size(); step++) {
          ShownCurve.Step point = curve.getStepsList().get(step);
          if (rules.minPooled() > 0)
            assertThat(List.of(point.getCensored(), curve.getRows())).containsOnly(Double.NaN);
          if (Double.isNaN(point.getSurvival())) continue;
          double entered = 0;
          for (; begun <= step; begun++) {
            entered += (double) counts.getEntered(begun);
            ShownCurve.Step within = truth.get(begun);
            if (within.getEvents() > 0) assertNotSmall(within.getAtRisk(), rules.least(), within);
          }
          assertNotSmall(entered, rules.least(), point);
          seen.merge("late point", 1, Integer::sum);
        }
      }
    }
  }

  private static void assertNotSmall(double count, int least, Object where) {
    assertThat(count > 0 && count < least).as("%s in %s", count, where).isFalse();
  }

  private static double number(Map<String, String> line, String name) {
    return line.getOrDefault(name, "").isEmpty() ? Double.NaN : Double.parseDouble(line.get(name));
  }

  private static List<Map<String, String>> lines(String csv) {
    List<String[]> rows = csv.lines().map(line -> line.split(",", -1)).toList();
    List<Map<String, String>> lines = new ArrayList<>();
    for (String[] row : rows.subList(1, rows.size())) {
      Map<String, String> line = new LinkedHashMap<>();
      for (int k = 0; k < row.length; k++) line.put(rows.get(0)[k], row[k]);
      lines.add(line);
    }
    return lines;
  }

  /** A study's findings, or a fit's features with each site's gradient. */
  private static Object run(List<Path> files, ReadOptions job, Rules rules) {
    List<TableSite> sites = new ArrayList<>();
    SortedMap<String, Description> told = new TreeMap<>();
    for (int s = 0; s < files.size(); s++) {
      sites.add(TableSite.of(files.get(s), null, rules.sites.get(s)));
      Description.Builder own =
          sites.get(s).describe(job.toBuilder().setSite("s" + s).build()).toBuilder();
      own.getThresholdsBuilder().setMinSites(rules.minSites);
      told.put("s" + s, own.build());
    }
    Schema schema =
        Schemas.merge(job, told).toBuilder().setFineQuantiles(true).setEvidence(true).build();
    List<Object> results =
        together(
            sites.size(),
            (s, sum) -> {
              OwnRows rows = sites.get(s).rows().orElseThrow();
              if (schema.hasGate()) rows.admit(schema, sum);
              if (job.hasStudy()) return Studies.run(rows, schema, sum);
              Objective cost = sites.get(s).objective(schema, 0, sites.size(), 1);
              double[] gradient = new double[cost.dimension()];
              cost.gradient(
                  IntStream.range(0, gradient.length).mapToDouble(j -> 0.01 * j).toArray(),
                  gradient);
              return schema.getFeaturesList() + Arrays.toString(sum.of(gradient));
            });
    assertThat(results).containsOnly(results.get(0));
    return results.get(0);
  }

  private static List<Object> together(int sites, BiFunction<Integer, Sum, Object> work) {
    long[][] terms = new long[sites][];
    Phaser meeting = new Phaser(sites);
    List<CompletableFuture<Object>> results = new ArrayList<>();
    for (int s = 0; s < sites; s++) {
      int site = s;
      Sum sum =
          new ExactSum(
              own -> {
                terms[site] = own;
                meeting.arriveAndAwaitAdvance();
                long[] total = new long[own.length];
                for (long[] term : terms) Field.add(total, term);
                meeting.arriveAndAwaitAdvance();
                return total;
              },
              site,
              sites);
      results.add(
          CompletableFuture.supplyAsync(
                  () -> work.apply(site, sum), task -> new Thread(task).start())
              .whenComplete((result, failure) -> meeting.arriveAndDeregister()));
    }
    try {
      return results.stream().map(CompletableFuture::join).toList();
    } catch (CompletionException e) {
      throw e.getCause() instanceof BadInputException refusal ? refusal : e;
    }
  }

  private static Rules rules(int sites, Random random) {
    int kind = random.nextInt(6);
    List<SitePolicy> policies = new ArrayList<>();
    for (int s = 0; s < sites; s++) {
      int minRows = kind == 0 || (kind == 1 && s == 0) ? 3 : 0;
      int minPooled = kind > 0 && (s == 0 || random.nextBoolean()) ? 3 + random.nextInt(6) : 0;
      policies.add(
          new SitePolicy(minRows, minPooled, List.of(), null, OwnFormat.NONE, warning -> {}));
    }
    return new Rules(policies, random.nextInt(3) == 0 ? 3 : 0);
  }

  private static ReadOptions job(int kind, Random random) {
    ReadOptions.Builder job = ReadOptions.newBuilder().setModel("logistic");
    if (random.nextInt(4) == 0) job.setSubset("x > 48");
    boolean lists = random.nextBoolean();
    switch (kind) {
      case 0 -> {
        job.getStudyBuilder()
            .getDescribeBuilder()
            .addColumns(".")
            .setBy(List.of("", "arm", "stage").get(random.nextInt(3)));
        if (lists) job.addLevels("stage=I,II,III");
      }
      case 1 -> {
        job.setModel("cox").setFormula("Surv(t, y) ~ " + (lists ? "arm" : "stage"));
        job.getStudyBuilder().getSurvivalBuilder().setGrid(1 + random.nextInt(12));
      }
      case 2 -> {
        Schema.Builder model =
            job.getStudyBuilder()
                .getScoreBuilder()
                .addCoefficients(0.1)
                .addCoefficients(-5)
                .getModelBuilder();
        model.setModel("logistic").setLabel("y").addClasses("0").addClasses("1").addPositive("1");
        model.addFeatures("x").addColumns(EncodedColumn.newBuilder().setName("x"));
      }
      default -> {
        job.setFormula(
            List.of("y ~ x + stage", "y ~ arm * x + stage", "y ~ visits + stage * arm")
                .get(random.nextInt(3)));
        if (lists) job.addLevels("stage=I,II,III").addLevels("y=0,1");
      }
    }
    return job.build();
  }

  /** A third of the rows enter late. */
  private static String times(int stop, int row) {
    return "," + stop + "," + (row % 3 == 0 ? Math.min(row % 20, stop - 1) : 0);
  }

  /** Sites of unequal size, with a rare stage, a rare indicator and some gaps. */
  private List<Path> split(Random random) throws IOException {
    List<Path> files = new ArrayList<>();
    double rare = 0.3 * random.nextDouble();
    double gaps = random.nextBoolean() ? 0 : 0.04;
    for (int site = 2 + random.nextInt(3); site > 0; site--) {
      StringBuilder text = new StringBuilder("y,t,entry,x,arm,stage,visits,flag\n");
      for (int row = site == 1 ? 8 + random.nextInt(30) : 30 + random.nextInt(120);
          row > 0;
          row--) {
        double x = Math.rint(500 + 100 * random.nextGaussian()) / 10;
        text.append(random.nextDouble() < 1 / (1 + Math.exp(5 - 0.1 * x)) ? 1 : 0)
            .append(times(1 + (int) (-20 * Math.log(random.nextDouble())), row))
            .append("," + (random.nextDouble() < gaps ? "" : x))
            .append(random.nextBoolean() ? ",a," : ",b,")
            .append(
                random.nextDouble() < gaps
                    ? ""
                    : random.nextDouble() < rare ? "III" : random.nextBoolean() ? "I" : "II")
            .append("," + random.nextInt(6))
            .append(random.nextDouble() < rare / 4 ? ",1\n" : ",0\n");
      }
      files.add(Files.writeString(folder.resolve(site + ".csv"), text));
    }
    return files;
  }
}
