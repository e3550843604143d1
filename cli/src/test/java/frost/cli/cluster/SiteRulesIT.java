package frost.cli.cluster;

import static frost.cli.InProcess.frost;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import frost.agent.internal.mask.MaskKey;
import frost.cli.Frost;
import frost.coordinator.Job;
import frost.coordinator.net.CoordinatorServer;
import frost.coordinator.report.Outcome;
import frost.coordinator.report.Result;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.ToAgent;
import frost.proto.v1.Transport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Three real agents stand ready for one job after another. Site a has --min-sites 3 and --audit.
 */
@Timeout(180)
@Tag("slow")
class SiteRulesIT {
  private static Study study;
  private static Path audit;
  private static Frost a;

  @TempDir Path out;

  @BeforeAll
  static void standReady(@TempDir Path folder) throws IOException {
    study = new Study(folder);
    audit = folder.resolve("audit.jsonl");
    a = study.site("a", "--stay", "--min-sites", 3, "--audit", audit);
    study.siteWith(List.of("env", "FROST_JAVA_OPTIONS=-Dfrost.pureJava=true"), "b", "--stay");
    study.site("c", "--stay", "--members", Files.copy(study.members, folder.resolve("c.txt")));
  }

  @AfterAll
  static void stop() {
    study.close();
  }

  private String job(int code, String flags) {
    return frost(
        code,
        Stream.of(
                List.of("coordinator", "--listen=127.0.0.1:" + study.port, "--out=" + out),
                study.keyOf("ann"),
                List.of(flags.split(" ")))
            .flatMap(List::stream)
            .map(Object::toString)
            .toArray(String[]::new));
  }

  /** The one line that the job adds to the audit file. */
  private JsonNode audited(Runnable job) throws IOException {
    a.await(() -> !auditText().contains("unfinished"), "the end of the job before");
    long before = auditText().lines().count();
    job.run();
    a.await(() -> !auditText().contains("unfinished"), "the job's end");
    List<String> lines = auditText().lines().skip(before).toList();
    assertThat(lines).hasSize(1);
    return new ObjectMapper().readTree(lines.get(0));
  }

  private static String auditText() {
    try {
      return Files.exists(audit) ? Files.readString(audit) : "";
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }

  @Test
  void aMaskedJobIsServedAndRecorded() throws IOException {
    JsonNode line = audited(() -> job(0, "--sites=a,b,c --formula=failed~. --l1=0.5"));
    assertThat(Frost.json(out.resolve("summary.json")).get("masked").asBoolean()).isTrue();
    assertThat(line.get("analyst").asText()).isEqualTo("ann");
    assertThat(line.get("partners")).extracting(JsonNode::asText).containsExactly("b", "c");
    assertThat(line.get("method").asText()).isEqualTo("frost-auto");
    assertThat(line.at("/read/formula").asText()).contains("failed");
    assertThat(line.at("/goal/constraints")).isNotEmpty();
    assertThat(line.get("outcome").asText()).isEqualTo("converged");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--sites=a,b | the job has only 2",
        "--sites=a,b,c --algorithm=frost | this run of frost has no masks",
        "--sites=a,b,c --mixing=fixed | this run of frost-auto has no masks"
      })
  void whatWouldBareItsTermIsRefused(String flags, String reason) throws IOException {
    JsonNode line =
        audited(
            () -> assertThat(job(2, "--label=failed " + flags)).contains("a: This site", reason));
    assertThat(line.get("outcome").asText()).isEqualTo("refused");
    assertThat(line.get("message").asText()).contains(reason);
  }

  @Test
  void sitesWithoutTheRuleAreToldWhatTheyRisk() {
    assertThat(job(0, "--label=failed --sites=b,c")).contains("With only two sites");
  }

  @Test
  void aSiteThatIsDeletedFromAMembersFileIsShutOutWithoutMasksToo() throws IOException {
    Path own = study.without("b", study.folder.resolve("c.txt"));
    try {
      assertThat(job(2, "--label=failed --sites=b,c --mixing=learned"))
          .contains("The members file of c lists no site called b");
    } finally {
      Files.copy(study.members, own, StandardCopyOption.REPLACE_EXISTING);
    }
  }

  @Test
  void aSwappedKeyOfAMaskIsRefused() throws Exception {
    assertThat(
            refusal(
                order -> {
                  if (order.hasStart())
                    order
                        .getStartBuilder()
                        .getMasksBuilder(0)
                        .setKey(MaskKey.random().publicHalf());
                }))
        .contains("a: This site cannot agree on masks", "does not bear the signature");
  }

  @Test
  void differentJobsAtTwoSitesAreRefused() throws Exception {
    assertThat(
            refusal(
                order -> {
                  if (order.hasConfigure()) order.getConfigureBuilder().setL2(5);
                }))
        .contains("cannot agree on masks", "different jobs");
  }

  @Test
  void anInventedPartnerIsRefused() throws Exception {
    assertThat(
            refusal(
                order -> {
                  if (order.hasConfigure()) order.getConfigureBuilder().setSites(2, "ghost");
                }))
        .contains("The members file of a lists no site called ghost");
  }

  @Test
  void aJobThatHasLostASiteIsRefused() throws Exception {
    Result result =
        through(
            fit(),
            "abc",
            order -> {
              if (order.hasConfigure()) order.getConfigureBuilder().setSitesChange(true);
            });
    assertThat(result.message()).contains("a: This site", "a site leaves or joins");
  }

  @Test
  void theCoordinatorDoesNotGoOnAfterALoss() throws Exception {
    Job job = fit().tickInterval(Duration.ofHours(1)).continueOnAgentLoss(true);
    try (CoordinatorServer server =
        new CoordinatorServer(
            job, Middleman.loopback(study.port), study.credentials("ann"), null)) {
      a.await(() -> server.snapshot().rounds() > 0, "the first sum");
      server.agentGone("c", "it was switched off");
      Result result = server.result().get();
      assertThat(result.outcome()).isEqualTo(Outcome.CLUSTER_FAILED);
      assertThat(result.message()).contains("The --min-sites of a forbids going on");
    }
  }

  /** Why a job fails whose orders to site a are changed. No sum has been ordered by then. */
  private static String refusal(Consumer<ToAgent.Builder> change) throws Exception {
    return through(fit(), "a", change).message();
  }

  private static Result through(Job job, String changedAt, Consumer<ToAgent.Builder> change)
      throws Exception {
    try (CoordinatorServer server = new CoordinatorServer(job, Middleman.loopback(0), null, null);
        Middleman middleman =
            new Middleman(
                study.port,
                study.credentials("ann"),
                server.port(),
                (site, order) -> {
                  ToAgent.Builder changed = order.toBuilder();
                  if (changedAt.contains(site)) change.accept(changed);
                  return changed.build();
                })) {
      Result result = server.result().get();
      assertThat(result.outcome()).as(result.message()).isEqualTo(Outcome.BAD_INPUT);
      assertThat(middleman.toSites).noneMatch(ToAgent::hasSolve);
      server.close();
      a.await(() -> !auditText().contains("unfinished"), "the job's end");
      return result;
    }
  }

  private static Job fit() {
    return new Job(3)
        .read(ReadOptions.newBuilder().setModel("logistic").setLabel("failed").build())
        .transport(Transport.UNICAST)
        .udpPort(study.port);
  }
}
