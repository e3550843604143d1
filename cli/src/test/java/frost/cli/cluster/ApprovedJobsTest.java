package frost.cli.cluster;

import static frost.cli.InProcess.frost;
import static org.assertj.core.api.Assertions.assertThat;

import frost.agent.data.TableSite;
import frost.agent.net.EmbeddedAgent;
import frost.cli.Frost;
import frost.cli.data.internal.SiteFlags;
import frost.cli.job.JobFlags;
import frost.coordinator.Job;
import frost.coordinator.net.CoordinatorServer;
import frost.coordinator.report.Outcome;
import frost.coordinator.report.Result;
import frost.data.table.OwnFormat;
import frost.proto.v1.Errors;
import frost.proto.v1.FromAgent;
import frost.proto.v1.Schema;
import frost.proto.v1.SolveGoal;
import frost.proto.v1.ToAgent;
import frost.proto.v1.Transport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/**
 * Whole jobs at sites with --approved. The sites differ in their order, spelling and categories.
 */
@Tag("slow")
@Timeout(120)
class ApprovedJobsTest {
  private static final List<String> SITES = List.of("a", "b", "c");
  private static final String FIT = "--formula=ward~age+arm --positive=north";

  @TempDir Path folder;

  private final List<FromAgent> heard = new ArrayList<>();

  @BeforeEach
  void writeTables() throws IOException {
    Random random = new Random(5);
    for (String site : SITES) {
      List<String> lines = new ArrayList<>();
      for (int row = -1; row < 60; row++) {
        List<String> cells =
            new ArrayList<>(
                row < 0
                    ? List.of(site.equals("a") ? "Age" : "age", "arm", "ward", "days", "ill")
                    : List.of(
                        "" + (20 + random.nextInt(50)),
                        List.of("x", "y", site.equals("c") ? "w" : "y").get(random.nextInt(3)),
                        List.of("north", "south", "west").get(random.nextInt(3)),
                        "" + (1 + random.nextInt(90)),
                        "" + random.nextInt(2)));
        if (site.equals("b")) Collections.reverse(cells);
        lines.add(String.join(",", cells));
      }
      Files.write(folder.resolve(site + ".csv"), lines);
    }
  }

  private String simulate(int code, String flags) {
    List<String> words = new ArrayList<>(List.of("simulate"));
    SITES.forEach(site -> words.add("--data=" + folder.resolve(site + ".csv")));
    for (String flag : flags.split(" ", -1)) words.add(flag.replace("@", folder + "/"));
    return frost(code, words.toArray(String[]::new));
  }

  private void moveUp() throws IOException {
    try (Stream<Path> pending = Files.list(folder.resolve("approved/pending"))) {
      List<Path> files = pending.toList();
      assertThat(files).hasSize(1);
      Files.move(files.get(0), folder.resolve("approved/job.yaml"));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--label=ill",
        FIT + " --errors=robust --reference=arm=y",
        "--formula=ill~0+.^2 --l2=1",
        "--formula=days~ns(age,knots=c(40),Boundary.knots=c(20,70))+cut(age,c(0,45,99)):arm+site"
            + " --model=poisson --l2=1",
        "--formula=cbind(ill,days)~arm",
        "--formula=Surv(days,ill)~age+arm:strata(ward) --model=cox --subset=age>22",
        "--label=ward --model=softmax --l1=0.1 --bounds=days=0: --topology=ring",
        "--formula=ill~arm --algorithm=frost",
        "--formula=ill~arm --mixing=learned --start=0.1,0,0",
        "--formula=ill~age --start=@first/model.json",
        "--describe=. --by=arm",
        "--survival=Surv(days,ill)~arm --grid=30",
        "--survival=Surv(age/9,days+9,ill)~arm+strata(ward,site) --grid=3",
        "--score=@first/model.json"
      })
  void aJobThatIsMovedUpGivesWhatItWouldWithoutTheRule(String flags) throws IOException {
    if (flags.contains("first")) simulate(0, "--formula=ill~age+arm --na=-9 --out=@first");
    simulate(0, flags + " --out=@free");
    assertThat(simulate(2, flags + " --approved=@approved --out=@out"))
        .contains("The job has yet to be approved at a, b, c.");
    moveUp();
    simulate(0, flags + " --approved=@approved --out=@out");
    simulate(0, "--config=@approved/job.yaml --out=@again");
    String table =
        Stream.of("coefficients.csv", "describe.csv", "survival.csv", "calibration.csv")
            .filter(name -> Files.exists(folder.resolve("free/" + name)))
            .findFirst()
            .orElseThrow();
    assertThat(folder.resolve("out/" + table))
        .hasSameTextualContentAs(folder.resolve("free/" + table));
    assertThat(folder.resolve("again/" + table))
        .hasSameTextualContentAs(folder.resolve("free/" + table));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--score=@first/model.json", "--formula=ill~age --start=@first/model.json"})
  void anotherModelUnderTheSameNameIsAnotherJob(String job) throws IOException {
    simulate(0, "--formula=ill~age --out=@first");
    simulate(2, job + " --approved=@approved --out=@out");
    moveUp();
    simulate(0, "--formula=ill~age --l2=9 --out=@first");
    assertThat(simulate(2, job + " --approved=@approved --out=@out"))
        .contains("yet to be approved");
  }

  @Test
  void aRehearsalHoldsEveryAgentToEachRule() throws IOException {
    Files.writeString(folder.resolve("terms"), "");
    assertThat(simulate(2, "--label=ill --min-sites=4 --out=@out")).contains("--min-sites");
    assertThat(simulate(2, "--formula=ill~age --columns=ill,arm --out=@out")).contains("--columns");
    assertThat(simulate(2, "--formula=ill~log(age) --terms=@terms --out=@out")).contains("--terms");
    assertThat(simulate(2, "--formula=ill~age --min-rows=61 --out=@out")).contains("rows");
    simulate(0, "--formula=ill~age --min-sites=3 --min-rows=5 --terms=@terms --out=@out");
  }

  private static Arguments schema(String name, Consumer<Schema.Builder> change) {
    return order(
        name,
        "columns, terms or classes",
        order -> {
          if (order.hasConfigure()) change.accept(order.getConfigureBuilder().getSchemaBuilder());
        });
  }

  private static Arguments goal(String says, Consumer<SolveGoal.Builder> change) {
    return order(
        says,
        says,
        order -> {
          if (order.hasSolve()) change.accept(order.getSolveBuilder().getGoalBuilder());
        });
  }

  private static Arguments order(String name, String says, Consumer<ToAgent.Builder> change) {
    return Arguments.of(name, says, change);
  }

  static Stream<Arguments> otherOrders() {
    return Stream.of(
        order(
            "subset",
            "yet to be approved at a",
            order -> {
              if (order.hasWelcome())
                order.getWelcomeBuilder().getReadBuilder().setSubset("age < 30");
            }),
        order(
            "penalty",
            "--l2",
            order -> {
              if (order.hasConfigure()) order.getConfigureBuilder().setL2(1e6);
            }),
        order(
            "step",
            "its method",
            order -> {
              if (order.hasConfigure()) order.getConfigureBuilder().setDeriveStep(true);
            }),
        order(
            "no masks",
            "its masks",
            order -> {
              if (order.hasConfigure()) order.getConfigureBuilder().setWantsMask(false);
            }),
        order(
            "method",
            "its method",
            order -> {
              if (order.hasStart()) order.getStartBuilder().setAlgorithm("frost");
            }),
        schema("product", schema -> schema.getTermsBuilder(0).addColumns(1).addComplete(false)),
        schema("coding", schema -> schema.getTermsBuilder(1).setComplete(0, true)),
        schema("class", schema -> schema.setPositive(0, "west")),
        schema(
            "reference",
            schema -> schema.getColumnsBuilder(1).setCategories(0, "y").setCategories(1, "x")),
        schema("model", schema -> schema.setModel("softmax")),
        schema("errors", schema -> schema.setErrors(Errors.ERRORS_ROBUST)),
        goal("--start", goal -> goal.addAllStart(List.of(50.0, 0.0, 0.0))),
        goal(
            "--bounds",
            goal -> goal.getConstraintsBuilder().addBoundsBuilder().setLower(9).setUpper(9)),
        goal("--tolerance", goal -> goal.setTolerance(0.5)),
        goal("its method", goal -> goal.setAudit(true)),
        goal("the figures", goal -> goal.setFigures(SolveGoal.Figures.SANDWICH)));
  }

  /** The coordinator announces the approved job, and then orders another. */
  @ParameterizedTest(name = "{0}")
  @MethodSource("otherOrders")
  void anOrderThatDiffersFromTheFileIsRefused(
      String name, String says, Consumer<ToAgent.Builder> change) throws Exception {
    Result result = through(change);
    assertThat(result.outcome()).isEqualTo(Outcome.BAD_INPUT);
    assertThat(result.message()).contains(says);
    assertThat(heard)
        .noneMatch(message -> message.hasProgress() || message.getReport().hasSolved());
    if (name.equals("subset")) assertThat(heard).noneMatch(FromAgent::hasDescription);
  }

  @Test
  void theSameOrdersUnchangedAreObeyed() throws Exception {
    assertThat(through(order -> {}).outcome()).isEqualTo(Outcome.CONVERGED);
  }

  private Result through(Consumer<ToAgent.Builder> change) throws Exception {
    Path approved = Files.createDirectory(folder.resolve("approved"));
    Files.writeString(approved.resolve("job.yaml"), "formula: ward ~ age + arm\npositive: north\n");
    SiteFlags rules = SiteFlags.parse(List.of("--approved=" + approved));
    int port = Frost.freePort();
    Job job =
        CommandLine.populateCommand(new JobFlags(), FIT.split(" "))
            .job(1)
            .transport(Transport.UNICAST)
            .udpPort(port);
    Path data = folder.resolve("a.csv");
    ExecutorService thread = Executors.newSingleThreadExecutor();
    try (CoordinatorServer server = new CoordinatorServer(job, Middleman.loopback(0), null, null);
        Middleman middleman =
            new Middleman(
                port,
                null,
                server.port(),
                (site, order) -> {
                  ToAgent.Builder changed = order.toBuilder();
                  change.accept(changed);
                  return changed.build();
                })) {
      EmbeddedAgent agent =
          EmbeddedAgent.of("a", TableSite.of(data, null, rules.policy(OwnFormat.NONE)))
              .rules(rules.rules(data, OwnFormat.NONE));
      var exit = thread.submit(() -> agent.run("127.0.0.1:" + port));
      Result result = server.result().get();
      server.close();
      exit.get();
      heard.addAll(middleman.fromSites);
      return result;
    } finally {
      thread.shutdownNow();
    }
  }
}
