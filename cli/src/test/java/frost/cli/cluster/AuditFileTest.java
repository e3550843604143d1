package frost.cli.cluster;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import frost.core.BadInputException;
import frost.proto.v1.Configure;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Start;
import frost.proto.v1.Welcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditFileTest {
  private static final String LABEL = "a \"label\"\nof two lines, größer";
  private static final Welcome JOB =
      Welcome.newBuilder().setRead(ReadOptions.newBuilder().setLabel(LABEL)).build();
  private static final Start METHOD = Start.newBuilder().setAlgorithm("frost-auto").build();

  private Path file;

  @BeforeEach
  void name(@TempDir Path folder) {
    file = folder.resolve("audit.jsonl");
  }

  private static Configure among(String... sites) {
    return Configure.newBuilder().addAllSites(List.of(sites)).build();
  }

  private JsonNode line(int number) throws IOException {
    return new ObjectMapper().readTree(Files.readAllLines(file).get(number));
  }

  @Test
  void aJobsLineIsWholeAtEachStep() throws IOException {
    AuditFile audit = new AuditFile(file, "a");
    audit.asked(Optional.of("ann"), JOB);
    assertThat(line(0).at("/read/label").asText()).isEqualTo(LABEL);
    audit.planned(among("a", "b"), METHOD, true);
    assertThat(line(0).at("/partners/0").asText()).isEqualTo("b");
    assertThat(line(0).get("outcome").asText()).isEqualTo("unfinished");
    audit.asked(Optional.of("ann"), JOB);
    audit.planned(among("a", "b"), METHOD.toBuilder().setRejoining(true).build(), true);
    audit.ended(2, "No.");
    assertThat(line(0).get("outcome").asText()).isEqualTo("refused");
    assertThat(Files.readAllLines(file)).hasSize(1);
  }

  @Test
  void nothingThatWasWrittenIsLost() throws IOException {
    Files.writeString(file, "{\"torn\":");
    AuditFile audit = new AuditFile(file, "a");
    audit.asked(Optional.empty(), JOB);
    audit.planned(among("a", "b", "c"), METHOD, true);
    audit.planned(among("a", "b"), METHOD, true);
    Files.writeString(file, "{\"site\":\"another\"}\n", APPEND);
    audit.ended(0, "Done.");
    assertThat(line(1).get("partners")).hasSize(2);
    assertThat(line(2).get("partners")).hasSize(1);
    assertThat(line(3).get("site").asText()).isEqualTo("another");
    assertThat(line(4).get("outcome").asText()).isEqualTo("converged");
  }

  @Test
  void aFileThatCannotBeWrittenStopsTheJob() throws IOException {
    AuditFile audit = new AuditFile(file, "a");
    Files.delete(file);
    Files.createDirectory(file);
    assertThatThrownBy(() -> audit.asked(Optional.empty(), JOB))
        .isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> new AuditFile(file, "a"))
        .hasMessageContaining("Cannot write the audit");
  }
}
