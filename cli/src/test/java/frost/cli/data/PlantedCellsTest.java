package frost.cli.data;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.TextFormat;
import frost.agent.data.TableSite;
import frost.agent.site.Site;
import frost.coordinator.schema.Schemas;
import frost.core.BadInputException;
import frost.data.table.SitePolicy;
import frost.proto.v1.Description;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Plants cells in one row of a badly saved file, and collects all that a site with limits would
 * tell the coordinator under some job.
 */
class PlantedCellsTest {
  private static final SitePolicy LIMITS = new SitePolicy(10, List.of());
  private static final int CASES = 1000;

  /** The planted row's name, ward, age, dose and slip, in any of the ways they could be cut. */
  private static final Pattern PLANTED = Pattern.compile("(?i)quux|zebra|7319|8642|4711");

  private static final Pattern ABOUT_ONE_ROW =
      Pattern.compile("line \\d|(?<![\\w.-])\\d (of \\d+ )?(rows?|lines?|cells?|repeats?|in ')");

  private static final List<String> FORMULAS =
      List.of(
          "y ~ age + sex",
          "y ~ .",
          "y ~ . - name - ward",
          "y ~ ward",
          "y ~ name",
          "y ~ factor(name)",
          "y ~ factor(age)",
          "y ~ sqrt(96 - age)",
          "y ~ log(dose) * sex",
          "y ~ I(1/(age > 96))",
          "y ~ absent",
          "ward ~ age",
          "name ~ sex",
          "dose ~ age",
          "y ~ ifelse(age > 96, name, sex)",
          "y ~ cut(age, c(0, 50, 96))",
          "y ~ is.na(dose)",
          "`5` ~ `2`",
          "`6` ~ factor(`1`)",
          "y ~ age + offset(log(dose))",
          "cbind(y, 96 - age) ~ sex",
          "Surv(96 - age, y) ~ sex",
          "Surv(age, ward) ~ sex");

  private static final List<Consumer<ReadOptions.Builder>> FLAGS =
      List.of(
          job -> job.setDelimiter("."),
          job -> job.setDelimiter(" "),
          job -> job.setDelimiter("a"),
          job -> job.setHeader(true),
          job -> job.setHeader(false),
          job -> job.setSkip(1),
          job -> job.setDecimal(","),
          job -> job.setEncoding("UTF-16LE"),
          job -> job.setEncoding("IBM037"),
          job -> job.addNa("F").addNa("M").addNa("0").addNa("1"),
          job -> job.addNa("?"),
          job -> job.setRefuseMissing(true),
          job -> job.setWeight("dose"),
          job -> job.addCodes("dose"),
          job -> job.addCategorical("ward"),
          job -> job.setSubset("age < 96"),
          job -> job.setSubset("sex == 'F' | age > 96"),
          job -> job.setSubset("age < 60"),
          job -> job.setCaseSensitive(true),
          job -> job.clearFormula().setLabel("y"),
          job -> job.clearFormula().setLabel("y").addIgnore("name").addIgnore("ward"));

  @TempDir Path folder;

  @Test
  @Tag("slow")
  void noPlantedCellReachesTheCoordinator() throws IOException {
    int served = 0;
    int leakedWithoutLimits = 0;
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(seed);
      Path file = write(random, "site.csv");
      Path test = random.nextInt(4) == 0 ? write(random, "test.csv") : null;
      ReadOptions job = job(random);
      String told = told(TableSite.of(file, test, LIMITS), job);
      assertThat(told)
          .as("seed %d: %s", seed, job)
          .doesNotContainPattern(PLANTED)
          .doesNotContainPattern(ABOUT_ONE_ROW);
      if (told.endsWith("served")) served++;
      if (seed % 5 == 0 && PLANTED.matcher(told(TableSite.of(file, test), job)).find())
        leakedWithoutLimits++;
    }
    assertThat(served).as("jobs that were served").isGreaterThan(CASES / 50);
    assertThat(leakedWithoutLimits).as("the same files without limits").isGreaterThan(CASES / 100);
  }

  private String told(Site site, ReadOptions job) {
    StringBuilder told = new StringBuilder();
    try {
      Description description = site.describe(job);
      told.append(TextFormat.printer().escapingNonAscii(false).printToString(description));
      // A description goes on with sums, which hold no text.
      if (job.hasStudy()) return told.toString().replace(folder.toString(), "");
      Schema schema = Schemas.merge(job, new TreeMap<>(Map.of("site", description)));
      double[] x = new double[site.objective(schema, 0, 1, 1).dimension()];
      site.score(schema, x).ifPresent(scores -> told.append(scores.getWarningsList()));
      told.append("served");
    } catch (BadInputException refusal) {
      told.append(refusal.shareable());
    }
    return told.toString().replace(folder.toString(), "");
  }

  private static ReadOptions job(Random random) {
    String formula = pick(random, FORMULAS);
    String model =
        formula.startsWith("Surv")
            ? "cox"
            : formula.startsWith("cbind")
                ? "logistic"
                : pick(random, List.of("linear", "logistic", "poisson", "softmax"));
    ReadOptions.Builder job = ReadOptions.newBuilder().setModel(model).setFormula(formula);
    if (random.nextInt(5) == 0)
      job.clearFormula()
          .getStudyBuilder()
          .getDescribeBuilder()
          .addColumns(".")
          .setBy(pick(random, List.of("", "", "sex", "ward", "age")));
    for (int flags = random.nextInt(3); flags > 0; flags--) pick(random, FLAGS).accept(job);
    return job.build();
  }

  private Path write(Random random, String name) throws IOException {
    List<String> lines = new ArrayList<>();
    for (int row = 0; row < 60; row++)
      lines.add(
          "p%d,%d,%s,%s,%d.5,%d"
              .formatted(
                  row,
                  30 + row,
                  row % 2 == 0 ? "F" : "M",
                  row % 3 == 0 ? "east" : "west",
                  1 + random.nextInt(6),
                  row / 2 % 2));
    String planted =
        "Quux,%s,%s,Zebra,%s,%s"
            .formatted(
                pick(random, List.of("7319", "7319", "7319x", "NA", "", "Quuxy")),
                pick(random, List.of("F", "F", "f", "Zebra")),
                pick(
                    random,
                    List.of(
                        "8642.25", "8642.25", "-8642", "<8642", "8642e200", "8.642", "\"8642", "")),
                pick(random, List.of("1", "1", "4711", "-4711", "1,4711", "Zebra")));
    if (random.nextInt(3) == 0) planted = "Quux,7319,F,Zebra,8642.25,1";
    lines.add(random.nextBoolean() ? 0 : random.nextInt(lines.size()), planted);
    String header =
        pick(
            random,
            List.of(
                "name,age,sex,ward,dose,y",
                "name,age,sex,ward,dose,y",
                "name,age,sex,ward,dose,y",
                "",
                ",,,,,y",
                "name,age,y",
                "name;age;sex;ward;dose;y"));
    lines.add(0, header);
    if (random.nextInt(6) == 0) lines.add(0, "Notes on Quux, who is 7319");
    if (random.nextInt(8) == 0) lines.add(header);
    if (random.nextInt(8) == 0) lines.add("# Quux,4711");
    String text =
        String.join("\n", lines).replace(",", pick(random, List.of(",", ",", ";", "\t", " ")));
    return Files.writeString(
        folder.resolve(name),
        random.nextInt(6) == 0 ? text.replace("Quux", "Quux\u00e9") : text,
        pick(
            random,
            List.of(StandardCharsets.UTF_8, StandardCharsets.ISO_8859_1, StandardCharsets.UTF_16)));
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
