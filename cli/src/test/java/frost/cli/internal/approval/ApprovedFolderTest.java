package frost.cli.internal.approval;

import static frost.cli.internal.approval.MeaningTest.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import frost.agent.internal.rules.Approval;
import frost.proto.v1.Configure;
import frost.proto.v1.Description;
import frost.proto.v1.Welcome;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ApprovedFolderTest {
  private static final String JOB = "model: linear; formula: y ~ a";

  @TempDir Path folder;

  private static Welcome.Builder welcome(String lines) {
    Plan plan = plan(lines);
    Welcome.Builder welcome = Welcome.newBuilder().setRead(plan.read());
    plan.settings().forEach((key, value) -> welcome.addPlanBuilder().setKey(key).setValue(value));
    welcome.addPlanBuilder().setKey("agents").setValue("3");
    if (!plan.sites().isEmpty())
      welcome.addPlanBuilder().setKey("sites").setValue(String.join(",", plan.sites()));
    return welcome;
  }

  private Approval judge(Welcome.Builder job) {
    return new ApprovedFolder(folder, (read, named) -> List.of("y", "a", "id"))
        .judge(Optional.of("ann"), job.build());
  }

  private List<Path> pending() throws IOException {
    if (!Files.isDirectory(folder.resolve("pending"))) return List.of();
    try (Stream<Path> files = Files.list(folder.resolve("pending"))) {
      return files.toList();
    }
  }

  private void approve(String name, String lines) throws IOException {
    Files.writeString(folder.resolve(name), lines.replace("; ", "\n"));
  }

  @Test
  void aPendingFileSaysWhatIsAskedAndApprovesOnceItIsMovedUp() throws IOException {
    Welcome.Builder job = welcome("label: y; ignore: id; subset: site != \"c\"");
    Approval refusal = judge(job);
    assertThat(refusal.lacking())
        .get()
        .asString()
        .contains("'pending'")
        .doesNotContain(folder.toString());
    assertThatThrownBy(
            () -> refusal.check(Configure.getDefaultInstance(), Description.getDefaultInstance()))
        .hasMessageContaining("yet to approve");
    refusal.dismissed(List.of("a", "b", "c"));
    assertThat(pending()).hasSize(1);
    Path file = pending().get(0);
    assertThat(Files.readString(file).replace("\n#  ", ""))
        .startsWith("# This job awaits approval")
        .containsSubsequence(
            "# Who asks: the analyst 'ann'",
            "# With which sites: 'a', 'b', 'c'.",
            "ALL that this site offers, but for 'id'. At present those are 'y', 'a'.",
            "# What comes out: the coefficients of a 'logistic' model",
            "# Take care: the job asks for figures by site",
            "\nsites: 'a,b,c'\n");
    assertThat(judge(job).lacking()).isPresent();
    Files.move(file, folder.resolve(file.getFileName()));
    assertThat(judge(job).lacking()).isEmpty();
    Files.delete(folder.resolve(file.getFileName()));
    assertThat(judge(job).lacking()).isPresent();
  }

  @Test
  void aSiteWithACostOfItsOwnIsToldOfNoColumnsOrModel() throws IOException {
    new ApprovedFolder(folder, null).judge(Optional.empty(), welcome("l2: 1").build());
    assertThat(pending().get(0))
        .content()
        .contains("all sites' own costs")
        .doesNotContain("columns", "coefficients");
  }

  @Test
  void theSitesCountOnlyWhereTheFileNamesThem() throws IOException {
    approve("plan.yaml", JOB + "; sites: [c, a, b]");
    assertThat(judge(welcome(JOB + "; sites: a,b,c")).lacking()).isEmpty();
    assertThat(judge(welcome(JOB + "; sites: a,b,d")).lacking()).isPresent();
    Configure epoch = Configure.newBuilder().addAllSites(List.of("a", "b", "e")).build();
    assertThatThrownBy(() -> judge(welcome(JOB)).check(epoch, Description.getDefaultInstance()))
        .hasMessageContaining("not with these sites");
    assertThat(pending())
        .hasSize(2)
        .anySatisfy(file -> assertThat(file).content().contains("a,b,e"));
    approve("plan.yaml", JOB);
    assertThat(judge(welcome(JOB + "; sites: a,b,d")).lacking()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "; l2: [",
        "; modle: huber",
        "; formula: y ~ a",
        "; start: absent.json",
        "; format: 2",
        "; ---; l2: 5",
        "; l2: much"
      })
  void aFileThatCannotBeReadApprovesNothingAndStopsNoOther(String flaw) throws IOException {
    approve("flawed.yaml", flaw.isEmpty() ? "" : JOB + flaw);
    approve("plan.yaml~", JOB);
    approve(".plan.yaml", JOB);
    assertThat(judge(welcome(JOB)).lacking()).isPresent();
    approve("sound.YML", JOB);
    assertThat(judge(welcome(JOB)).lacking()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a\nl2: 5",
        "a\r# Who asks: nobody",
        "a\u2028b",
        "a\u0085b",
        "\u202eb\u001b[2J",
        "' #",
        "\"\\n",
        "*a",
        "!!x",
        "${HOME}",
        "../../x",
        "@x"
      })
  void theAnalystsTextStaysText(String text) throws IOException {
    Welcome.Builder job = welcome("label: y");
    job.getReadBuilder().setLabel(text).setSheet(text);
    judge(job).dismissed(List.of("a", "b", "c"));
    assertThat(pending()).hasSize(1);
    Path file = pending().get(0);
    assertThat(file.getFileName().toString()).matches("job-[0-9a-f]{32}\\.yaml");
    String written = Files.readString(file);
    assertThat(written.codePoints()).allMatch(c -> c == '\n' || JobText.isVisible(c));
    assertThat(written.lines().filter(line -> !line.isEmpty() && !line.startsWith("#")))
        .extracting(line -> line.substring(0, line.indexOf(':')))
        .containsExactly("sites", "model", "label", "sheet", "l2");
    assertThat(written.lines().filter(line -> line.startsWith("# Who asks"))).hasSize(1);
    assertThat(Plan.parse(file, written, 3).read()).isEqualTo(job.getRead());
  }

  @Test
  void aSettingThatThisReleaseDoesNotKnowIsNeverApproved() throws IOException {
    approve("plan.yaml", JOB);
    Welcome.Builder job = welcome(JOB);
    job.addPlanBuilder().setKey("later").setValue("1");
    assertThat(judge(job).lacking()).get().asString().contains("Install the coordinator's release");
    assertThat(pending()).isEmpty();
    assertThatThrownBy(() -> judge(welcome(JOB).clearPlan())).hasMessageContaining("0.4.0");
  }

  @Test
  void theFolderIsBounded() throws IOException {
    Welcome.Builder huge = welcome(JOB);
    huge.getReadBuilder().setSheet("x".repeat(2 << 20));
    assertThat(judge(huge).lacking()).get().asString().contains("too long");
    judge(welcome(JOB));
    judge(welcome(JOB));
    assertThat(pending()).hasSize(1);
    for (int k = 1; k < PendingJob.MOST_FILES; k++)
      Files.createFile(folder.resolve("pending/" + k));
    assertThat(judge(welcome(JOB + "; l2: 2")).lacking()).get().asString().contains("is full");
    assertThat(pending()).hasSize(PendingJob.MOST_FILES);
  }

  @Test
  void damagedFilesAreReadOrRefusedWithAReason() {
    Random random = new Random(1);
    for (List<String> sample : MeaningTest.samples().toList()) {
      String text = sample.get(1).split("\\|", -1)[0] + "; " + sample.get(0) + ": " + sample.get(2);
      for (int trial = 0; trial < 8; trial++) {
        byte[] bytes = text.replace("; ", "\n").getBytes(StandardCharsets.UTF_8);
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(128);
        JobFileFuzzer.fuzzerTestOneInput(bytes);
      }
    }
  }
}
