package frost.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import frost.proto.v1.FromAgent;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/**
 * Holds the table "What a site sends unmasked" in docs/security.md to the messages. A new field
 * belongs under the row that tells of it, and that row's words must then cover it.
 */
class UnmaskedFieldsTest {
  /** The solver of the first is frozen, and all sites must agree on every bit of the second. */
  private static final Set<String> TAKEN_WHOLE = Set.of("SolverReport", "Findings");

  /** Each line is a message, and those of its fields that the row covers. */
  private static final Map<String, String> ROWS =
      Map.ofEntries(
          Map.entry(
              "identity",
              """
              Join protocol name instance has_step has_weights capabilities
              MethodOutline name weights traits digest
              """),
          Map.entry(
              "rules",
              """
              FromAgent unapproved
              Join needs_all_sites wants_plan
              Thresholds min_pooled min_rows min_sites
              """),
          Map.entry(
              "network",
              """
              FromAgent epoch received restored
              Piece content last
              Join stream dismissed_by own_address seen_address
              Ready place datagram_bytes address broadcast_address trouble
              Endpoint address port
              SurveyResult senders audible
              Report round
              Heartbeat round computing_millis hears longest_datagram leaving
              Count name value
              LinkHealth sender fragments repaired awaited silent overdue
              MovingSums totals holders missing news heard sent
              Period number seconds length_micros clock_micros
              """),
          Map.entry(
              "keys",
              """
              FromAgent fingerprint
              Join agrees_on_salt
              MaskOffer key signature
              SealedSalts salts
              """),
          Map.entry(
              "columns",
              """
              Description parameters unmatched headerless_width no_intercept counted constraints equalities
              ColumnOutline computed stem order categorical
              Term columns complete
              IndexRange has_zero highest
              Sharing limits lower upper
              Coding dealt site_is_column
              """),
          Map.entry(
              "categories",
              """
              Spelling text key
              Coding fractional_weights
              ColumnCoding key pair
              """),
          Map.entry("size", "Description rows empty rows_withheld separated_by"),
          Map.entry(
              "messages",
              """
              FromAgent notice
              Failure message bad_input
              Description warnings
              Solved undefined mismatch warnings private_fault kink
              """),
          Map.entry(
              "held-out scores",
              """
              Scores rows warnings file
              ValuesEntry key value
              """),
          Map.entry(
              "pooled results",
              """
              Solved digest
              SolveProgress round iterations loss distance whole_hessian estimate idle usage
              HazardTests chi_squared obstacle
              PeriodCounts completed late unmet skipped
              PeriodFacts seconds met late agents
              PooledVerdict ending parameters units covariance sandwich findings rows refusal
              """),
          Map.entry(
              "own figures",
              """
              Ready derived_step
              Report estimate loss move y own_y step newton_step decrement pivot dependent variances bound solver
              FitStatistics deviance pearson likelihood_constant null_deviance observed excess
              FitStatistics null_curvature weight clusters events pearson_correction
              """));

  @Test
  void everyFieldThatASiteCanSendIsUnderOneRow() {
    List<String> listed = new ArrayList<>();
    for (String line : String.join("\n", ROWS.values()).lines().toList()) {
      List<String> words = List.of(line.split(" ", -1));
      words.stream().skip(1).forEach(field -> listed.add(words.get(0) + "." + field));
    }
    Set<String> sent = new TreeSet<>();
    collect(FromAgent.getDescriptor(), sent);
    assertThat(listed).containsExactlyInAnyOrderElementsOf(sent);
  }

  @Test
  void theManualHasJustTheseRows() throws IOException {
    String page = Files.readString(Markdown.ROOT.resolve("docs/security.md"));
    assertThat(
            page.lines()
                .dropWhile(line -> !line.equals("### What a site sends unmasked"))
                .dropWhile(line -> !line.startsWith("| ---"))
                .skip(1)
                .takeWhile(line -> line.startsWith("|"))
                .map(line -> line.split("\\|", -1)[1].strip()))
        .containsExactlyInAnyOrderElementsOf(ROWS.keySet());
  }

  private static void collect(Descriptor message, Set<String> fields) {
    for (FieldDescriptor field : message.getFields()) {
      if (field.getType() == FieldDescriptor.Type.MESSAGE
          && !TAKEN_WHOLE.contains(field.getMessageType().getName()))
        collect(field.getMessageType(), fields);
      else fields.add(message.getName() + "." + field.getName());
    }
  }
}
