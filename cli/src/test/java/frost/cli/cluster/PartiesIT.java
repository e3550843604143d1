package frost.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import frost.cli.Frost;
import frost.proto.security.internal.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the members file lets each party do, with real processes. */
@Tag("slow")
class PartiesIT {
  private static final List<String> PURE_JAVA =
      List.of("env", "FROST_JAVA_OPTIONS=-Dfrost.pureJava=true");

  private Study study;

  @BeforeEach
  void enrol(@TempDir Path folder) throws IOException {
    study = new Study(folder);
  }

  @AfterEach
  void stop() {
    study.close();
  }

  @Test
  void onlyTheAnalystCoordinates() throws IOException {
    study.coordinator(1, study.posing("b", "ann", Role.ANALYST));
    assertThat(study.site("a").expectExit(2))
        .contains("it has the key of the site b, and needs one with the role analyst")
        .doesNotContain("Joined");
  }

  @Test
  void onlyASiteJoinsAndOnlyUnderItsOwnName() throws IOException {
    List<Object> namesake = study.posing("b", "a", Role.SITE);
    List<Object> relay = study.posing("hub", "a", Role.SITE);
    Path analysts = study.without("c", study.folder.resolve("analysts.txt"));
    Frost coordinator = study.coordinator(1, "--members", analysts);
    assertThat(study.site("a", namesake).expectExit(2))
        .contains("the key of the site b, and can join only under that --name");
    assertThat(study.site("a", relay).expectExit(2)).contains("the key of the relay hub");
    assertThat(study.site("c").expectExit(2)).contains("it does not know this agent's key");
    assertThat(coordinator.output()).contains("A caller is turned away").doesNotContain("1 of 1");
  }

  @Test
  void aDeletedLineRevokesFromTheNextJobOn() throws IOException {
    Path sitesOwn = Files.copy(study.members, study.folder.resolve("a.txt"));
    String hub = "127.0.0.1:" + Frost.freePort();
    Frost relay = study.start(List.of(), "relay", "--listen", hub, study.keyOf("hub"));
    Frost a = study.site("a", "--stay", "--members", sitesOwn);
    Frost b = study.siteWith(PURE_JAVA, "b", "--stay");
    study.coordinator(2, "--relay", hub).expectExit(0);
    assertThat(relay.output())
        .containsPattern("(?m)^\\d{4}-\\d\\d-\\d\\dT[\\d:]{8}Z Agent 1 \\(b\\)");

    study.without("ann", sitesOwn);
    study.without("b", study.members);
    Frost second = study.coordinator(1);
    a.awaitOutput("its key, which ends in \\S+, is not in the members file of a");
    b.awaitOutput("it does not know this agent's key");

    Files.copy(study.members, sitesOwn, java.nio.file.StandardCopyOption.REPLACE_EXISTING);
    second.expectExit(0);
  }
}
